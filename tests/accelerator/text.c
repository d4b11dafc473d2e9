/* Text and words, to and from an mpz_t. */
#include "suite.h"

#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 200 };

static void make_signed(mpz_t x, size_t n)
{
    make_number(x, n);
    if (test_random_below(2))
        mpz_neg(x, x);
}

START_TEST(printing)
{
    use_backend(_i);
    mpz_t a;
    mpz_init(a);
    for (int round = 0; round < ROUNDS; round++) {
        const int base = round % 100 - 36;
        make_signed(a, size_for_round(round, ROUNDS / 4));
        take_from(NEVER);
        char *expected = mpz_get_str(NULL, base, a);
        take_from(1);
        char *got = mpz_get_str(NULL, base, a);
        if (expected == NULL) {
            ck_assert_ptr_null(got);
            continue;
        }
        const size_t length = strlen(expected);
        expect(strcmp(got, expected) == 0, "mpz_get_str is wrong in base %d", base);
        free(got);

        char *exact = test_guarded_new(length + 1);
        if (base <= 36)
            expect(mpz_get_str(exact, base, a) == exact && strcmp(exact, expected) == 0, "base %d", base);
        test_guarded_free(exact, length + 1);

        size_t size;
        FILE *stream = open_memstream(&got, &size);
        ck_assert_uint_eq(mpz_out_str(stream, base, a), length);
        fclose(stream);
        expect(strcmp(got, expected) == 0, "mpz_out_str is wrong in base %d", base);
        free(got), free(expected);
    }
    ck_assert_uint_eq(calls_taken(KIND_PRINT), ROUNDS / 100 * 73 * 3);
    FILE *unwritable = fopen("/dev/null", "r");
    ck_assert_uint_eq(mpz_out_str(unwritable, 10, a), 0);
    fclose(unwritable);
    mpz_clear(a);
}
END_TEST

static void compare_parsing(const char *text, int base)
{
    mpz_t expected, got, fresh;
    mpz_init_set_ui(expected, 77), mpz_init_set_ui(got, 77);
    take_from(NEVER);
    const int status = mpz_set_str(expected, text, base);
    take_from(1);
    expect(mpz_set_str(got, text, base) == status && mpz_cmp(got, expected) == 0, "'%.40s' in base %d", text, base);
    expect(mpz_init_set_str(fresh, text, base) == status && (status != 0 || mpz_cmp(fresh, expected) == 0),
           "'%.40s' in base %d, with mpz_init_set_str", text, base);
    mpz_clears(expected, got, fresh, NULL);
}

START_TEST(parsing)
{
    use_backend(_i);
    mpz_t a;
    mpz_init(a);
    for (int round = 0; round < ROUNDS; round++) {
        const int base = 2 + round % 40;
        make_signed(a, size_for_round(round, ROUNDS / 4));
        take_from(NEVER);
        char *text = mpz_get_str(NULL, base <= 36 && round % 3 == 0 ? -base : base, a);
        compare_parsing(text, base);
        text[test_random_below(strlen(text))] = " \n-+_zZ0\xff"[test_random_below(9)];
        compare_parsing(text, base);
        free(text);
    }
    ck_assert_uint_ge(calls_taken(KIND_PARSE), 2 * ROUNDS);
    mpz_clear(a);
}
END_TEST

START_TEST(odd_text)
{
    static const char *const texts[] = {"",   " ",   "-",  "+1",   "- 1",   " \t-1 2\n", "--1",  "-+1", "0",   "-0",
                                        "00", "0 0", "0x", "0x1f", "-0B11", "017",       "0 x1", "1-",  "1.0", "a"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        for (int base = -1; base <= 63; base++)
            compare_parsing(texts[i], base);
    }
}
END_TEST

START_TEST(easy_text_is_taken_later)
{
    enum { DIGITS = 2000 };
    static char text[DIGITS + 1];
    static mp_limb_t limbs[DIGITS];
    mpz_t a;
    mpz_init(a);
    take_from(DIGITS / 40);
    memset(text, 1, DIGITS);
    mpn_set_str(limbs, (unsigned char *)text, DIGITS, 10);
    memset(text, '1', DIGITS);
    ck_assert_int_eq(mpz_set_str(a, text, 16), 0);
    ck_assert_uint_eq(calls_taken(KIND_PARSE), 0);
    ck_assert_int_eq(mpz_set_str(a, text, 10), 0);
    ck_assert_uint_eq(calls_taken(KIND_PARSE), 1);
    mpz_clear(a);
}
END_TEST

START_TEST(words)
{
    enum { LIMBS = 12, ROOM = 8 * LIMBS + 16 };
    mpz_t a, expected, got;
    mpz_inits(a, expected, got, NULL);
    for (int round = 0; round < 20 * ROUNDS; round++) {
        const int order = test_random_below(4) ? -1 : 1, endian = (int)test_random_below(3) - 1;
        const size_t size = 1 + test_random_below(12), nails = test_random_below(8) == 0;
        unsigned char expected_bytes[2 * ROOM] = {0}, bytes[2 * ROOM] = {0};
        size_t expected_count, count;
        make_signed(a, test_random_below(LIMBS));
        take_from(NEVER);
        mpz_export(expected_bytes + 1, &expected_count, order, size, endian, nails, a);
        mpz_import(expected, expected_count + 1, order, size, endian, nails, expected_bytes + 1);
        take_from(1);
        expect(mpz_export(bytes + 1, &count, order, size, endian, nails, a) == bytes + 1 && count == expected_count &&
                   memcmp(bytes, expected_bytes, sizeof bytes) == 0,
               "mpz_export is wrong for words of %zu bytes", size);
        mpz_import(got, count + 1, order, size, endian, nails, bytes + 1);
        expect(mpz_cmp(got, expected) == 0, "mpz_import is wrong for words of %zu bytes", size);
    }
    ck_assert_uint_ge(calls_taken(KIND_BYTES), 10 * ROUNDS);
    mpz_clears(a, expected, got, NULL);
}
END_TEST

void add_text_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "text");
    test_on_each_backend(tcase, printing);
    test_on_each_backend(tcase, parsing);
    tcase_add_test(tcase, odd_text);
    tcase_add_test(tcase, easy_text_is_taken_later);
    tcase_add_test(tcase, words);
}
