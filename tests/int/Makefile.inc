check_PROGRAMS += tests/int/test
TESTS += tests/int/test
tests_int_test_SOURCES = tests/int/suite.c tests/int/suite.h tests/int/operations.c tests/int/arithmetic.c \
    tests/int/convert.c tests/int/divide.c tests/int/failure.c tests/int/products.c tests/int/text.c
tests_int_test_SOURCES += tests/int/bits.c tests/int/counting.c tests/int/roots.c
tests_int_test_SOURCES += tests/int/modular.c tests/int/prime.c tests/int/rings.c
tests_int_test_SOURCES += tests/int/gcd.c tests/int/sums.c tests/int/short.c
tests_int_test_CPPFLAGS = $(TEST_CPPFLAGS)
tests_int_test_LDADD = $(TEST_LIBS)
