/* Text in every base, with the long runs of lowest and highest digits that test a scaled tree's rounding. */
#include "limbs/radix/tree.h"
#include "suite.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A number of up to `count` digits: random ones, or runs of the lowest, the highest and the middle one. */
static void make_digits(mpz_t z, size_t count, unsigned base)
{
    static const char alphabet[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    const unsigned runs[] = {0, base - 1, base / 2, 0, base - 1};
    const size_t longest = test_random_below(4) == 0 ? 0 : 2 * count >> test_random_below(6);
    char *text = calloc(count + 1, 1);
    for (size_t i = 0; i < count;) {
        text[i++] = alphabet[test_random_below(base)];
        const char digit = alphabet[runs[test_random_below(COUNT_OF(runs))]];
        for (size_t left = test_random_below(longest + 1); left > 0 && i < count; left--)
            text[i++] = digit;
    }
    expect(mpz_set_str(z, text, (int)base) == 0, "no digits");
    free(text);
}

static void check_text(tri_ctx *ctx, const mpz_t z, unsigned base)
{
    tri_int x = {0};
    load(ctx, &x, z);
    char *expected = mpz_get_str(NULL, (int)base, z);
    const size_t length = strlen(expected), size = tri_int_text_size(&x, base);
    expect(size > length && size <= length + 3, "size for %zu digits in base %u", length, base);
    char *text = malloc(size);
    expect(tri_int_get_text(ctx, text, size, &x, base) == TRI_OK && strcmp(text, expected) == 0,
           "printing %zu digits in base %u", length, base);
    for (size_t i = 0; i < length; i += 3)
        text[i] = (char)toupper(text[i]);
    text[length] = '1';
    tri_int_clear(&x);
    expect(tri_int_set_text(ctx, &x, text, length, base) == TRI_OK && same(&x, z), "parsing %zu digits in base %u",
           length, base);
    tri_int_clear(&x);
    free(text);
    free(expected);
}

static void check_fraction(tri_ctx *ctx, const mpz_t z, uint64_t point, size_t count, unsigned base)
{
    mpz_t power, scaled;
    mpz_inits(power, scaled, NULL);
    mpz_ui_pow_ui(power, base, count);
    mpz_abs(scaled, z);
    mpz_fdiv_r_2exp(scaled, scaled, point);
    mpz_mul(scaled, scaled, power);
    mpz_fdiv_q_2exp(scaled, scaled, point);
    mpz_add(scaled, scaled, power); /* a leading 1 keeps the zeros after it */
    char *expected = mpz_get_str(NULL, (int)base, scaled), *digits = malloc(count + 1);
    digits[count] = '\0';
    tri_int x = {0};
    load(ctx, &x, z);
    expect(tri_int_get_fraction_digits(ctx, digits, count, &x, point, base) == TRI_OK &&
               strcmp(digits, expected + 1) == 0,
           "%zu digits of a fraction in base %u", count, base);
    tri_int_clear(&x);
    free(digits);
    free(expected);
    mpz_clears(power, scaled, NULL);
}

/* The integer, and a fraction just under, just over or well clear of the same digits. */
static void check_length(tri_ctx *ctx, size_t count, unsigned base)
{
    mpz_t z, power;
    mpz_inits(z, power, NULL);
    make_digits(z, count, base);
    if (test_random_below(4) == 0)
        mpz_neg(z, z);
    check_text(ctx, z, base);
    mpz_ui_pow_ui(power, base, count);
    const uint64_t point = mpz_sizeinbase(power, 2) + test_random_below(test_random_below(2) ? 40 : 200);
    mpz_mul_2exp(z, z, point);
    (test_random_below(2) ? mpz_fdiv_q : mpz_cdiv_q)(z, z, power);
    check_fraction(ctx, z, point, count, base);
    mpz_clears(z, power, NULL);
}

START_TEST(every_base)
{
    const unsigned base = (unsigned)_i;
    mpz_t z;
    mpz_init(z);
    for (size_t count = 1; count < 12000; count += 1 + test_random_below(1 + count / 6))
        check_length(NULL, count, base);
    for (unsigned round = 0; round < 200; round++) {
        make_integer(z, round / 5);
        check_text(NULL, z, base);
        check_fraction(NULL, z, test_random_below(600), test_random_below(200), base);
        mpz_ui_pow_ui(z, base, round / 2);
        mpz_sub_ui(z, z, round % 2);
        check_text(NULL, z, base);
    }
    mpz_clear(z);
}
END_TEST

START_TEST(every_shape_of_tree)
{
    tri_ctx *ctx = test_context(_i);
    const tri_radix radix = *tri_radix_of(10);
    const size_t leaf = tri_plan_radix_tree(ctx, &radix, 10000).leaf_digits;
    for (size_t count = 1; count < 1700; count += _i == 0 ? 1 : 9)
        check_length(ctx, count, 10);
    for (size_t leaves = 1; leaves < 100; leaves += leaves < 26 ? 1 : 23) {
        for (size_t count = leaves * leaf - 1; count <= leaves * leaf + 1; count++)
            check_length(ctx, count, 10);
    }
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(large_on_threads)
{
    tri_ctx *ctx = test_context(0);
    ck_assert_ok(tri_ctx_set_threads(ctx, 3));
    mpz_t z;
    mpz_init(z);
    check_length(ctx, 800000, 10);
    make_natural(z, 90000, FILL_RANDOM);
    check_text(ctx, z, 16);
    check_text(ctx, z, 32);
    mpz_clear(z);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(only_digits_of_the_base_are_read)
{
    enum { LENGTH = 70 };
    char *text = test_guarded_new(LENGTH);
    tri_int x = {0};
    for (unsigned base = 2; base <= 36; base++) {
        for (int c = 0; c < 256; c++) {
            const bool digit = c < 128 && isalnum(c) && (unsigned)(isdigit(c) ? c - '0' : tolower(c) - 'a' + 10) < base;
            memset(text, '1', LENGTH);
            text[c % 2 == (int)base % 2 ? 1 + c % 63 : LENGTH - 1] = (char)c;
            expect(tri_int_set_text(NULL, &x, text, LENGTH, base) == (digit ? TRI_OK : TRI_ERR_SYNTAX),
                   "character %d in base %u", c, base);
        }
    }
    tri_int_clear(&x);
    test_guarded_free(text, LENGTH);
}
END_TEST

START_TEST(signs_zeros_and_refusals)
{
    static const struct {
        const char *text;
        int64_t value; /* 7, the old value, where the text is refused */
    } cases[] = {{"+12", 12}, {"-0012", -12}, {"-0", 0},  {"000", 0}, {"", 7},    {"-", 7},   {"+", 7}, {"--1", 7},
                 {"+-1", 7},  {" 1", 7},      {"1\n", 7}, {"0x1", 7}, {"1_0", 7}, {"1.0", 7}, {"1-", 7}};
    tri_int x = {0};
    mpz_t z;
    mpz_init(z);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert_ok(tri_int_set_i64(NULL, &x, 7));
        ck_assert_int_eq(tri_int_set_text(NULL, &x, cases[i].text, strlen(cases[i].text), 10),
                         cases[i].value == 7 ? TRI_ERR_SYNTAX : TRI_OK);
        mpz_set_si(z, cases[i].value);
        ck_assert(same(&x, z));
    }
    char text[4] = "old";
    static const unsigned bad_bases[] = {0, 1, 37, 256};
    for (size_t i = 0; i < COUNT_OF(bad_bases); i++) {
        ck_assert_int_eq(tri_int_set_text(NULL, &x, "0", 1, bad_bases[i]), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(tri_int_get_text(NULL, text, sizeof text, &x, bad_bases[i]), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(tri_int_get_fraction_digits(NULL, text, 1, &x, 3, bad_bases[i]), TRI_ERR_ARGUMENT);
        ck_assert_uint_eq(tri_int_text_size(&x, bad_bases[i]), 0);
    }
    ck_assert_int_eq(tri_int_get_text(NULL, text, 3, &x, 2), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_int_get_text(NULL, NULL, 0, &x, 2), TRI_ERR_ARGUMENT);
    ck_assert_str_eq(text, "");
    ck_assert_ok(tri_int_get_fraction_digits(NULL, text, 3, &x, UINT64_MAX, 10));
    ck_assert_str_eq(text, "000");
    tri_int_clear(&x);
    mpz_clear(z);
}
END_TEST

void add_text_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "text");
    tcase_add_loop_test(tcase, every_base, 2, 37);
    test_on_each_backend(tcase, every_shape_of_tree);
    tcase_add_test(tcase, large_on_threads);
    tcase_add_test(tcase, only_digits_of_the_base_are_read);
    tcase_add_test(tcase, signs_zeros_and_refusals);
}
