/* The work of a call, and that between two polls, by a count and not by a clock. The linker's --wrap sends the
 * library's small products and one-pass operations through here. A limb of a pass counts 1, and so do 64 products of
 * two limbs: about a nanosecond. Transforms are not counted, since the engine polls around each. */
#include "host.h"

#include "limbs/div/word/limb.h"
#include "limbs/linear/linear.h"
#include "limbs/mul/check.h"
#include "limbs/mul/small.h"

enum { MOST_WORK = 3 << 19, LONG_LIMBS = 2000000 };

typedef struct {
    size_t since_poll, most;
} meter;

static _Thread_local meter work;

/* Declares real_NAME, and begins the function that stands in for NAME. */
#define COUNTED(type, name, ...)                                                                                       \
    __typeof__(name) real_##name __asm__("__real_" #name), counted_##name __asm__("__wrap_" #name);                    \
    type counted_##name(__VA_ARGS__)

COUNTED(void *, memmove, void *to, const void *from, size_t bytes)
{
    work.since_poll += bytes / sizeof(tri_limb);
    return real_memmove(to, from, bytes);
}

COUNTED(void *, memset, void *to, int value, size_t bytes)
{
    work.since_poll += bytes / sizeof(tri_limb);
    return real_memset(to, value, bytes);
}

COUNTED(void, tri_small_mul, const tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
        size_t bn)
{
    work.since_poll += an + an * bn / 64;
    real_tri_small_mul(ctx, r, a, an, b, bn);
}

COUNTED(tri_limb, tri_nat_divide_1, tri_limb *q, tri_limb high, const tri_limb *a, size_t n, tri_limb d)
{
    work.since_poll += n;
    return real_tri_nat_divide_1(q, high, a, n, d);
}

COUNTED(void, tri_nat_complement, tri_limb *r, const tri_limb *a, size_t n)
{
    work.since_poll += n;
    real_tri_nat_complement(r, a, n);
}

#define COUNTED_SUM(name)                                                                                              \
    COUNTED(tri_limb, name##_n, tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n)                           \
    {                                                                                                                  \
        work.since_poll += n;                                                                                          \
        return real_##name##_n(r, a, b, n);                                                                            \
    }                                                                                                                  \
    COUNTED(tri_limb, name, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)                   \
    {                                                                                                                  \
        work.since_poll += bn;                                                                                         \
        return real_##name(r, a, an, b, bn);                                                                           \
    }

#define COUNTED_BY_WORD(name, word)                                                                                    \
    COUNTED(tri_limb, name, tri_limb *r, const tri_limb *a, size_t n, word b)                                          \
    {                                                                                                                  \
        work.since_poll += n;                                                                                          \
        return real_##name(r, a, n, b);                                                                                \
    }

COUNTED_SUM(tri_nat_add)
COUNTED_SUM(tri_nat_sub)
COUNTED_BY_WORD(tri_nat_mul_1, tri_limb)
COUNTED_BY_WORD(tri_nat_addmul_1, tri_limb)
COUNTED_BY_WORD(tri_nat_submul_1, tri_limb)
COUNTED_BY_WORD(tri_nat_lshift, unsigned)
COUNTED_BY_WORD(tri_nat_rshift, unsigned)

static _Thread_local bool checks_fail;

COUNTED(tri_status, tri_nat_check_product, tri_ctx *ctx, const tri_limb *r, const tri_limb *a, size_t an,
        const tri_limb *b, size_t bn)
{
    return checks_fail ? TRI_ERR_CHECK : real_tri_nat_check_product(ctx, r, a, an, b, bn);
}

static bool note_poll(void *user, const char *phase, double done)
{
    (void)user, (void)phase, (void)done;
    work = (meter){0, tri_max(work.most, work.since_poll)};
    return true;
}

static void expect_polls(const workload *w, const inputs *in, size_t limit)
{
    tri_ctx *ctx = test_context(0);
    ck_assert_ok(tri_ctx_set_progress(ctx, note_poll, NULL));
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, limit));
    work = (meter){0};
    ck_assert_ok(run_workload(w, ctx, in).status);
    note_poll(NULL, NULL, 1);
    expect(work.most <= MOST_WORK, "%s, %zu and %zu limbs, limit %zu: work of %zu with no poll", w->name,
           tri_int_limb_count(&in->a), in->n, limit, work.most);
    tri_ctx_free(ctx);
}

START_TEST(every_workload_polls)
{
    inputs in = inputs_new(THREADED_LIMBS);
    for (int i = 0; i < workload_count(); i++)
        expect_polls(workload_at(i), &in, 0);
    inputs_free(&in);
}
END_TEST

/* Each long operand is such that one pass or one product over it is more work than is allowed. */
START_TEST(lopsided_calls_poll)
{
    static const struct {
        size_t an, bn, limit;
    } shapes[] = {{LONG_LIMBS, 2, 0}, {LONG_LIMBS / 8, 900, 0}, {LONG_LIMBS / 8, 900, 180000}};
    inputs in = lopsided_inputs_new(shapes[_i].an, shapes[_i].bn);
    for (const workload *w = lopsided_workloads; w->name != NULL; w++)
        expect_polls(w, &in, shapes[_i].limit);
    inputs_free(&in);
}
END_TEST

static bool refuse(void *calls, const char *phase, double done)
{
    (void)phase, (void)done;
    return ++*(int *)calls < 2;
}

