
# Large products
check_PROGRAMS += tests/limbs/large
TESTS += tests/limbs/large
tests_limbs_large_SOURCES = tests/limbs/products.c tests/limbs/products.h tests/limbs/prepared.c tests/limbs/transforms.c
tests_limbs_large_CPPFLAGS = $(TEST_CPPFLAGS)
tests_limbs_large_LDADD = $(TEST_LIBS)
