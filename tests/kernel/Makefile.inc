
# The inequalities behind exactness
check_PROGRAMS += tests/kernel/ranges
TESTS += tests/kernel/ranges
tests_kernel_ranges_SOURCES = tests/kernel/ranges.c tests/kernel/ranges.h tests/kernel/coefficients.c tests/kernel/forms.c \
	tests/kernel/small_products.c
tests_kernel_ranges_CPPFLAGS = $(TEST_CPPFLAGS)
tests_kernel_ranges_LDADD = $(TEST_LIBS)

# The instructions of the avx512 back end
EXTRA_DIST += tests/kernel/skylake.sh
if HAVE_AVX512
TESTS += tests/kernel/skylake.sh
endif
