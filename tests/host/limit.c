/* The memory limit: under any, a call gives its usual result or TRI_ERR_MEMORY, and all that it allocates but its
 * results stays within the limit. */
#include "host.h"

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

void add_limit_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "limit");
    test_on_each_backend(tcase, any_memory_limit_holds);
    tcase_add_loop_test(tcase, lopsided_calls_fit_a_small_limit, 1, 2);
}
