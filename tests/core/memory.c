/* Blocks, their allocators, and the accounts of the memory limit. */
#include "core.h"

#include "core/memory.h"

#include <string.h>

START_TEST(blocks_are_aligned_and_whole)
{
    tri_ctx *ctx = test_context(0);
    for (size_t bytes = 0; bytes < 200; bytes++) {
        void *result = tri_alloc(ctx, bytes), *scratch = tri_scratch_new(ctx, bytes), *kept = tri_workspace(ctx, bytes);
        ck_assert(result != NULL && scratch != NULL && kept != NULL);
        ck_assert_uint_eq((uintptr_t)result % 16 + ((uintptr_t)scratch | (uintptr_t)kept) % TRI_LINE_BYTES, 0);
        memset(result, 1, bytes);
        memset(scratch, 2, bytes);
        memset(kept, 3, bytes);
        tri_free(result);
        tri_scratch_free(ctx, scratch);
    }
    ck_assert_uint_eq(ctx->scratch_bytes, 0);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(impossible_sizes_never_reach_the_allocator)
{
    test_ledger ledger = {0};
    tri_ctx *ctx = test_context(0);
    test_use_ledger(ctx, &ledger);
    for (size_t less = 0; less < 200; less++) {
        ck_assert_ptr_null(tri_alloc(ctx, SIZE_MAX - less));
        ck_assert_ptr_null(tri_scratch_new(ctx, SIZE_MAX - less));
        ck_assert_ptr_null(tri_workspace(ctx, SIZE_MAX - less));
    }
    ck_assert_uint_eq(ledger.calls, 0);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(block_returns_to_the_allocator_that_made_it)
{
    test_ledger first = {0}, second = {0};
    tri_ctx *ctx = test_context(0);
    test_use_ledger(ctx, &first);
    void *old = tri_alloc(ctx, 100);
    ck_assert_ptr_nonnull(tri_workspace(ctx, 5000));
    test_use_ledger(ctx, &second);
    ck_assert(first.live_bytes >= 100 && first.live_bytes < 5000);
    void *new = tri_alloc(ctx, 100);
    ck_assert_int_eq(tri_ctx_set_allocator(ctx, &(tri_allocator){0}), TRI_ERR_ARGUMENT);
    ck_assert_ok(tri_ctx_set_allocator(ctx, NULL));
    tri_free(tri_alloc(ctx, 100));
    tri_ctx_free(ctx);
    tri_free(old);
    tri_free(new);
    ck_assert_uint_eq(second.calls, 1);
    ck_assert_uint_eq(first.live_bytes + second.live_bytes, 0);
}
END_TEST

START_TEST(limit_holds_for_any_mix_of_scratch_and_kept_blocks)
{
    enum { LIMIT = 100000 };
    test_ledger ledger = {0};
    tri_ctx *ctx = test_context(0);
    test_use_ledger(ctx, &ledger);
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, LIMIT));
    void *scratch[4] = {NULL};
    for (int step = 0; step < 5000; step++) {
        const size_t slot = test_random_below(COUNT_OF(scratch));
        tri_scratch_free(ctx, scratch[slot]);
        const size_t room = tri_memory_room(ctx), bytes = test_random_below(4) ? test_random_below(LIMIT) : room;
        const bool kept = test_random_below(2);
        void *block = kept ? tri_workspace(ctx, bytes) : tri_scratch_new(ctx, bytes);
        expect(block != NULL || bytes > room || room == 0, "%zu bytes were refused, with room for %zu", bytes, room);
        scratch[slot] = kept ? NULL : block;
        if (test_random_below(2))
            (void)tri_keep(ctx, TRI_KEPT_ROOTS, test_random_below(LIMIT / 2));
    }
    for (size_t slot = 0; slot < COUNT_OF(scratch); slot++)
        tri_scratch_free(ctx, scratch[slot]);
    ck_assert(ledger.peak_bytes > LIMIT / 2 && ledger.peak_bytes <= LIMIT);
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, 1));
    ck_assert_uint_eq(ledger.live_bytes, 0);
    tri_ctx_free(ctx);
}
END_TEST

void add_memory_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "memory");
    tcase_add_test(tcase, blocks_are_aligned_and_whole);
    tcase_add_test(tcase, impossible_sizes_never_reach_the_allocator);
    tcase_add_test(tcase, block_returns_to_the_allocator_that_made_it);
    tcase_add_test(tcase, limit_holds_for_any_mix_of_scratch_and_kept_blocks);
}