/* A sum in place cannot be taken back, so it runs to its end. The callback then works as before. */
START_TEST(a_pass_in_place_is_whole)
{
    inputs in = lopsided_inputs_new(300000, 2);
    tri_ctx *ctx = test_context(0);
    tri_int x = {0}, twice = {0};
    int calls = 0;
    ck_assert_ok(tri_int_shift_left(ctx, &twice, &in.a, 1));
    ck_assert_ok(tri_int_shift_left(ctx, &x, &in.a, 64));
    ck_assert_ok(tri_int_set(ctx, &x, &in.a));
    ck_assert_ok(tri_ctx_set_progress(ctx, refuse, &calls));
    ck_assert_ok(tri_int_add(ctx, &x, &x, &x));
    ck_assert_int_eq(tri_int_shift_left(ctx, &x, &x, 640), TRI_ERR_CANCELLED);
    ck_assert_int_eq(tri_int_cmp(&x, &twice), 0);
    tri_int_clear(&x);
    tri_int_clear(&twice);
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

/* x = odd * 2^twos, and y = other * 2^other_twos. */
static void expect_linear_work(const tri_int *odd, uint64_t twos, const tri_int *other, uint64_t other_twos)
{
    enum { MOST_PASSES = 12 };
    tri_int x = {0}, y = {0}, r = {0};
    ck_assert_ok(tri_int_shift_left(NULL, &x, odd, twos));
    ck_assert_ok(tri_int_shift_left(NULL, &y, other, other_twos));
    const size_t most = MOST_PASSES * (tri_int_limb_count(&x) + tri_int_limb_count(&y));
    work = (meter){0};
    ck_assert_ok(tri_int_gcd(NULL, &r, &x, &y));
    ck_assert_ok(tri_int_gcd(NULL, &r, &y, &x));
    ck_assert_uint_le(work.since_poll, 2 * most);
    ck_assert_uint_eq(tri_int_trailing_zeros(&r), tri_min(twos, other_twos));
    work = (meter){0};
    ck_assert_ok(tri_int_lcm(NULL, &r, &x, &y));
    ck_assert_uint_le(work.since_poll, most);
    if (other_twos > 0) {
        work = (meter){0};
        ck_assert_int_eq(tri_int_invert_mod(NULL, &r, &x, &y), TRI_ERR_DOMAIN);
        ck_assert_uint_le(work.since_poll, most);
    }
    tri_int_clear(&x);
    tri_int_clear(&y);
    tri_int_clear(&r);
}

/* Euclid's algorithm on the whole operands would be hundreds of passes. */
START_TEST(a_power_of_two_costs_a_gcd_no_steps)
{
    enum { LIMBS = 2000 };
    tri_int odd = {0}, other = {0};
    ck_assert_ok(tri_int_set_u64(NULL, &other, 3));
    ck_assert_ok(tri_int_pow(NULL, &other, &other, 40 * (uint64_t)LIMBS));
    for (uint64_t word = 1; word < 100000; word = 1000 * word + 1) {
        ck_assert_ok(tri_int_set_u64(NULL, &odd, word));
        expect_linear_work(&odd, 64 * (uint64_t)LIMBS - 1, &other, 0);
        expect_linear_work(&odd, 64 * (uint64_t)LIMBS, &other, 5);
        expect_linear_work(&odd, 32 * (uint64_t)LIMBS + 7, &other, 16 * (uint64_t)LIMBS + 9);
    }
    tri_int_clear(&odd);
    tri_int_clear(&other);
}
END_TEST

/* Without the check, each of these would go straight into the output's own limbs. */
START_TEST(short_products_are_checked)
{
    tri_ctx *ctx = test_context(0);
    tri_int a = {0}, word = {0}, r = {0};
    tri_prepared *prepared = NULL;
    ck_assert_ok(tri_int_set_u64(ctx, &word, 5));
    ck_assert_ok(tri_int_set_u64(ctx, &a, 3));
    ck_assert_ok(tri_int_pow(ctx, &a, &a, 40 * (uint64_t)_i));
    ck_assert_ok(tri_int_shift_left(ctx, &r, &word, 2000));
    ck_assert_ok(tri_prepared_new(ctx, &prepared, &a, 200));
    ck_assert_ok(tri_ctx_set_check(ctx, true));
    checks_fail = true;
    const tri_status statuses[] = {tri_int_mul(ctx, &r, &a, &word),
                                   tri_int_sqr(ctx, &r, &a),
                                   tri_int_mul_u64(ctx, &r, &a, 7),
                                   tri_int_mul_prepared(ctx, &r, &a, prepared),
                                   tri_int_pow(ctx, &r, &a, 3),
                                   tri_int_lcm(ctx, &r, &a, &word),
                                   tri_int_sum_products(ctx, &(tri_term){&r, &a, &word, false}, 1)};
    checks_fail = false;
    for (size_t i = 0; i < COUNT_OF(statuses); i++)
        ck_assert_msg(statuses[i] == TRI_ERR_CHECK, "call %zu", i);
    ck_assert_uint_eq(tri_int_trailing_zeros(&r), 2000);
    tri_prepared_free(prepared);
    tri_int_clear(&a);
    tri_int_clear(&word);
    tri_int_clear(&r);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(meter_sees_work)
{
    /* No back end takes a transform for operands this short. */
    enum { LIMBS = 24 };
    inputs in = inputs_new(LIMBS);
    work = (meter){0};
    ck_assert_ok(run_workload(workload_named("tri_int_mul"), NULL, &in).status);
    ck_assert_uint_ge(work.since_poll, 2 * LIMBS + 2 * LIMBS * LIMBS / 64);
    inputs_free(&in);
}
END_TEST

void add_poll_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "polls");
    tcase_add_test(tcase, meter_sees_work);
    tcase_add_test(tcase, a_power_of_two_costs_a_gcd_no_steps);
    tcase_add_loop_test(tcase, short_products_are_checked, 1, 4);
    tcase_add_test(tcase, a_pass_in_place_is_whole);
    tcase_add_test(tcase, every_workload_polls);
    tcase_add_loop_test(tcase, lopsided_calls_poll, 0, 3);
}
