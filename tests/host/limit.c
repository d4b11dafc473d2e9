/* The memory limit: under any, a call gives its usual result or TRI_ERR_MEMORY, and all that it allocates but its
 * results stays within the limit. */
#include "host.h"

#include "limbs/mul/prepared.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static tri_status run_under(size_t limit, uint64_t usual, const workload *w, tri_ctx *ctx, const inputs *in)
{
    test_ledger ledger = {0};
    test_use_ledger(ctx, &ledger);
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, limit));
    const outcome result = run_counted_workload(w, ctx, in, &ledger.live_bytes);
    const size_t an = tri_int_limb_count(&in->a), peak = ledger.peak_bytes;
    expect(result.status == TRI_OK ? result.digest == usual : result.status == TRI_ERR_MEMORY && result.integers_kept,
           "%s, %zu and %zu limbs, %s, limit %zu: %s, but the outputs are wrong or the status is", w->name, an, in->n,
           tri_ctx_backend(ctx), limit, tri_status_text(result.status));
    /* A call that fails has given back the room for its results, so their size is not known. */
    expect(result.status != TRI_OK || peak <= limit + result.exempt_bytes,
           "%s, %zu and %zu limbs, %s: a peak of %zu bytes, with a limit of %zu and results of %zu", w->name, an, in->n,
           tri_ctx_backend(ctx), peak, limit, result.exempt_bytes);
    expect(ledger.live_bytes == 0, "%s leaked under a limit of %zu", w->name, limit);
    ck_assert_ok(tri_ctx_set_allocator(ctx, NULL));
    return result.status;
}

