/* A plug-in's host: it loads the library, has threads race to be the first to use it, and unloads it before they exit
 * and free their default contexts. The shared library stays in memory; a plug-in with the static one inside does not.
 */
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <triprime.h>
#include <unistd.h>

enum { THREADS = 4, LIMBS = 2000 };

static tri_status (*square)(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an);
static pthread_barrier_t step;

/* (B^n - 1)^2 = (B^n - 2) * B^n + 1 */
static void *use_library(void *right)
{
    tri_limb a[LIMBS], r[2 * LIMBS], expected[2 * LIMBS] = {1};
    memset(a, 0xff, sizeof a);
    memset(expected + LIMBS, 0xff, sizeof a);
    expected[LIMBS]--;
    pthread_barrier_wait(&step);
    *(bool *)right = square(NULL, r, a, LIMBS) == TRI_OK && memcmp(r, expected, sizeof r) == 0;
    pthread_barrier_wait(&step);
    pthread_barrier_wait(&step);
    return NULL;
}

static bool find(void *function, void *library, const char *name)
{
    void *symbol = library != NULL ? dlsym(library, name) : NULL;
    memcpy(function, &symbol, sizeof symbol);
    return symbol != NULL;
}

static tri_status do_nothing(tri_ctx *ctx, void *user, size_t index)
{
    (void)ctx, (void)user, (void)index;
    return TRI_OK;
}

/* Workers make the library watch for forks. */
static bool use_workers(void *library)
{
    __typeof__(tri_ctx_new) *make;
    __typeof__(tri_ctx_set_threads) *set_threads;
    __typeof__(tri_ctx_run_jobs) *run_jobs;
    __typeof__(tri_ctx_free) *end;
    tri_ctx *ctx = NULL;
    if (!find((void *)&make, library, "tri_ctx_new") || !find((void *)&set_threads, library, "tri_ctx_set_threads") ||
        !find((void *)&run_jobs, library, "tri_ctx_run_jobs") || !find((void *)&end, library, "tri_ctx_free"))
        return false;
    const bool used =
        make(&ctx) == TRI_OK && set_threads(ctx, 2) == TRI_OK && run_jobs(ctx, 2, do_nothing, NULL) == TRI_OK;
    end(ctx);
    return used;
}

static bool fork_works(void)
{
    const pid_t child = fork();
    if (child == 0)
        _exit(EXIT_SUCCESS);
    int status = -1;
    return waitpid(child, &status, 0) == child && status == 0;
}

static bool survives_unloading(const char *path)
{
    void *library = path != NULL ? dlopen(path, RTLD_NOW) : NULL;
    if (!find((void *)&square, library, "tri_limbs_sqr") || pthread_barrier_init(&step, NULL, THREADS + 1) != 0) {
        fprintf(stderr, "cannot load %s\n", path != NULL ? path : "the library that TRIPRIME_LIBRARY names");
        return false;
    }

    pthread_t threads[THREADS];
    bool right[THREADS] = {false};
    for (int i = 0; i < THREADS; i++) {
        if (pthread_create(&threads[i], NULL, use_library, &right[i]) != 0)
            abort();
    }
    pthread_barrier_wait(&step);
    pthread_barrier_wait(&step);
    bool all_right = use_workers(library);
    all_right &= dlclose(library) == 0;
    pthread_barrier_wait(&step);
    for (int i = 0; i < THREADS; i++)
        all_right &= pthread_join(threads[i], NULL) == 0 && right[i];
    pthread_barrier_destroy(&step);
    return all_right && fork_works();
}

int main(void)
{
    static const char plugin[] = ".libs/plugin.so";
    bool right = survives_unloading(plugin);
#ifdef __GLIBC__
    right &= dlopen(plugin, RTLD_NOW | RTLD_NOLOAD) == NULL; /* or else nothing was tested */
#endif
    return right && survives_unloading(getenv("TRIPRIME_LIBRARY")) ? EXIT_SUCCESS : EXIT_FAILURE;
}
