/* Butterflies of radix 3, 5 and 7, over the vocabulary of kernel/generic/ntt/passes.inc. */
#ifndef TRI_KERNEL_GENERIC_NTT_ODD_PASSES_INC
#define TRI_KERNEL_GENERIC_NTT_ODD_PASSES_INC

#include "kernel/ntt_rows.h"

/* Returns the sum of one to four terms. The terms and the sum are in the inverse range. */
TRI_INLINE vec total(const field *f, const vec *terms, size_t count)
{
    if (count == 1)
        return terms[0];
    const vec two = plus(f, terms[0], terms[1]);
    return reduce(f, count == 2 ? two : plus(f, two, count == 3 ? terms[2] : plus(f, terms[2], terms[3])));
}

/* Outputs j and -j share their products: x[0] + sum of cos[jt] * (x[t] + x[-t]) +- sum of sin[jt] * (x[t] - x[-t]).
 * Leaves x[0] in the inverse range, and the others as the results of plus or sub. */
TRI_INLINE void odd_butterfly(const field *f, const tri_butterfly *b, vec *x, size_t radix)
{
    const size_t half = radix / 2;
    vec sums[TRI_MAX_RADIX], differences[TRI_MAX_RADIX], even[TRI_MAX_RADIX], odd[TRI_MAX_RADIX];
    sums[0] = even[0] = x[0];
#pragma GCC unroll 3
    for (size_t t = 1; t <= half; t++) {
        sums[t] = reduce(f, plus(f, x[t], x[radix - t]));
        differences[t] = sub(f, x[t], x[radix - t]);
    }
    x[0] = total(f, sums, half + 1);
#pragma GCC unroll 3
    for (size_t j = 1; j <= half; j++) {
#pragma GCC unroll 3
        for (size_t t = 1; t <= half; t++) {
            even[t] = mul(f, sums[t], splat_twiddle(b->cos[j * t % radix]));
            odd[t - 1] = mul(f, differences[t], splat_twiddle(b->sin[j * t % radix]));
        }
        const vec common = total(f, even, half + 1), signed_part = total(f, odd, half);
        x[j] = plus(f, common, signed_part);
        x[radix - j] = sub(f, common, signed_part);
    }
}

/* One butterfly a column, on rows that are `step` words apart. Row j has the twiddle powers[j * exponent]. */
TRI_INLINE void odd_rows(const field *f, const tri_butterfly *b, tri_roots powers, size_t exponent, uint64_t *words,
                         size_t step, size_t width, size_t radix, bool in_time)
{
    for (size_t column = 0; column < width; column += LANES) {
        vec x[TRI_MAX_RADIX];
#pragma GCC unroll 7
        for (size_t j = 0; j < radix; j++) {
            x[j] = load(words + j * step + column);
            x[j] = in_time && j > 0 ? mul(f, x[j], root(powers, j * exponent)) : x[j];
        }
        odd_butterfly(f, b, x, radix);
        store(words + column, x[0]);
#pragma GCC unroll 6
        for (size_t j = 1; j < radix; j++)
            store(words + j * step + column, in_time ? reduce(f, x[j]) : mul(f, x[j], root(powers, j * exponent)));
    }
}

TRI_INLINE void odd_blocks(const field *f, const tri_butterfly *b, tri_roots powers, tri_strip x, size_t part,
                           size_t radix, bool in_time)
{
    const size_t blocks = x.rows / (radix * part), step = part * x.width;
    for (size_t block = 0; block < blocks; block++, x.words += radix * step) {
        for (size_t i = 0; i < part; i++)
            odd_rows(f, b, powers, i * blocks, x.words + i * x.width, step, x.width, radix, in_time);
    }
}

TRI_INLINE void odd_pass(const tri_field *modulus, const tri_butterfly *butterfly, tri_roots powers, tri_strip x,
                         size_t part, bool in_time)
{
    const field f = field_of(modulus);
    const tri_butterfly b = *butterfly;
    TRI_ASSERT(all(is_inverse, modulus, x.words, x.rows * x.width));
    if (b.radix == 3)
        odd_blocks(&f, &b, powers, x, part, 3, in_time);
    else if (b.radix == 5)
        odd_blocks(&f, &b, powers, x, part, 5, in_time);
    else
        odd_blocks(&f, &b, powers, x, part, 7, in_time);
}

static void odd_in_frequency(const tri_field *modulus, const tri_butterfly *butterfly, const tri_roots *powers,
                             tri_strip x, size_t part)
{
    odd_pass(modulus, butterfly, *powers, x, part, false);
}

static void odd_in_time(const tri_field *modulus, const tri_butterfly *butterfly, const tri_roots *powers, tri_strip x,
                        size_t part)
{
    odd_pass(modulus, butterfly, *powers, x, part, true);
}

#endif
