/* A plug-in that uses GMP, and gives it an allocator whose blocks no other can free. */
#include "plugin.h"

#include <gmp.h>
#include <stdlib.h>
#include <string.h>

/* Each block starts with the address of this, which differs between copies of the plug-in. */
static long live_blocks;
enum { HEADER = 16 };

static void *allocate(size_t bytes)
{
    long **block = malloc(HEADER + bytes);
    *block = &live_blocks;
    live_blocks++;
    return (char *)block + HEADER;
}

static void release(void *data, size_t bytes)
{
    (void)bytes;
    long **block = (long **)((char *)data - HEADER);
    if (*block != &live_blocks)
        abort();
    live_blocks--;
    free(block);
}

static void *reallocate(void *old, size_t old_bytes, size_t bytes)
{
    void *block = memcpy(allocate(bytes), old, old_bytes < bytes ? old_bytes : bytes);
    release(old, old_bytes);
    return block;
}

static mpz_t a, square;

static void start(unsigned long bits)
{
    mp_set_memory_functions(allocate, reallocate, release);
    mpz_inits(a, square, NULL);
    mpz_setbit(a, bits);
    mpz_sub_ui(a, a, 1);
}

/* An optimising compiler makes this call a jump, so that it returns straight to the host. */
static void multiply(void)
{
    mpz_mul(square, a, a);
}

static bool finish(void)
{
    mpz_t root;
    mpz_init(root);
    mpz_sqrt(root, square);
    const bool right = mpz_cmp(root, a) == 0 && mpz_popcount(square) == mpz_popcount(a);
    mpz_clears(a, square, root, NULL);
    mp_set_memory_functions(NULL, NULL, NULL);
    return right && live_blocks == 0;
}

const plugin_functions plugin = {start, multiply, finish};
