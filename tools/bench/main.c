/* triprime-bench: times the library beside its peers. */
#include "bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    void (*run)(const bench_options *options);
    const char *summary;
} suites[] = {
    /* Products */

    /* Division, roots and text */

    /* Pi */

    /* Convolutions */

    /* Walsh and wavelet transforms */

    {NULL, NULL, NULL},
};

static _Noreturn void fail(const char *cause, const char *detail)
{
    fprintf(stderr, "triprime-bench: %s%s\n", cause, detail);
    exit(EXIT_FAILURE);
}

void require(tri_status status)
{
    if (status != TRI_OK)
        fail(tri_status_text(status), "");
}

void require_equal(bool equal, const char *what)
{
    if (!equal)
        fail("the contestants' results differ: ", what);
}

void *allocate(size_t bytes)
{
    void *block = malloc(bytes > 0 ? bytes : 1);
    if (block == NULL)
        fail(tri_status_text(TRI_ERR_MEMORY), "");
    return block;
}

tri_limb *random_limbs(size_t n)
{
    static uint64_t state = 88172645463325252; /* Marsaglia's xorshift */
    tri_limb *x = allocate(n * sizeof *x);
    for (size_t i = 0; i < n; i++) {
        state ^= state << 13;
        state ^= state >> 7;
        x[i] = state ^= state << 17;
    }
    return x;
}

int main(int argc, char **argv)
{
    bench_options options = {.seconds = 0.1};
    require(tri_ctx_new(&options.ctx));
    for (int i = 1; i < argc; i++) {
        for (size_t s = 0; suites[s].name != NULL; s++) {
            if (strcmp(argv[i], suites[s].name) == 0)
                suites[s].run(&options);
        }
    }
    tri_ctx_free(options.ctx);
    return EXIT_SUCCESS;
}
