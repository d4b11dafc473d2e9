
# Large products
check_PROGRAMS += tests/limbs/large
TESTS += tests/limbs/large
tests_limbs_large_SOURCES = tests/limbs/products.c tests/limbs/products.h tests/limbs/prepared.c tests/limbs/transforms.c
tests_limbs_large_CPPFLAGS = $(TEST_CPPFLAGS)
tests_limbs_large_LDADD = $(TEST_LIBS)

# Linear operations and small products
check_PROGRAMS += tests/limbs/small
TESTS += tests/limbs/small
tests_limbs_small_SOURCES = tests/limbs/small.c tests/limbs/small_suite.h tests/limbs/arguments.c tests/limbs/linear.c
tests_limbs_small_SOURCES += tests/limbs/long.c
tests_limbs_small_CPPFLAGS = $(TEST_CPPFLAGS)
tests_limbs_small_LDADD = $(TEST_LIBS)
# Division, roots and radix conversion
check_PROGRAMS += tests/limbs/newton
TESTS += tests/limbs/newton
tests_limbs_newton_SOURCES = tests/limbs/newton.c
tests_limbs_newton_CPPFLAGS = $(TEST_CPPFLAGS)
tests_limbs_newton_LDADD = $(TEST_LIBS) -lm
