/* The digits of pi, against Machin's formula on GMP and against published values. */
#include "run.h"

#include "../../tools/triprime/pi/bbp.h"
#include "../../tools/triprime/pi/pages.h"
#include "../../tools/triprime/pi/pi.h"
#include "../../tools/triprime/pi/series/terms.h"
#include "../../tools/triprime/pi/value.h"
#include "../../tools/triprime/pi/verify.h"

#include <gmp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { REFERENCE_DIGITS = 20000, REFERENCE_BITS = 4 * REFERENCE_DIGITS + 256, EVERY_COUNT = 1100 };

static void add_arctangent(mpz_t sum, long factor, unsigned long x)
{
    mpz_t power, term;
    mpz_inits(power, term, NULL);
    mpz_set_si(power, factor);
    mpz_mul_2exp(power, power, REFERENCE_BITS);
    mpz_tdiv_q_ui(power, power, x);
    for (unsigned long k = 1; mpz_sgn(power) != 0; k += 2) {
        mpz_tdiv_q_ui(term, power, k);
        mpz_add(sum, sum, term);
        mpz_tdiv_q_ui(power, power, x * x);
        mpz_neg(power, power);
    }
    mpz_clears(power, term, NULL);
}

/* floor(pi base^count), by pi = 16 atan(1/5) - 4 atan(1/239). */
static void machin(mpz_t x, unsigned base, unsigned long count)
{
    static mpz_t pi;
    if (mpz_size(pi) == 0) {
        mpz_init(pi);
        add_arctangent(pi, 16, 5);
        add_arctangent(pi, -4, 239);
    }
    mpz_ui_pow_ui(x, base, count);
    mpz_mul(x, x, pi);
    mpz_fdiv_q_2exp(x, x, REFERENCE_BITS);
}

/* Returns the number of attempts. */
static unsigned check_count(tri_ctx *ctx, pi_request request)
{
    static char expected[REFERENCE_DIGITS + 8];
    mpz_t x;
    mpz_init(x);
    machin(x, request.base, request.digits);
    const size_t whole = strlen(mpz_get_str(expected + 1, (int)request.base, x)) - request.digits;
    memmove(expected, expected + 1, whole);
    expected[whole] = '.';
    mpz_clear(x);
    pi_result result;
    const tri_status status = pi_compute(ctx, &result, &request);
    expect(status == TRI_OK && strcmp(result.text, expected) == 0, "%d digits in base %u: %s", (int)request.digits,
           request.base, tri_status_text(status));
    pi_result_free(&result);
    return result.attempts;
}

