/* Products on disk against GMP, and all that is built on them against the same work in memory. */
#include "suite.h"

#include "limbs/mul/mul.h"

#include <gmp.h>
#include <stdlib.h>
#include <string.h>

static tri_limb *filled(size_t n, int kind)
{
    tri_limb *x = allocate_zeros(n * sizeof *x);
    test_fill(x, n, kind % 3 == 0 ? FILL_RANDOM : kind % 3 == 1 ? FILL_ONES : FILL_RUNS);
    return x;
}

/* Modulo B^cyclic - 1 unless that is 0; a square if bn is 0. Returns the bytes moved, in lengths of the result. */
static uint64_t compare(tri_ctx *ctx, size_t an, size_t bn, size_t cyclic, int kind)
{
    tri_limb *a = filled(an, kind), *b = bn != 0 ? filled(bn, kind) : a;
    bn = bn != 0 ? bn : an;
    const size_t rn = cyclic != 0 ? cyclic : an + bn;
    tri_limb *r = test_guarded_new(rn * sizeof *r), *expected = allocate_zeros((an + bn) * sizeof *r);
    const tri_scratch_use before = tri_ctx_scratch_use(ctx);
    ck_assert_ok(cyclic != 0 ? tri_nat_mul_cyclic(ctx, r, rn, a, an, b, bn) : tri_limbs_mul(ctx, r, a, an, b, bn));
    const tri_scratch_use after = tri_ctx_scratch_use(ctx);
    tri_ctx *plain = test_context(0);
    if (an < 3 * (size_t)DISK_LIMBS) /* GMP would take seconds on the longer ones */
        mpn_mul(expected, a, (mp_size_t)an, b, (mp_size_t)bn);
    else
        ck_assert_ok(tri_limbs_mul(plain, expected, a, an, b, bn));
    if (cyclic != 0)
        mpn_add_1(expected, expected, (mp_size_t)rn,
                  mpn_add(expected, expected, (mp_size_t)rn, expected + rn, (mp_size_t)(an + bn - rn)));
    expect(memcmp(r, expected, rn * sizeof *r) == 0, "%zu by %zu limbs in %zu, kind %d, %s: wrong", an, bn, rn, kind,
           tri_ctx_backend(ctx));
    tri_ctx_free(plain);
    test_guarded_free(r, rn * sizeof *r);
    free(expected);
    if (b != a)
        free(b);
    free(a);
    return (after.read + after.written - before.read - before.written) / (rn * sizeof *r);
}

/* The passes move some 25 lengths of a product, whatever its size. */
static void expect_passes(uint64_t moved)
{
    expect(moved >= 12 && moved <= 30, "%u lengths of the result were moved", (unsigned)moved);
}

/* The way that a product takes, and so its traffic, depends on its lengths. Those here are fixed, and well on disk. */
static void compare_fixed_shapes(tri_ctx *ctx, size_t n)
{
    const size_t an = n + n / 4, rn = tri_nat_cyclic_size(ctx, an);
    expect_passes(compare(ctx, an, n - 1, 0, 0));
    expect_passes(compare(ctx, an, 0, 0, 0));
    ck_assert_uint_ge(compare(ctx, rn, rn - n / 4, rn, 0), 12);
}

static void compare_random_shapes(tri_ctx *ctx, size_t n, int kind)
{
    const size_t an = n + test_random_below(n / 2), rn = tri_nat_cyclic_size(ctx, an);
    compare(ctx, an, n - test_random_below(n / 8), 0, kind);
    compare(ctx, an, 0, 0, kind);
    compare(ctx, rn, kind == 2 ? 0 : rn, rn, kind);
}

