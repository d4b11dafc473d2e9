/* Words, limbs and bytes. */
#include "suite.h"

#include <string.h>

START_TEST(words_at_their_limits)
{
    mpz_t z;
    mpz_init(z);
    tri_int x = {0}, back = {0};
    static const unsigned edges[] = {0, 63, 64, 128};
    for (unsigned i = 0; i < COUNT_OF(edges) * 6; i++) {
        mpz_set_si(z, (long)(i % 3) - 1);
        mpz_t edge;
        mpz_init(edge);
        mpz_setbit(edge, edges[i / 6]);
        (i % 2 ? mpz_add : mpz_sub)(z, z, edge);
        mpz_clear(edge);
        load(NULL, &x, z);
        int64_t with_sign = 42;
        uint64_t without = 42;
        ck_assert_int_eq(tri_int_get_i64(&with_sign, &x), mpz_fits_slong_p(z) ? TRI_OK : TRI_ERR_TOO_LARGE);
        ck_assert_int_eq(tri_int_get_u64(&without, &x), mpz_fits_ulong_p(z) ? TRI_OK : TRI_ERR_TOO_LARGE);
        ck_assert_int_eq(with_sign, mpz_fits_slong_p(z) ? mpz_get_si(z) : 42);
        ck_assert_uint_eq(without, mpz_fits_ulong_p(z) ? mpz_get_ui(z) : 42);
        mpz_set_si(z, with_sign);
        ck_assert(tri_int_set_i64(NULL, &back, with_sign) == TRI_OK && same(&back, z));
        mpz_set_ui(z, without);
        ck_assert(tri_int_set_u64(NULL, &back, without) == TRI_OK && same(&back, z));
    }
    tri_int_clear(&x);
    tri_int_clear(&back);
    mpz_clear(z);
}
END_TEST

START_TEST(limbs_with_leading_zeros_or_its_own)
{
    const tri_limb limbs[] = {1, 2, 3, 0, 0};
    tri_int x;
    tri_int_init(&x);
    ck_assert_ok(tri_int_set_limbs(NULL, &x, limbs, 5));
    ck_assert_uint_eq(tri_int_limb_count(&x), 3);
    ck_assert_ok(tri_int_set_limbs(NULL, &x, tri_int_limbs(&x) + 1, 2));
    ck_assert_uint_eq(tri_int_limb_count(&x), 2);
    ck_assert_mem_eq(tri_int_limbs(&x), limbs + 1, 2 * sizeof *limbs);
    ck_assert_ok(tri_int_set_limbs(NULL, &x, NULL, 0));
    ck_assert_int_eq(tri_int_sign(&x), 0);
    tri_int_clear(&x);
    tri_int_clear(&x);
}
END_TEST

START_TEST(bytes_in_either_order)
{
    const tri_byte_order order = _i ? TRI_BIG_ENDIAN : TRI_LITTLE_ENDIAN;
    enum { MOST = 64 };
    unsigned char *const end = (unsigned char *)test_guarded_new(MOST) + MOST;
    mpz_t z, read;
    mpz_inits(z, read, NULL);
    tri_int x = {0};
    for (int round = 0; round < 2000; round++) {
        make_integer(z, 4);
        load(NULL, &x, z);
        mpz_abs(z, z);
        const size_t needed = (tri_int_bit_length(&x) + 7) / 8,
                     count = needed + test_random_below(2) * test_random_below(20);
        memset(end - MOST, 0xa5, MOST);
        if (needed > 0)
            expect(tri_int_get_bytes(end - needed, needed - 1, &x, order) == TRI_ERR_TOO_LARGE &&
                       *(end - needed) == 0xa5,
                   "too few bytes");
        expect(tri_int_get_bytes(end - count, count, &x, order) == TRI_OK && *(end - count - 1) == 0xa5, "export");
        mpz_import(read, count, _i ? 1 : -1, 1, 0, 0, end - count);
        expect(mpz_cmp(read, z) == 0, "export of %zu bytes", count);
        expect(tri_int_set_bytes(NULL, &x, end - count, count, order) == TRI_OK && same(&x, z), "import");
    }
    ck_assert_int_eq(tri_int_get_bytes(end - MOST, MOST, &x, (tri_byte_order)2), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_int_set_bytes(NULL, &x, end - MOST, MOST, (tri_byte_order)2), TRI_ERR_ARGUMENT);
    test_guarded_free(end - MOST, MOST);
    tri_int_clear(&x);
    mpz_clears(z, read, NULL);
}
END_TEST

void add_conversion_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "conversion");
    tcase_add_test(tcase, words_at_their_limits);
    tcase_add_test(tcase, limbs_with_leading_zeros_or_its_own);
    tcase_add_loop_test(tcase, bytes_in_either_order, 0, 2);
}
