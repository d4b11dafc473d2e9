/* malloc and pthread_create fail. The linker's --wrap sends the library's calls here. */
#include "host.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

typedef void *thread_main(void *);

void *real_malloc(size_t bytes) __asm__("__real_malloc");
void *rationed_malloc(size_t bytes) __asm__("__wrap_malloc");
int real_create(pthread_t *thread, const pthread_attr_t *attributes, thread_main *run,
                void *argument) __asm__("__real_pthread_create");
int rationed_create(pthread_t *thread, const pthread_attr_t *attributes, thread_main *run,
                    void *argument) __asm__("__wrap_pthread_create");

/* How many more calls succeed on this thread, and how many have been refused. */
typedef struct {
    size_t left, refused;
} ration;

static _Thread_local ration mallocs = {SIZE_MAX, 0}, threads = {SIZE_MAX, 0};

static bool take(ration *r)
{
    if (r->left == 0) {
        r->refused++;
        return false;
    }
    r->left--;
    return true;
}

void *rationed_malloc(size_t bytes)
{
    return take(&mallocs) ? real_malloc(bytes) : NULL;
}

int rationed_create(pthread_t *thread, const pthread_attr_t *attributes, thread_main *run, void *argument)
{
    return take(&threads) ? real_create(thread, attributes, run, argument) : EAGAIN;
}

START_TEST(work_goes_on_with_the_threads_that_start)
{
    static const char *const names[] = {"tri_int_mul", "tri_int_product", "tri_int_get_text"};
    inputs in = inputs_new(THREADED_LIMBS);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const workload *w = workload_named(names[i]);
        tri_ctx *ctx = test_threaded_context(0, HOST_THREADS);
        threads = (ration){(size_t)_i, 0};
        expect_digest(usual_digest(w, &in), w, ctx, &in);
        expect(threads.refused > 0, "%s is too small for threads", w->name);
        tri_ctx_free(ctx);
    }
    threads.left = SIZE_MAX;
    inputs_free(&in);
}
END_TEST

START_TEST(objects_made_without_a_context_may_fail)
{
    static const double haar[] = {0.7071067811865476, 0.7071067811865476};
    tri_ctx *ctx = NULL;
    tri_wavelet *built_in = NULL, *own = NULL;
    mallocs.left = 0;
    const tri_status statuses[] = {tri_ctx_new(&ctx), tri_wavelet_daubechies(&built_in, 4),
                                   tri_wavelet_new(&own, haar, 2, 1e-15)};
    mallocs.left = SIZE_MAX;
    for (size_t i = 0; i < COUNT_OF(statuses); i++)
        ck_assert_int_eq(statuses[i], TRI_ERR_MEMORY);
    ck_assert(ctx == NULL && built_in == NULL && own == NULL);
}
END_TEST

/* A workload during which malloc works `left` times. */
static _Thread_local struct {
    const workload *w;
    size_t left;
} starved;

static tri_status run_starved(tri_ctx *ctx, outputs *out, const inputs *in)
{
    mallocs = (ration){starved.left, 0};
    const tri_status status = starved.w->run(ctx, out, in);
    mallocs.left = SIZE_MAX;
    return status;
}

/* On a thread of its own, whose default context is not yet made. */
static void *starve_default_context(void *w)
{
    inputs in = inputs_new(SMALL_LIMBS);
    const uint64_t usual = usual_digest(w, &in);
    starved.w = w;
    for (starved.left = 0; starved.left == 0 || mallocs.refused > 0; starved.left++) {
        const outcome result = run_workload(&(workload){.run = run_starved}, NULL, &in);
        expect(result.status == TRI_OK ? result.digest == usual
                                       : result.status == TRI_ERR_MEMORY && result.integers_kept && mallocs.refused > 0,
               "%s, after %zu blocks: %s", starved.w->name, starved.left, tri_status_text(result.status));
    }
    inputs_free(&in);
    return NULL;
}

START_TEST(default_context_may_fail)
{
    for (int i = 0; i < workload_count(); i++) {
        pthread_t thread;
        workload w = *workload_at(i);
        ck_assert_int_eq(pthread_create(&thread, NULL, starve_default_context, &w), 0);
        ck_assert_int_eq(pthread_join(thread, NULL), 0);
    }
}
END_TEST

static void *own_allocate(void *user, size_t bytes)
{
    (void)user;
    return real_malloc(bytes);
}

static void own_release(void *user, void *block, size_t bytes)
{
    (void)user, (void)bytes;
    free(block);
}

START_TEST(own_allocator_replaces_malloc)
{
    inputs in = inputs_new(LARGE_LIMBS);
    tri_ctx *ctx = test_context(0);
    ck_assert_ok(tri_ctx_set_allocator(ctx, &(tri_allocator){own_allocate, own_release, NULL}));
    for (int i = 0; i < workload_count(); i++) {
        starved.w = workload_at(i);
        starved.left = 0;
        expect_digest(usual_digest(starved.w, &in), &(workload){starved.w->name, run_starved}, ctx, &in);
        expect(mallocs.refused == 0, "%s called malloc", starved.w->name);
    }
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

void add_system_failure_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "threaded system");
    tcase_add_loop_test(tcase, work_goes_on_with_the_threads_that_start, 0, HOST_THREADS - 1);
    tcase_add_test(tcase, objects_made_without_a_context_may_fail);
    tcase_add_test(tcase, default_context_may_fail);
    tcase_add_test(tcase, own_allocator_replaces_malloc);
}