/* One guard digit leaves a fifth of the counts in doubt. */
START_TEST(every_small_count)
{
    tri_ctx *ctx = test_context(0);
    for (uint64_t count = 0; count <= EVERY_COUNT; count++) {
        check_count(ctx, (pi_request){count, 10, .guard_digits = PI_GUARD_DIGITS, .verify = true});
        check_count(ctx, (pi_request){count, 10, .guard_digits = 1});
        check_count(ctx, (pi_request){count, 16, .guard_digits = 1, .verify = true});
    }
    ck_assert_uint_eq(check_count(ctx, (pi_request){761, 10, .guard_digits = 6}), 2);
    ck_assert_uint_eq(check_count(ctx, (pi_request){761, 10, .guard_digits = 7}), 1);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(every_base)
{
    tri_ctx *ctx = test_context(0);
    for (unsigned base = 2; base <= 36; base++) {
        for (uint64_t count = 0; count < REFERENCE_DIGITS / 2;
             count += 1 + (count < 40 ? 0 : test_random_below(4 * count)))
            check_count(ctx, (pi_request){count, base, .guard_digits = 1, .verify = true});
    }
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(random_counts_and_threads)
{
    tri_ctx *ctx = test_context(_i);
    for (unsigned i = 0; i < 20; i++) {
        ck_assert_ok(tri_ctx_set_threads(ctx, 1 + i % 5));
        const uint64_t count = test_random_below(REFERENCE_DIGITS);
        check_count(ctx, (pi_request){count, i % 2 == 0 ? 10 : 16, PI_GUARD_DIGITS, .verify = true});
    }
    tri_ctx_free(ctx);
}
END_TEST

static mpz_srcptr view_of(mpz_t view, const tri_int *x)
{
    return mpz_roinit_n(view, tri_int_limbs(x), (mp_size_t)tri_int_limb_count(x) * tri_int_sign(x));
}

/* Terms that only billions of digits reach, where a term's factors take more words. */
/* Divides by R(terms), as factor.h defines it. */
static void divide_by_common_factor(mpz_t x, uint64_t terms)
{
    mpz_t r, rest;
    mpz_inits(r, rest, NULL);
    for (mpz_set_ui(r, 3); mpz_cmp_ui(r, terms) <= 0; mpz_nextprime(r, r)) {
        mpz_fac_ui(rest, terms);
        uint64_t e = mpz_remove(rest, rest, r);
        for (uint64_t power = mpz_get_ui(r); power <= terms; power *= mpz_get_ui(r))
            e--;
        mpz_pow_ui(rest, r, mpz_cmp_ui(r, 3) == 0 ? e : 3 * e);
        mpz_tdiv_qr(x, rest, x, rest);
        ck_assert_int_eq(mpz_sgn(rest), 0);
    }
    mpz_clears(r, rest, NULL);
}

static void assert_is_sum(partial_sum *sum, uint64_t first, uint64_t terms, bool reduced)
{
    mpz_t p, q, t, view;
    mpz_init_set_ui(p, 1);
    mpz_init_set_ui(q, 1);
    mpz_init(t);
    for (uint64_t k = first; k < first + terms; k++) {
        const uint64_t over[] = {6 * k - 5, 2 * k - 1, 6 * k - 1}, under[] = {640320 / 24 * k, 640320 * k, 640320 * k};
        for (int i = 0; i < 3; i++) {
            mpz_mul_si(p, p, -(long)over[i]);
            mpz_mul_ui(q, q, under[i]);
            mpz_mul_ui(t, t, under[i]);
        }
        mpz_addmul_ui(t, p, 13591409 + 545140134 * k);
    }
    if (reduced) {
        divide_by_common_factor(p, terms);
        divide_by_common_factor(q, terms);
        divide_by_common_factor(t, terms);
    }
    ck_assert_ok(tri_int_shift_left(NULL, &sum->q, &sum->q, sum->twos));
    ck_assert_int_eq(mpz_cmp(p, view_of(view, &sum->p)), 0);
    ck_assert_int_eq(mpz_cmp(q, view_of(view, &sum->q)), 0);
    ck_assert_int_eq(mpz_cmp(t, view_of(view, &sum->t)), 0);
    mpz_clears(p, q, t, NULL);
}

START_TEST(late_terms_match_their_definition)
{
    enum { TERMS = 32 };
    for (uint64_t first = 2; first < PI_MAX_DIGITS / 9; first += 1 + test_random_below(first)) {
        partial_sum sum;
        partial_sum_init(&sum);
        ck_assert_ok(sum_terms(NULL, NULL, &sum, &(series){0}, first + TERMS, TERMS));
        assert_is_sum(&sum, first, TERMS, false);
        partial_sum_clear(&sum);
    }
}
END_TEST

/* Blocks of any length and place, among them lengths on either side of a prime power. */
START_TEST(blocks_lose_their_common_factor)
{
    static const uint64_t lengths[] = {17, 124, 125, 242, 243, 1000};
    tri_ctx *ctx = test_context(0);
    for (uint64_t first = 2; first < PI_MAX_DIGITS / 10; first += 1 + 3 * test_random_below(first)) {
        const uint64_t terms = lengths[test_random_below(COUNT_OF(lengths))];
        series s = {.scratch_limbs = SIZE_MAX};
        partial_sum sum;
        partial_sum_init(&sum);
        ck_assert_ok(common_factor_find(ctx, &s.factor, terms, first + terms - 1));
        ck_assert_ok(sum_terms(ctx, NULL, &sum, &s, first + terms, terms));
        assert_is_sum(&sum, first, terms, true);
        partial_sum_clear(&sum);
        common_factor_clear(&s.factor);
    }
    tri_ctx_free(ctx);
}
END_TEST

/* Moved pages must keep what is written to them, whatever pieces a block is made of. */
START_TEST(blocks_of_recycled_pages_stay_apart)
{
    enum { BLOCKS = 6, STRIDE = 1 << 16 };
    struct {
        unsigned char *start;
        size_t bytes;
    } blocks[BLOCKS] = {{0}};
    for (int round = 0; round < 200 + BLOCKS; round++) {
        const size_t i = round < 200 ? test_random_below(BLOCKS) : (size_t)round % BLOCKS;
        bool intact = true;
        for (size_t at = blocks[i].bytes; at > 0; at -= at < STRIDE ? at : STRIDE)
            intact &= blocks[i].start[at - 1] == i + 1;
        ck_assert(intact);
        page_allocator.release(NULL, blocks[i].start, blocks[i].bytes);
        blocks[i].bytes = round < 200 ? ((1 + test_random_below(12)) << 20) - test_random_below(3) * 200 : 0;
        blocks[i].start = round < 200 ? page_allocator.allocate(NULL, blocks[i].bytes) : NULL;
        for (size_t at = blocks[i].bytes; at > 0; at -= at < STRIDE ? at : STRIDE)
            blocks[i].start[at - 1] = (unsigned char)(i + 1);
    }
    pages_give_back();
}
END_TEST

/* floor(2^e / m) modulo 2^128. */
static uint128 low_quotient(uint64_t e, uint64_t m)
{
    mpz_t x, modulus;
    mpz_init_set_ui(x, 2);
    mpz_init_set_ui(modulus, m);
    mpz_mul_2exp(modulus, modulus, 128);
    mpz_powm_ui(x, x, e, modulus);
    mpz_fdiv_q_ui(x, x, m);
    const uint128 low = (uint128)mpz_getlimbn(x, 1) << 64 | mpz_getlimbn(x, 0);
    mpz_clears(x, modulus, NULL);
    return low;
}

/* Around the last round whose two denominators fit one word, and at the largest count. */
START_TEST(late_rounds_of_bellards_formula)
{
    const uint64_t rounds = 100, position = 4 * hex_places(PI_MAX_DIGITS, 36),
                   first = _i < 2 ? 429496680 + (uint64_t)_i : position / 10 - rounds;
    uint128 sum = 0;
    for (uint64_t n = first; n < first + rounds; n++) {
        const uint64_t e = position + 122 - 10 * n;
        const uint128 round = low_quotient(e + 8, 10 * n + 1) + low_quotient(e, 10 * n + 9) -
                              low_quotient(e + 5, 4 * n + 1) - low_quotient(e, 4 * n + 3) -
                              low_quotient(e + 6, 10 * n + 3) - low_quotient(e + 2, 10 * n + 5) -
                              low_quotient(e + 2, 10 * n + 7);
        sum += n % 2 == 0 ? round : -round;
    }
    ck_assert(bbp_rounds(position, first, first + rounds) - sum + 7 * rounds <= 14 * rounds);
}
END_TEST

/* The guard digits rest on this bound. */
START_TEST(the_value_is_within_two_units)
{
    pi_job job;
    const pi_request request = {0};
    ck_assert_ok(job_open(&job, test_context(0), &request));
    tri_int x;
    mpz_t error, view;
    tri_int_init(&x);
    mpz_init(error);
    for (uint64_t point = 1; point < 4 * REFERENCE_DIGITS; point += 1 + test_random_below(point / 8 + 1)) {
        ck_assert_ok(pi_value(&job, &x, point));
        machin(error, 2, point);
        mpz_sub(error, error, view_of(view, &x));
        ck_assert_int_le(mpz_cmpabs_ui(error, 1), 0);
    }
    mpz_clear(error);
    tri_int_clear(&x);
    job_close(&job);
    tri_ctx_free(job.ctx);
}
END_TEST

/* Verifies 1000 digits after adding 2^bit to the value, if bit is not 0, and after flipping bits of one character. */
static const char *verify_damaged(uint64_t bit, size_t place, char flip)
{
    enum { POINT = 3456 };
    const pi_request request = {1000, 10, .guard_digits = PI_GUARD_DIGITS};
    tri_ctx *ctx = test_context(0);
    pi_result result;
    ck_assert_ok(pi_compute(ctx, &result, &request));
    result.text[place] = (char)(result.text[place] ^ flip);

    pi_job job;
    tri_int x, damage;
    tri_int_init(&x);
    tri_int_init(&damage);
    ck_assert_ok(job_open(&job, ctx, &request));
    ck_assert_ok(pi_value(&job, &x, POINT));
    ck_assert_ok(tri_int_set_u64(ctx, &damage, bit != 0));
    ck_assert_ok(tri_int_shift_left(ctx, &damage, &damage, bit));
    ck_assert_ok(tri_int_add(ctx, &x, &x, &damage));
    const tri_status status = pi_verify(&job, &result, &x, POINT);
    tri_int_clear(&x);
    tri_int_clear(&damage);
    pi_result_free(&result);
    job_close(&job);
    tri_ctx_free(ctx);
    return status == TRI_ERR_CHECK ? result.mismatch : tri_status_text(status);
}

START_TEST(verification_finds_damage)
{
    ck_assert_str_eq(verify_damaged(0, 0, 0), tri_status_text(TRI_OK));
    assert_holds(verify_damaged(140, 0, 0), "Bellard");
    assert_holds(verify_damaged(2000, 0, 0), "residue");
    assert_holds(verify_damaged(0, 0, 1), "residue");
    assert_holds(verify_damaged(0, 500, 1), "residue");
    assert_holds(verify_damaged(0, 1001, 1), "residue");
}
END_TEST

START_TEST(short_results)
{
    assert_prints(run(WORDS("pi", "0")), "3.\n");
    assert_prints(run(WORDS("pi", "4")), "3.1415\n");
    assert_prints(run(WORDS("pi", "16", "--hex")), "3.243f6a8885a308d3\n");
    ck_assert_str_eq(run(WORDS("pi", "767")).out + 2 + 758, "134999999\n");
}
END_TEST

START_TEST(hex_digits_from_the_millionth)
{
    const outcome result = run(WORDS("pi", "1_000_015", "--hex", "--verify"));
    ck_assert_int_eq(result.status, 0);
    ck_assert_int_eq(strncmp(result.out + 1 + 1000000, "26c65e52cb4593", 14), 0);
    assert_holds(result.err, "hexadecimal places 1000000 to 1000015 are 26c65e52cb4593");
    assert_holds(result.err, "modulo 2^64 - 59");
}
END_TEST

/* Of "3." and the digits with no newline, as Fabrice Bellard's libbf lists them. */
static const struct {
    const char *count, *sha1;
    off_t bytes;
} published[] = {{"1e6", "ec497f9b8b0aad5fe967d0916bff266972081f50  r\n", 1000002},
                 {"10M", "056fe739ad2e3b427691e4e62eef8936ce2a88e4  r\n", 10000002}};

static void become_sha1sum(void)
{
    execlp("sha1sum", "sha1sum", "r", (char *)NULL);
}

START_TEST(published_hashes)
{
    assert_prints(run(WORDS("pi", published[_i].count, "-o", "r")), "");
    ck_assert_int_eq(truncate("r", published[_i].bytes), 0);
    assert_prints(finish(start(WORDS(""), become_sha1sum)), published[_i].sha1);
}
END_TEST

START_TEST(too_many_digits)
{
    assert_refuses(run(WORDS("pi", "1e15", "-o", "r")), 1, "PB of memory, and this process may use");
    assert_refuses(run(WORDS("pi", "18446744073709551615", "--hex")), 1, "EB of memory");
    ck_assert_int_eq(count_files(), 0);
}
END_TEST

/* A sanitizer reserves terabytes of address space. */
#ifndef TRI_SANITIZED
static void limit_address_space(void)
{
    const rlim_t bytes = (rlim_t)80000 << 10;
    setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes});
}

