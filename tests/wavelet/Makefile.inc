check_PROGRAMS += tests/wavelet/test
TESTS += tests/wavelet/test tests/wavelet/daubechies.sh
EXTRA_DIST += tests/wavelet/daubechies.sh
tests_wavelet_test_CPPFLAGS = $(TEST_CPPFLAGS) $(GSL_CFLAGS)
tests_wavelet_test_LDADD = libsamples.la $(TEST_LIBS) $(GSL_LIBS)
tests_wavelet_test_SOURCES = \
	tests/wavelet/cases.h \
	tests/wavelet/filters.c \
	tests/wavelet/haar.c \
	tests/wavelet/suite.c \
	tests/wavelet/transform.c