START_TEST(products_match_gmp)
{
    tri_ctx *ctx = disk_context(_i, 1, SMALL_LIMIT, 0);
    test_ledger ledger = {0};
    test_use_ledger(ctx, &ledger);
    compare_fixed_shapes(ctx, DISK_LIMBS);
    expect_passes(compare(ctx, 16385, 16384, 0, 1)); /* the last row has one limb */
    ck_assert_uint_le(tri_ctx_scratch_use(ctx).peak, 3 * sizeof(tri_limb) * DISK_LIMBS * 5); /* five squares */
    const size_t limit = SMALL_LIMIT + test_random_below(SMALL_LIMIT / 2);
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, limit));
    for (int kind = 1; kind < 3; kind++)
        compare_random_shapes(ctx, DISK_LIMBS, kind);
    ck_assert_uint_le(ledger.peak_bytes, limit);
    tri_ctx_free(ctx);
}
END_TEST

/* Coefficients are narrower than a limb here. */
START_TEST(long_products_take_the_same_passes)
{
    tri_ctx *ctx = disk_context(0, 3, 3000000, 0);
    expect_passes(compare(ctx, 750001, 600000, 0, 0));
    const size_t rn = tri_nat_cyclic_size(ctx, 600000);
    ck_assert_uint_ne(rn & (rn - 1), 0);
    ck_assert_uint_ge(compare(ctx, rn, rn - 1, rn, 1), 12);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(threads_share_the_tiles)
{
    tri_ctx *ctx = disk_context(0, (unsigned)_i, 1500000, _i == 2 ? TRI_SCRATCH_UNCACHED : 0);
    compare_fixed_shapes(ctx, 4 * (size_t)DISK_LIMBS);
    if (_i > 2)
        compare_random_shapes(ctx, 4 * (size_t)DISK_LIMBS, 1);
    tri_ctx_free(ctx);
}
END_TEST

/* The edges move with the size of a back end's tables, so this takes the one that every machine has. */
START_TEST(other_ways_serve_at_the_edges)
{
    tri_ctx *ctx = disk_context(0, 1, SMALL_LIMIT, 0);
    ck_assert_ok(tri_ctx_set_backend(ctx, "portable"));
    ck_assert_uint_eq(compare(ctx, 50000, 1500, 0, 0), 0);
    for (int kind = 0; kind < 3; kind++) { /* a few blocks in memory */
        ck_assert_uint_eq(compare(ctx, 6000, 5000, 0, kind), 0);
        ck_assert_uint_eq(compare(ctx, 5500 + (size_t)kind, 0, 0, kind), 0);
    }
    ck_assert_uint_gt(compare(ctx, 250000, 200000, 0, 0), 30); /* in blocks, since even its tiles do not fit */
    ck_assert_ok(tri_ctx_set_check(ctx, true));
    ck_assert_uint_ge(compare(ctx, 32768, 32000, 32768, 0), 12);
    tri_ctx_free(ctx);
}
END_TEST

static bool is_quadratic(const workload *w)
{
    return strstr(w->name, "mod") != NULL || strstr(w->name, "prime") != NULL;
}

START_TEST(all_integer_work_fits_the_limit)
{
    inputs in = inputs_new(DISK_LIMBS);
    tri_ctx *ctx = disk_context(0, (unsigned)_i, SMALL_LIMIT, 0);
    test_ledger ledger = {0};
    test_use_ledger(ctx, &ledger);
    for (const workload *w = integer_workloads; w->name != NULL; w++) {
        if (is_quadratic(w))
            continue;
        const outcome result = run_workload(w, ctx, &in);
        expect(result.status == TRI_OK, "%s: %s", w->name, tri_status_text(result.status));
        expect(result.digest == digest_in_memory(w, &in), "%s: a wrong result", w->name);
        expect(ledger.peak_bytes <= SMALL_LIMIT, "%s: a peak of %zu bytes", w->name, (size_t)ledger.peak_bytes);
    }
    ck_assert_uint_gt(tri_ctx_scratch_use(ctx).read, 0);
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

/* The bound is in lengths of the longest number. Blocks on disk would pass it, and blocks in memory would move nothing.
 */
static const struct {
    const char *name;
    uint64_t most_moved;
} long_work[] = {
    {"tri_int_div_floor", 130}, {"tri_int_sqrt", 130}, {"tri_int_get_text", 260}, {"tri_int_set_text", 130}};

START_TEST(division_roots_and_text_take_few_passes)
{
    inputs in = inputs_new(3 * (size_t)DISK_LIMBS);
    tri_ctx *ctx = disk_context(0, 2, SMALL_LIMIT, 0);
    const workload *w = workload_named(long_work[_i].name);
    const outcome result = run_workload(w, ctx, &in);
    ck_assert_ok(result.status);
    ck_assert_uint_eq(result.digest, digest_in_memory(w, &in));
    const tri_scratch_use use = tri_ctx_scratch_use(ctx);
    const uint64_t moved = (use.read + use.written) / (2 * in.n * sizeof(tri_limb));
    expect(moved >= 12 && moved <= long_work[_i].most_moved, "%s moved %u lengths", w->name, (unsigned)moved);
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

static bool count_down(void *user, const char *phase, double done)
{
    (void)phase, (void)done;
    return --*(size_t *)user != 0;
}

START_TEST(a_product_may_be_cancelled_anywhere)
{
    inputs in = inputs_new(DISK_LIMBS);
    tri_ctx *ctx = disk_context(0, 1, SMALL_LIMIT, 0);
    tri_int r = {0};
    size_t cancelled = 0;
    for (size_t at = 1, left = 0; left == 0; at += 1 + test_random_below(at / 4 + 1)) {
        left = at;
        ck_assert_ok(tri_ctx_set_progress(ctx, count_down, &left));
        const tri_status status = tri_int_mul(ctx, &r, &in.b, &in.ones);
        ck_assert_int_eq(status, left == 0 ? TRI_ERR_CANCELLED : TRI_OK);
        ck_assert_int_eq(tri_int_sign(&r) == 0, left == 0);
        ck_assert_int_le(open_files(), mapped_files());
        cancelled += left == 0;
    }
    ck_assert_uint_gt(cancelled, 20);
    tri_int_clear(&r);
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

typedef struct {
    const char *phase;
    double done;
    int passes, steps;
} pass_count;

static bool count_passes(void *user, const char *phase, double done)
{
    pass_count *seen = user;
    seen->passes += strcmp(phase, seen->phase) != 0 || done < seen->done;
    seen->steps += done > seen->done;
    seen->phase = phase;
    seen->done = done;
    return true;
}

/* Two operands go to disk, their columns take 1 + 3 passes and the rows 3, and two more bring the result back. */
START_TEST(progress_is_told_by_whole_passes)
{
    inputs in = inputs_new(DISK_LIMBS);
    tri_ctx *ctx = disk_context(0, 1, SMALL_LIMIT, 0);
    pass_count seen = {.phase = ""};
    ck_assert_ok(tri_ctx_set_progress(ctx, count_passes, &seen));
    ck_assert_ok(tri_int_mul(ctx, &in.a, &in.b, &in.ones));
    ck_assert_int_eq(seen.passes, 11);
    ck_assert_int_gt(seen.steps, 3 * seen.passes);
    inputs_free(&in);
    tri_ctx_free(ctx);
}
END_TEST

void add_product_tests(Suite *suite)
{
    TCase *tcase = disk_case(suite, "products");
    test_on_each_backend(tcase, products_match_gmp);
    tcase_add_test(tcase, long_products_take_the_same_passes);
    tcase_add_test(tcase, other_ways_serve_at_the_edges);
    tcase_add_test(tcase, progress_is_told_by_whole_passes);
    tcase_add_test(tcase, a_product_may_be_cancelled_anywhere);
    tcase_add_loop_test(disk_case(suite, "long work"), division_roots_and_text_take_few_passes, 0,
                        (int)COUNT_OF(long_work));
    tcase_add_loop_test(disk_case(suite, "integers"), all_integer_work_fits_the_limit, 2, 3);
    tcase_add_loop_test(disk_case(suite, "threaded products"), threads_share_the_tiles, 2, 4);
}
