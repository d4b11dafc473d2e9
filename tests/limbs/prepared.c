/* Cyclic products and prepared operands, with their ways back to an ordinary product. */
#include "limbs/mul/prepared.h"
#include "products.h"

static void check_cyclic(tri_ctx *ctx, size_t an, size_t bn, size_t rn, test_pattern pattern)
{
    product_case c = product_case_new(an, bn, rn, pattern);
    ck_assert_ok(tri_nat_mul_cyclic(ctx, c.r, rn, c.a, c.an, c.b, c.bn));
    product_case_verify(&c, "cyclic");
    tri_nat_prepared prepared;
    ck_assert_ok(tri_nat_prepare(ctx, &prepared, c.b, c.bn, c.an, rn));
    ck_assert_ok(tri_nat_mul_prepared(ctx, c.r, c.a, c.an, &prepared));
    product_case_verify(&c, "prepared and cyclic");
    tri_nat_release(&prepared);
    product_case_free(&c);
}

START_TEST(cyclic_products)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 1; n < 100000; n += 1 + n / 2) {
        const size_t rn = tri_nat_cyclic_size(ctx, n);
        ck_assert(rn >= n && rn < 2 * n && tri_nat_cyclic_size(ctx, rn) == rn);
        ck_assert_ok(tri_ctx_set_threads(ctx, 1 + (unsigned)test_random_below(2)));
        check_cyclic(ctx, rn, rn, rn, any_dense_pattern());
        check_cyclic(ctx, n, 1 + test_random_below(rn), rn, any_dense_pattern());
        check_cyclic(ctx, n, 0, n < 5000 ? n : rn, FILL_RANDOM);
    }
    tri_ctx_free(ctx);
}

START_TEST(a_cyclic_product_of_narrow_coefficients)
{
    tri_ctx *ctx = test_context(0);
    const size_t rn = tri_nat_cyclic_size(ctx, 500000);
    ck_assert_uint_eq(rn, (1 << 19) / 64 * 63);
    check_cyclic(ctx, rn, rn - 5, rn, FILL_RUNS);
    tri_ctx_free(ctx);
}

START_TEST(a_prepared_operand_takes_any_partner)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t bn = 3; bn < 150000; bn = 3 * bn + test_random_below(bn)) {
        const size_t planned = bn / 2 + test_random_below(2 * bn);
        const size_t sizes[] = {planned, planned / 2 + 1, planned / 9 + 1, planned + 1, 2 * planned, 1};
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            product_case c = product_case_new(sizes[i], bn, 0, any_dense_pattern());
            tri_nat_prepared prepared;
            ck_assert_ok(tri_nat_prepare(ctx, &prepared, c.b, bn, planned, 0));
            ck_assert_ok(tri_ctx_set_threads(ctx, 1 + (unsigned)test_random_below(3)));
            ck_assert_ok(tri_nat_mul_prepared(ctx, c.r, c.a, c.an, &prepared));
            product_case_verify(&c, "prepared");
            tri_nat_release(&prepared);
            product_case_free(&c);
        }
    }
    tri_ctx_free(ctx);
}

START_TEST(a_prepared_operand_works_with_any_context)
{
    tri_ctx *maker = test_context(0);
    for (size_t rn = 0; rn <= 8192; rn += 8192) {
        product_case c = product_case_new(8000, 7000, rn, FILL_RANDOM);
        tri_nat_prepared prepared;
        ck_assert_ok(tri_nat_prepare(maker, &prepared, c.b, c.bn, c.an, rn));
        for (int setting = 0; setting < 3; setting++) {
            tri_ctx *user = test_context(_i);
            ck_assert_ok(tri_ctx_set_check(user, setting == 1));
            ck_assert_ok(tri_ctx_set_memory_limit(user, setting == 2 ? 200000 : 0));
            ck_assert_ok(tri_nat_mul_prepared(user, c.r, c.a, c.an, &prepared));
            product_case_verify(&c, "another context");
            tri_ctx_free(user);
        }
        tri_nat_release(&prepared);
        product_case_free(&c);
    }
    tri_ctx_free(maker);
}

void add_prepared_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "prepared");
    test_on_each_backend(tcase, cyclic_products);
    tcase_add_test(tcase, a_cyclic_product_of_narrow_coefficients);
    test_on_each_backend(tcase, a_prepared_operand_takes_any_partner);
    test_on_each_backend(tcase, a_prepared_operand_works_with_any_context);
}
