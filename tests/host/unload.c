/* A plug-in's host: it loads the shared library, has threads race to be the first to use it, and unloads it before
 * they exit and free their default contexts. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <triprime.h>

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

int main(void)
{
    const char *path = getenv("TRIPRIME_LIBRARY");
    void *library = path != NULL ? dlopen(path, RTLD_NOW) : NULL;
    void *symbol = library != NULL ? dlsym(library, "tri_limbs_sqr") : NULL;
    if (symbol == NULL || pthread_barrier_init(&step, NULL, THREADS + 1) != 0) {
        fputs("cannot load the library that TRIPRIME_LIBRARY names\n", stderr);
        return EXIT_FAILURE;
    }
    memcpy(&square, &symbol, sizeof square);

    pthread_t threads[THREADS];
    bool right[THREADS] = {false};
    for (int i = 0; i < THREADS; i++) {
        if (pthread_create(&threads[i], NULL, use_library, &right[i]) != 0)
            abort();
    }
    pthread_barrier_wait(&step);
    pthread_barrier_wait(&step);
    bool all_right = dlclose(library) == 0;
    pthread_barrier_wait(&step);
    for (int i = 0; i < THREADS; i++)
        all_right &= pthread_join(threads[i], NULL) == 0 && right[i];
    return all_right ? EXIT_SUCCESS : EXIT_FAILURE;
}