START_TEST(what_fits_the_address_space_finishes)
{
    assert_prints(finish(start(WORDS("pi", "30"), limit_address_space)), "3.141592653589793238462643383279\n");
    assert_prints(finish(start(WORDS("pi", "1M", "--hex", "--threads", "64", "-o", "r"), limit_address_space)), "");
    char *digits = read_text("r");
    write_text("n", digits + 2);
    free(digits);
    assert_prints(finish(start(WORDS("mul", "n", "n", "--input-base=16", "--threads=64", "-or"), limit_address_space)),
                  "");
    assert_refuses(finish(start(WORDS("pi", "100M"), limit_address_space)), 1, "this process may use 81.9 MB");
}
END_TEST
#endif

void add_pi_tests(Suite *suite)
{
    TCase *tcase = command_case(suite, "pi");
    tcase_add_test(tcase, every_small_count);
    tcase_add_test(tcase, every_base);
    test_on_each_backend(tcase, random_counts_and_threads);
    tcase_add_test(tcase, late_terms_match_their_definition);
    tcase_add_test(tcase, blocks_lose_their_common_factor);
    tcase_add_test(tcase, blocks_of_recycled_pages_stay_apart);
    tcase_add_loop_test(tcase, late_rounds_of_bellards_formula, 0, 3);
    tcase_add_test(tcase, the_value_is_within_two_units);
    tcase_add_test(tcase, verification_finds_damage);
    tcase_add_test(tcase, short_results);
    tcase_add_test(tcase, hex_digits_from_the_millionth);
    tcase_add_test(tcase, too_many_digits);
#ifndef TRI_SANITIZED
    tcase_add_test(tcase, what_fits_the_address_space_finishes);
#endif
    tcase_add_loop_test(command_case(suite, "published"), published_hashes, 0, COUNT_OF(published));
}
