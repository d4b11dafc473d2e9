/* Random and worst-case operands. */
#include "support/operands.h"

#include <stdlib.h>

static uint64_t state;

void test_seed(uint64_t seed)
{
    state = seed;
}

/* SplitMix64, by Steele, Lea and Flood. */
uint64_t test_random(void)
{
    uint64_t z = state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

uint64_t test_random_below(uint64_t bound)
{
    return test_random() % bound;
}

/* Alternate runs of ones and zeros, of lengths on every scale up to the whole number's. */
static void fill_runs(tri_limb *x, size_t n)
{
    tri_limb run = test_random_below(2) ? 0 : UINT64_MAX;
    for (size_t i = 0; i < n; run = ~run) {
        for (size_t left = test_random_below((n >> test_random_below(12)) + 2); left > 0 && i < n; left--)
            x[i++] = run;
        if (i < n)
            x[i++] = run ^ UINT64_MAX << test_random_below(64);
    }
}

void test_fill(tri_limb *x, size_t n, test_pattern pattern)
{
    for (size_t i = 0; i < n; i++)
        x[i] = pattern == FILL_RANDOM ? test_random() : pattern == FILL_ONES ? UINT64_MAX : 0;
    if (pattern == FILL_RUNS)
        fill_runs(x, n);
    if (pattern == FILL_ONE_BIT && n > 0)
        x[test_random_below(2) ? n - 1 : test_random_below(n)] = (tri_limb)1 << test_random_below(64);
}

tri_limb *test_limbs(size_t n, test_pattern pattern)
{
    tri_limb *x = malloc((n > 0 ? n : 1) * sizeof *x);
    if (x == NULL)
        abort();
    test_fill(x, n, pattern);
    return x;
}
