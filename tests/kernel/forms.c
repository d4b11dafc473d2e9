/* The inequalities of doc/exactness.md for Montgomery's forms. */
#include "kernel/bounds.h"
#include "kernel/ranges.h"
#include "limbs/modular/fermat.h"
#include "limbs/mul/ways/transformed.h"

enum { LANES = 8 };

/* With operands below 4m, a product (a b + q m) / R is below 16 m^2 / R + m. */
START_TEST(products_of_sums_stay_below_twice_the_modulus)
{
    ck_assert_int_ge(1 << TRI_FORM_SPARE_BITS, 4 * 4);
}

START_TEST(schoolbook_columns)
{
    const tri_u128 base = (tri_u128)1 << TRI_IFMA_DIGIT_BITS;
    const tri_u128 both_products = (tri_u128)2 * LANES * TRI_FORM_MOST_VECTORS * 2 * base;
    ck_assert(both_products + base / 2 < (tri_u128)1 << 64);
    ck_assert(both_products / base + 1 < base / 2);
}

START_TEST(paired_columns)
{
    const tri_u128 cut = (tri_u128)1 << 52, base = (tri_u128)1 << TRI_PAIRS_DIGIT_BITS, loan = (tri_u128)1 << 63;
    ck_assert(2 * (base - 1) < cut);
    const tri_u128 of_sums = 3 * cut, of_digits = cut + 2 * (base * base / cut);
    const tri_u128 gained = (tri_u128)LANES * (TRI_PAIRED_FORM_MOST_VECTORS / 2 + 3) * of_sums;
    const tri_u128 lost = (tri_u128)LANES * (TRI_PAIRED_FORM_MOST_VECTORS + 2) * of_digits;
    ck_assert(2 * gained + base / 2 < loan && 2 * lost + loan / base < loan);
    ck_assert(2 * loan / base < base / 2);
}

/* With its bias, a coefficient is below 3L B^2. The bias must pass L B^2 by a unit of Garner's last digit. */
START_TEST(fermat_coefficients)
{
    ck_assert_uint_le(3 * (size_t)TRI_FERMAT_MOST_LIMBS, tri_most_terms(64));
    const tri_u128 unit = (tri_u128)tri_engine_seeds[0].p * tri_engine_seeds[1].p;
    ck_assert((unit >> 64) + 1 < (tri_u128)TRI_BLOCK * (UINT64_MAX - 1));
}

void add_form_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "forms");
    tcase_add_test(tcase, products_of_sums_stay_below_twice_the_modulus);
    tcase_add_test(tcase, schoolbook_columns);
    tcase_add_test(tcase, paired_columns);
    tcase_add_test(tcase, fermat_coefficients);
}
