/* What the two vocabularies in plain C share: a vector is one word. */
#ifndef TRI_KERNEL_PORTABLE_NTT_WORDS_H
#define TRI_KERNEL_PORTABLE_NTT_WORDS_H

#include "kernel/ntt.h"

enum { LANES = 1 };

typedef uint64_t vec;

typedef struct {
    vec w, q;
} twiddle;

TRI_INLINE vec load(const uint64_t *x)
{
    return *x;
}

TRI_INLINE void store(uint64_t *x, vec value)
{
    *x = value;
}

TRI_INLINE void stream(uint64_t *x, vec value)
{
    store(x, value);
}

static void end_streaming(void)
{
}

TRI_INLINE vec splat(uint64_t word)
{
    return word;
}

TRI_INLINE void transpose_tile(const vec *v)
{
    (void)v;
}

#endif
