# The wavelet tests use libsamples too.
check_LTLIBRARIES += libsamples.la
libsamples_la_CPPFLAGS = $(TEST_CPPFLAGS)
libsamples_la_SOURCES = tests/walsh/samples.c tests/walsh/samples.h

check_PROGRAMS += tests/walsh/test
TESTS += tests/walsh/test
tests_walsh_test_CPPFLAGS = $(TEST_CPPFLAGS)
tests_walsh_test_LDADD = libsamples.la $(TEST_LIBS)
tests_walsh_test_SOURCES = \
	tests/walsh/bad_input.c \
	tests/walsh/cases.h \
	tests/walsh/convolve.c \
	tests/walsh/orders.c \
	tests/walsh/slant.c \
	tests/walsh/suite.c
