# Plans and convolutions
check_PROGRAMS += tests/ntt/test
TESTS += tests/ntt/test
tests_ntt_test_SOURCES = tests/ntt/convolve.c tests/ntt/exact.c tests/ntt/main.c \
	tests/ntt/transform.c tests/ntt/seeds.c tests/ntt/suite.h
tests_ntt_test_CPPFLAGS = $(TEST_CPPFLAGS)
tests_ntt_test_LDADD = $(TEST_LIBS)
