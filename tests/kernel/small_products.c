/* The inequalities of doc/exactness.md for the columns of the small products. */
#include "kernel/bounds.h"
#include "kernel/limbs.h"
#include "kernel/ranges.h"

static tri_u128 two_to(int bits)
{
    return (tri_u128)1 << bits;
}

static tri_u128 largest_product(tri_u128 factor)
{
    return factor * factor;
}

START_TEST(fma_schoolbook)
{
    const tri_u128 base = two_to(TRI_FMA_DIGIT_BITS), terms = TRI_FMA_MOST_VECTORS, error = base / 2;
    const tri_u128 lanes = 8 * TRI_FMA_WIDE_VECTOR_BYTES / TRI_FMA_DIGIT_BITS;
    const tri_u128 high_start = (tri_u128)TRI_FMA_HIGH_START, low_start = (tri_u128)TRI_FMA_LOW_START;

    /* A high sum stays where doubles are one digit apart, and a low sum where they are 1 apart. */
    const tri_u128 high = terms * (largest_product(base - 1) + error), low = terms * error;
    ck_assert(high_start == base << 52 && high_start + high <= base << 53);
    ck_assert(low_start - low >= two_to(52) && low_start + low <= two_to(53));
    ck_assert(lanes * (high / base + low) < two_to(56));

    /* On AVX-512 a loan keeps each column positive. */
    const tri_u128 loan = two_to(TRI_FMA_LOAN_BITS);
    ck_assert(lanes * low + loan / base <= loan && loan + two_to(56) < two_to(57));
}

START_TEST(ifma_schoolbook)
{
    const tri_u128 base = two_to(TRI_IFMA_DIGIT_BITS), lanes = 8 * TRI_IFMA_VECTOR_BYTES / TRI_IFMA_DIGIT_BITS;
    const tri_u128 column = lanes * TRI_IFMA_MOST_VECTORS * (base - 1 + largest_product(base - 1) / base);
    ck_assert(base == two_to(52));
    ck_assert(column < two_to(61));
}

/* The most that a product of two such factors adds to columns, with its high half counted double. */
static tri_u128 both_halves(tri_u128 factor)
{
    ck_assert(factor < two_to(52));
    return two_to(52) - 1 + 2 * (largest_product(factor) >> 52);
}

START_TEST(pairs)
{
    const tri_u128 base = two_to(TRI_PAIRS_DIGIT_BITS), lanes = 8 * TRI_PAIRS_VECTOR_BYTES / TRI_PAIRS_DIGIT_BITS;
    const tri_u128 vectors = TRI_PAIRS_MOST_VECTORS, half = (vectors + 1) / 2, loan = two_to(TRI_PAIRS_LOAN_BITS);
    ck_assert(2 * base == two_to(52));

    /* There are as many pairs, and vectors of a without a pair, as half of b's vectors. */
    const tri_u128 gain = lanes * half * (both_halves(2 * (base - 1)) + both_halves(base - 1));
    const tri_u128 loss = lanes * vectors * both_halves(base - 1);
    ck_assert(gain < two_to(62) && loss < two_to(61));
    ck_assert(loss + loan / base <= loan && loan + gain <= two_to(63));
}

#ifdef TRI_HAVE_AVX2
/* Whether an operand that is shorter than the threshold fits so many vectors. */
static bool fits(size_t threshold, size_t vectors, size_t vector_bytes)
{
    return (threshold - 1) * sizeof(tri_limb) <= vectors * vector_bytes;
}

START_TEST(thresholds_keep_the_fma_kernels_in_range)
{
    const tri_thresholds *from = (_i == 0 ? &tri_limbs_avx2 : &tri_limbs_avx2_adx)->from;
    ck_assert(fits(from->pairs, TRI_FMA_MOST_VECTORS, TRI_FMA_VECTOR_BYTES));
    ck_assert(fits(from->karatsuba_square, TRI_FMA_MOST_VECTORS, TRI_FMA_VECTOR_BYTES));
    ck_assert_uint_eq(from->karatsuba, from->pairs);
}
#endif

#if defined(TRI_HAVE_AVX2) && defined(TRI_HAVE_AVX512)
START_TEST(thresholds_keep_the_wide_fma_kernels_in_range)
{
    const tri_thresholds *from = tri_limbs_avx512.from;
    ck_assert(fits(from->pairs, TRI_FMA_MOST_VECTORS, TRI_FMA_WIDE_VECTOR_BYTES));
    ck_assert(fits(from->karatsuba_square, TRI_FMA_MOST_VECTORS, TRI_FMA_WIDE_VECTOR_BYTES));
    ck_assert_uint_eq(from->karatsuba, from->pairs);
}
#endif

#if defined(TRI_HAVE_AVX2) && defined(TRI_HAVE_AVX512IFMA)
START_TEST(thresholds_keep_the_ifma_kernels_in_range)
{
    const tri_thresholds *from = tri_limbs_avx512ifma.from;
    ck_assert(fits(from->pairs, TRI_IFMA_MOST_VECTORS, TRI_IFMA_VECTOR_BYTES));
    ck_assert(fits(from->karatsuba_square, TRI_IFMA_MOST_VECTORS, TRI_IFMA_VECTOR_BYTES));
    ck_assert(fits(from->karatsuba, TRI_PAIRS_MOST_VECTORS, TRI_PAIRS_VECTOR_BYTES));
}
#endif

void add_small_product_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "small products");
    tcase_add_test(tcase, fma_schoolbook);
    tcase_add_test(tcase, ifma_schoolbook);
    tcase_add_test(tcase, pairs);
#ifdef TRI_HAVE_AVX2
    tcase_add_loop_test(tcase, thresholds_keep_the_fma_kernels_in_range, 0, 2);
#endif
#if defined(TRI_HAVE_AVX2) && defined(TRI_HAVE_AVX512)
    tcase_add_test(tcase, thresholds_keep_the_wide_fma_kernels_in_range);
#endif
#if defined(TRI_HAVE_AVX2) && defined(TRI_HAVE_AVX512IFMA)
    tcase_add_test(tcase, thresholds_keep_the_ifma_kernels_in_range);
#endif
}
