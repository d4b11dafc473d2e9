/* The context's settings, the default context, and the fixed texts. */
#include "core.h"

#include "core/memory.h"
#include "core/system/quota.h"

#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>

START_TEST(unknown_backend_is_refused)
{
    tri_ctx *ctx = test_context(_i);
    ck_assert_int_eq(tri_ctx_set_backend(ctx, "abacus"), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ctx_set_backend(ctx, NULL), TRI_ERR_ARGUMENT);
    ck_assert_str_eq(tri_ctx_backend(ctx), tri_backend_name((unsigned)_i));
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(environment_forces_a_backend)
{
    const char *name = tri_backend_name((unsigned)_i);
    tri_ctx *ctx = NULL;
    setenv("TRIPRIME_BACKEND", name, 1);
    ck_assert_ok(tri_ctx_new(&ctx));
    ck_assert_str_eq(tri_ctx_backend(ctx), name);
    ck_assert_str_eq(tri_ctx_backend(NULL), name);
    tri_ctx_free(ctx);
    unsetenv("TRIPRIME_BACKEND");
}
END_TEST

START_TEST(environment_with_a_foreign_backend_is_refused)
{
    tri_ctx *ctx = NULL;
    ck_assert_ok(tri_ctx_new(&ctx));
    const char *foreign = tri_ctx_set_backend(ctx, "neon") == TRI_OK ? "avx2" : "neon";
    tri_ctx_free(ctx);

    ctx = NULL;
    setenv("TRIPRIME_BACKEND", _i == 0 ? "abacus" : foreign, 1);
    ck_assert_int_eq(tri_ctx_new(&ctx), TRI_ERR_ARGUMENT);
    ck_assert_ptr_null(ctx);
    ck_assert_ptr_null(tri_ctx_backend(NULL));
    const tri_limb a = 3;
    tri_limb r[2];
    ck_assert_int_eq(tri_limbs_sqr(NULL, r, &a, 1), TRI_ERR_ARGUMENT);

    setenv("TRIPRIME_BACKEND", "", 1);
    ck_assert_ok(tri_limbs_sqr(NULL, r, &a, 1));
    ck_assert_str_eq(tri_ctx_backend(NULL), tri_backend_name(0));
    unsetenv("TRIPRIME_BACKEND");
}
END_TEST

START_TEST(default_context_has_no_settings)
{
    ck_assert_int_eq(tri_ctx_new(NULL), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ctx_set_threads(NULL, 2), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ctx_set_memory_limit(NULL, 1), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ctx_set_backend(NULL, "portable"), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ctx_set_check(NULL, true), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ctx_set_allocator(NULL, NULL), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ctx_set_progress(NULL, NULL, NULL), TRI_ERR_ARGUMENT);
    ck_assert_uint_eq(tri_ctx_threads(NULL), 1);
    tri_ctx_trim(NULL);
    tri_ctx_free(NULL);
}
END_TEST

START_TEST(thread_count_is_bounded_and_follows_the_affinity)
{
    tri_ctx *ctx = test_context(0);
    ck_assert_uint_eq(tri_ctx_threads(ctx), 1);
    ck_assert_ok(tri_ctx_set_threads(ctx, 1024));
    ck_assert_int_eq(tri_ctx_set_threads(ctx, 1025), TRI_ERR_TOO_LARGE);
    ck_assert_uint_eq(tri_ctx_threads(ctx), 1024);
#ifdef CPU_COUNT
    cpu_set_t all, one;
    ck_assert_int_eq(sched_getaffinity(0, sizeof all, &all), 0);
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    ck_assert_int_eq(sched_setaffinity(0, sizeof one, &one), 0);
    ck_assert_ok(tri_ctx_set_threads(ctx, 0));
    ck_assert_uint_eq(tri_ctx_threads(ctx), 1);
    ck_assert_int_eq(sched_setaffinity(0, sizeof all, &all), 0);
    ck_assert_ok(tri_ctx_set_threads(ctx, 0));
    ck_assert_uint_eq(tri_ctx_threads(ctx), tri_min((size_t)CPU_COUNT(&all), tri_cpu_quota("")));
#endif
    tri_ctx_free(ctx);
}
END_TEST

static void *fill_default_cache(void *ledger)
{
    const test_ledger *accounts = ledger;
    tri_ctx *ctx = NULL;
    ck_assert_ok(tri_enter(&ctx));
    test_use_ledger(ctx, ledger);
    ck_assert_ptr_nonnull(tri_workspace(ctx, (size_t)100 << 20));
    ck_assert_ok(tri_leave(ctx, TRI_OK));
    ck_assert_uint_eq(accounts->live_bytes, 0);
    ck_assert_ptr_nonnull(tri_workspace(ctx, (size_t)1 << 20));
    ck_assert_ok(tri_leave(ctx, TRI_OK));
    ck_assert_uint_gt(accounts->live_bytes, 0);
    return NULL;
}

START_TEST(default_cache_is_bounded_and_ends_with_its_thread)
{
    test_ledger ledger = {0};
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, fill_default_cache, &ledger), 0);
    ck_assert_int_eq(pthread_join(thread, NULL), 0);
    ck_assert_uint_eq(ledger.live_bytes, 0);
}
END_TEST

START_TEST(each_status_has_its_own_text)
{
    for (int a = TRI_OK; a <= TRI_ERR_CHECK + 1; a++) {
        for (int b = TRI_OK; b < a; b++)
            ck_assert_str_ne(tri_status_text((tri_status)a), tri_status_text((tri_status)b));
    }
}
END_TEST

START_TEST(version_macros_match_the_library)
{
    char text[32];
    snprintf(text, sizeof text, "%d.%d.%d", TRI_VERSION_MAJOR, TRI_VERSION_MINOR, TRI_VERSION_PATCH);
    ck_assert_str_eq(tri_version(), text);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("core");
    TCase *tcase = test_case(suite, "context");
    test_on_each_backend(tcase, unknown_backend_is_refused);
    test_on_each_backend(tcase, environment_forces_a_backend);
    tcase_add_loop_test(tcase, environment_with_a_foreign_backend_is_refused, 0, 2);
    tcase_add_test(tcase, default_context_has_no_settings);
    tcase_add_test(tcase, thread_count_is_bounded_and_follows_the_affinity);
    tcase_add_test(tcase, default_cache_is_bounded_and_ends_with_its_thread);
    tcase_add_test(tcase, each_status_has_its_own_text);
    tcase_add_test(tcase, version_macros_match_the_library);
    add_cpu_tests(suite);
    add_estimate_tests(suite);
    add_memory_tests(suite);
    add_parallel_tests(suite);
    return suite;
}
