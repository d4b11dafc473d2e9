check_PROGRAMS += tests/mod/test
TESTS += tests/mod/test
tests_mod_test_SOURCES = \
	tests/mod/arith.c \
	tests/mod/check.c \
	tests/mod/crt.c \
	tests/mod/main.c \
	tests/mod/moduli.h \
	tests/mod/prime.c \
	tests/mod/suite.h \
	tests/mod/units.c
tests_mod_test_CPPFLAGS = $(TEST_CPPFLAGS)
tests_mod_test_LDADD = $(TEST_LIBS)
