/* Random and worst-case operands. Only all ones and its relatives reach the transforms' bounds. */
#include "trial.h"

#include <math.h>

/* wyrand, by Wang Yi. */
uint64_t random_word(trial *t)
{
    t->random += 0xa0761d6478bd642f;
    __extension__ const unsigned __int128 product = (unsigned __int128)t->random * (t->random ^ 0xe7037ed1a0b428db);
    return (uint64_t)(product >> 64) ^ (uint64_t)product;
}

uint64_t random_below(trial *t, uint64_t bound)
{
    return random_word(t) % bound;
}

size_t random_size(trial *t, size_t most)
{
    /* In integers, so that a seed means the same on every machine. */
    const size_t octave = (size_t)1 << random_below(t, (uint64_t)ilogb((double)most) + 1);
    size_t size = octave + random_below(t, 2 * octave <= most ? octave : most + 1 - octave);
    if (octave >= 8 && random_below(t, 4) == 0)
        size = size / (octave / 4) * (octave / 4) + random_below(t, 5) - 2;
    return size < most ? size : most;
}

size_t other_size(trial *t)
{
    switch (t->worst ? 0 : random_below(t, 4)) {
    case 0:
        return t->limbs;
    case 1:
        return t->limbs + 1 - random_size(t, t->limbs);
    case 2:
        return 1 + random_below(t, t->limbs);
    default:
        return random_size(t, t->limbs);
    }
}

uint64_t edge_word(trial *t)
{
    const uint64_t shift = random_below(t, 64);
    switch (random_below(t, 4)) {
    case 0:
        return random_below(t, 5) - 2;
    case 1:
        return ((uint64_t)1 << shift) + random_below(t, 3) - 1;
    case 2:
        return random_word(t) >> shift;
    default:
        return random_word(t);
    }
}

static void repeat(tri_limb *x, size_t n, tri_limb word)
{
    for (size_t i = 0; i < n; i++)
        x[i] = word;
}

static void fill_runs(trial *t, tri_limb *x, size_t n)
{
    const size_t longest = random_size(t, n);
    tri_limb run = 0 - random_below(t, 2);
    for (size_t done = 0; done < n; run = ~run) {
        const size_t wanted = random_size(t, longest), length = wanted < n - done ? wanted : n - done;
        repeat(x + done, length, run);
        done += length;
        x[done - 1] ^= UINT64_MAX << random_below(t, 64);
    }
}

void fill_limbs(trial *t, tri_limb *x, size_t n)
{
    enum { ONES, NEARLY_ONES, RUNS, ONE_BIT, ONE_WORD, RANDOM, PATTERNS = RANDOM + 3 };
    if (n == 0)
        return;
    const uint64_t pattern = t->worst ? ONES : random_below(t, PATTERNS);
    repeat(x, n, pattern == ONE_BIT ? 0 : pattern == ONE_WORD ? edge_word(t) : UINT64_MAX);
    if (pattern == NEARLY_ONES || pattern == ONE_BIT) {
        const size_t place = random_below(t, 2) ? n - 1 : random_below(t, n);
        x[place] ^= (tri_limb)1 << random_below(t, 64);
    }
    if (pattern == RUNS)
        fill_runs(t, x, n);
    for (size_t i = 0; pattern >= RANDOM && i < n; i++)
        x[i] = random_word(t);
    if (!t->worst && pattern != ONE_BIT && random_below(t, 3) == 0)
        x[n - 1] >>= random_below(t, 64);
}

void draw(trial *t, pair *x, size_t n)
{
    const mp_size_t size = random_below(t, 50) == 0 ? 0 : (mp_size_t)n;
    fill_limbs(t, (tri_limb *)mpz_limbs_write(x->gmp, size + 1), (size_t)size);
    mpz_limbs_finish(x->gmp, random_below(t, 2) ? size : -size);
    pair_from_gmp(x);
}

pair *pick_output(trial *t, const pair *taken)
{
    for (;;) {
        pair *x = &t->pairs[random_below(t, TRIAL_PAIRS)];
        if (x != taken)
            return x;
    }
}
