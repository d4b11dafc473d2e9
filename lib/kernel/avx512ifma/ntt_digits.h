/* What kernel/generic/ntt/numbers.inc needs of IFMA: Garner's digits, and their sum at one place. */
#ifndef TRI_KERNEL_AVX512IFMA_NTT_DIGITS_H
#define TRI_KERNEL_AVX512IFMA_NTT_DIGITS_H

#include "kernel/avx512ifma/ntt_field.h"

TRI_INLINE vec lanes_up(vec x, vec before)
{
    return shifted(x, before, 1);
}

/* The products share the multiplication of their quotients by p. That of x adds less than (1 + x / 2^52) p. */
TRI_INLINE vec dot(const field *f, const vec *start, const vec *x, const twiddle *by, size_t count)
{
    vec sum = start != NULL ? *start : splat(0), quotient = splat(0);
#pragma GCC unroll 3
    for (size_t i = 0; i < count; i++) {
        sum = add_low(sum, x[i], by[i].w);
        quotient = add_high(quotient, x[i], by[i].q);
    }
    return add_low(sum, quotient, f->minus_p);
}

enum { SPLIT = 52 };

typedef struct {
    vec low, high;
} halves;

/* The product with 1 drops the digit's top twelve bits as it adds the rest. */
TRI_INLINE halves place(halves start, vec digit, const vec *x, const vec *factors)
{
    halves sum = {add_low(start.low, digit, splat(1)), start.high};
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; i++)
        sum = (halves){add_low(sum.low, x[i], factors[i]), add_high(sum.high, x[i], factors[i])};
    return sum;
}

#endif
