/* Runs a program's suite, with a printed seed. */
#include "support/support.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static uint64_t seed;

static void restart_random(void)
{
    test_seed(seed);
}

TCase *test_case(Suite *suite, const char *name)
{
    TCase *tcase = tcase_create(name);
    tcase_set_timeout(tcase, 300);
    tcase_set_tags(tcase, name);
    tcase_add_checked_fixture(tcase, restart_random, NULL);
    suite_add_tcase(suite, tcase);
    return tcase;
}

void test_on_each_backend(TCase *tcase, const TTest *test)
{
    int count = 0;
    while (tri_backend_name((unsigned)count) != NULL)
        count++;
    tcase_add_loop_test(tcase, test, 0, count);
}

tri_ctx *test_context(int backend)
{
    tri_ctx *ctx = NULL;
    ck_assert_ok(tri_ctx_new(&ctx));
    ck_assert_ok(tri_ctx_set_backend(ctx, tri_backend_name((unsigned)backend)));
    return ctx;
}

tri_ctx *test_threaded_context(int backend, unsigned threads)
{
    tri_ctx *ctx = test_context(backend);
    ck_assert_ok(tri_ctx_set_threads(ctx, threads));
    return ctx;
}

int main(void)
{
    const char *given = getenv("TRIPRIME_SEED");
    seed = given != NULL ? strtoull(given, NULL, 0) : (uint64_t)time(NULL);
    printf("TRIPRIME_SEED=%" PRIu64 "\n", seed);
    fflush(stdout);

    SRunner *runner = srunner_create(test_suite());
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