START_TEST(any_memory_limit_holds)
{
    inputs in = inputs_new(LARGE_LIMBS);
    const uint64_t inputs_before = inputs_digest(&in);
    tri_ctx *ctx = test_context(_i);
    for (int i = 0; i < workload_count(); i++) {
        const workload *w = workload_at(i);
        const uint64_t usual = usual_digest(w, &in);
        for (size_t limit = 1; limit < 400 * LARGE_LIMBS; limit = limit < 1000 ? 3000 : 4 * limit)
            run_under(limit, usual, w, ctx, &in);
        ck_assert_ok(tri_ctx_set_memory_limit(ctx, 0));
        expect_digest(usual, w, ctx, &in);
        expect(inputs_digest(&in) == inputs_before, "%s changed its inputs", w->name);
    }
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

/* The limit is a small part of the long operand, and is all the same enough. */
START_TEST(lopsided_calls_fit_a_small_limit)
{
    static const size_t short_sizes[] = {2, 900};
    enum { LONG_LIMBS = 150000, LIMIT = 180000 };
    tri_ctx *ctx = test_threaded_context(0, (unsigned)_i);
    for (size_t s = 0; s < COUNT_OF(short_sizes); s++) {
        inputs in = lopsided_inputs_new(LONG_LIMBS + test_random_below(1000), short_sizes[s]);
        for (const workload *w = lopsided_workloads; w->name != NULL; w++)
            expect(run_under(LIMIT, usual_digest(w, &in), w, ctx, &in) == TRI_OK, "%s by %zu limbs was refused",
                   w->name, in.n);
        inputs_free(&in);
    }
    tri_ctx_free(ctx);
}
END_TEST

/* The limit is in limbs for each of n, and is too little for the call in one piece. */
START_TEST(what_does_not_fit_is_split)
{
    static const struct {
        const char *name;
        size_t limit;
    } rows[] = {{"tri_int_mul", 1},          {"tri_int_mul_cyclic", 1},    {"tri_int_mul_cyclic at any size", 1},
                {"tri_int_mul_prepared", 1}, {"tri_int_div_trunc", 4},     {"tri_int_sqrt with no root", 4},
                {"tri_convolve_mod", 2},     {"tri_convolve_self_mod", 2}, {"tri_convolve_cyclic_mod", 2},
                {"tri_convolve_u64", 2},     {"tri_convolve_i64", 2}};
    inputs in = inputs_new(4000 + test_random_below(1000));
    tri_ctx *ctx = test_context(0);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const workload *w = workload_named(rows[i].name);
        expect(run_under(rows[i].limit * in.n * sizeof(tri_limb), usual_digest(w, &in), w, ctx, &in) == TRI_OK,
               "%s of %zu limbs was refused", w->name, in.n);
    }
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

START_TEST(short_products_need_no_scratch)
{
    static const char *const names[] = {"tri_int_mul",      "tri_int_mul_cyclic",    "tri_int_mul_cyclic at any size",
                                        "tri_convolve_mod", "tri_convolve_self_mod", "tri_convolve_cyclic_mod",
                                        "tri_convolve_u64", "tri_convolve_i64"};
    inputs in = inputs_new(300 + test_random_below(700));
    tri_ctx *ctx = test_context(_i);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const workload *w = workload_named(names[i]);
        ck_assert_ok(run_under(1, usual_digest(w, &in), w, ctx, &in));
    }
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

START_TEST(prepared_operands_count_against_the_limit)
{
    enum { N = 2000, USES = 100 };
    tri_limb *b = test_limbs(N, FILL_RANDOM);
    tri_ctx *ctx = test_context(_i);
    for (size_t limit = 4 * N * sizeof *b, stored = 0; stored < 3; limit *= 2) {
        ck_assert_uint_lt(limit, 1000 * N * sizeof *b);
        ck_assert_ok(tri_ctx_set_memory_limit(ctx, limit));
        tri_nat_prepared prepared;
        ck_assert_ok(tri_nat_prepare_for_uses(ctx, &prepared, b, N, N, 0, USES));
        ck_assert(prepared.transform != NULL ? ctx->scratch_bytes >= 6 * N * sizeof *b : stored == 0);
        ck_assert_uint_le(ctx->scratch_bytes, limit);
        stored += prepared.transform != NULL;
        tri_nat_release(&prepared);
        ck_assert_uint_eq(ctx->scratch_bytes, 0);
    }
    tri_ctx_free(ctx);
    free(b);
}
END_TEST

/* The least limit has no room for the pool, and each of the others is less than a pool's size above the last. */
START_TEST(pool_counts_against_the_limit)
{
    inputs in = lopsided_inputs_new(40000, 2);
    tri_ctx *ctx = test_threaded_context(0, 16);
    for (const workload *w = lopsided_workloads; w->name != NULL; w++) {
        const uint64_t usual = usual_digest(w, &in);
        for (size_t limit = 1; limit < 1000; limit += 333)
            run_under(limit, usual, w, ctx, &in);
    }
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

START_TEST(limit_holds_on_threads)
{
    static const char *const names[] = {"tri_int_mul", "tri_int_get_text", "tri_int_set_text", "tri_int_product"};
    inputs in = inputs_new(THREADED_LIMBS);
    tri_ctx *ctx = test_threaded_context(0, HOST_THREADS);
    const workload *w = workload_named(names[_i]);
    const uint64_t usual = usual_digest(w, &in);
    for (size_t limbs = 12; limbs < 100; limbs *= 3)
        ck_assert_ok(run_under(limbs * THREADED_LIMBS * sizeof(tri_limb), usual, w, ctx, &in));
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

/* A sanitizer's malloc holds on to what is freed. */
#if defined(__linux__) && !defined(TRI_SANITIZED)
static size_t resident_bytes(void)
{
    char line[100] = "", *second;
    FILE *file = fopen("/proc/self/statm", "r");
    ck_assert(file != NULL && fgets(line, sizeof line, file) != NULL);
    fclose(file);
    (void)strtoul(line, &second, 10);
    return strtoul(second, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE);
}

/* The second round matters: by then glibc's malloc serves such blocks from its heap, and keeps them. */
START_TEST(trimming_gives_memory_back)
{
    enum { N = 300000, SLACK = 3 << 20 };
    tri_limb *a = test_limbs(N + 1, FILL_RANDOM), *r = test_limbs(2 * N, FILL_RANDOM);
    tri_ctx *ctx = test_threaded_context(0, _i == 0 ? 1 : HOST_THREADS);
    const size_t before = resident_bytes();
    for (int round = 0; round < 3; round++) {
        ck_assert_ok(tri_limbs_mul(ctx, r, a, N, a + 1, N));
        ck_assert_uint_gt(resident_bytes(), before + SLACK);
        tri_ctx_trim(ctx);
        ck_assert_uint_lt(resident_bytes(), before + SLACK);
    }
    tri_ctx_free(ctx);
    free(a), free(r);
}
END_TEST
#endif

void add_limit_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "limit");
    test_on_each_backend(tcase, any_memory_limit_holds);
    tcase_add_loop_test(tcase, lopsided_calls_fit_a_small_limit, 1, 2);
    tcase_add_test(tcase, what_does_not_fit_is_split);
    test_on_each_backend(tcase, short_products_need_no_scratch);
    test_on_each_backend(tcase, prepared_operands_count_against_the_limit);
#if defined(__linux__) && !defined(TRI_SANITIZED)
    tcase_add_loop_test(tcase, trimming_gives_memory_back, 0, 2);
#endif

    tcase = test_case(suite, "threaded limit");
    tcase_add_test(tcase, pool_counts_against_the_limit);
    tcase_add_loop_test(tcase, limit_holds_on_threads, 0, 4);
}
