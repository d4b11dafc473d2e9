/* Residues in the 52-bit lanes of IFMA: Shoup's product for twiddles.
 *
 * A value is the low 52 bits of its lane. The multiplier ignores the twelve above, so they are never cleared.
 * Forward values are in [M, 2^52 - M), inverse values in [0, 2M).
 */
#ifndef TRI_KERNEL_AVX512IFMA_NTT_FIELD_H
#define TRI_KERNEL_AVX512IFMA_NTT_FIELD_H

#include "kernel/avx512/ntt_vector.h"
#include "kernel/bounds.h"

enum { LEAF = LANES };

#define LOW_52 ((UINT64_C(1) << 52) - 1)

/* w < p, and q = floor(w * 2^52 / p). */
typedef struct {
    vec w, q;
} twiddle;

typedef struct {
    vec p, minus_p, minus_inverse, minus_multiple, offset, reciprocal, leaf_reciprocal;
    vec to_inverse[2], to_center;
    twiddle radix;
} field;

#include "kernel/generic/ntt/integer.inc"

/* The multiple of p that takes `from` into [to, to + p), for `to` a multiple of p. */
static uint64_t step_to(const tri_field *f, uint64_t from, uint64_t to)
{
    return to - from / f->p * f->p;
}

static void prepare(tri_field *f)
{
    f->reciprocal[0] = UINT64_MAX / f->multiple;
    f->reciprocal[1] = (UINT64_C(1) << 56) / f->multiple;
    set_radix(f, 52);
    for (uint64_t top = 0; top < 16; top++)
        f->to_inverse[top] = step_to(f, top << 48, 0);
    for (uint64_t top = 0; top < 8; top++)
        f->to_center[top] = step_to(f, top << 49, TRI_IFMA_CENTER * f->multiple);
}

static inline bool is_forward(const tri_field *f, uint64_t x)
{
    return (x & LOW_52) >= f->multiple && (x & LOW_52) <= LOW_52 - f->multiple;
}

static inline bool is_inverse(const tri_field *f, uint64_t x)
{
    return (x & LOW_52) < TRI_IFMA_INVERSE_BOUND * f->multiple;
}

static inline bool is_centered(const tri_field *f, uint64_t x)
{
    return is_forward(f, x - 2 * f->p) && is_forward(f, x + 2 * f->p) && is_forward(f, x);
}

TRI_INLINE field field_of(const tri_field *f)
{
    return (field){splat(f->p),
                   splat(-f->p),
                   splat(-f->inverse),
                   splat(-f->multiple),
                   splat(TRI_IFMA_OFFSET * f->multiple),
                   splat(f->reciprocal[0]),
                   splat(f->reciprocal[1]),
                   {load(f->to_inverse), load(f->to_inverse + LANES)},
                   load(f->to_center),
                   {splat(f->radix.w), splat(f->radix.q)}};
}

TRI_INLINE vec add(vec a, vec b)
{
    return _mm512_add_epi64(a, b);
}

TRI_INLINE vec minus(vec a, vec b)
{
    return _mm512_sub_epi64(a, b);
}

TRI_INLINE vec plus(const field *f, vec a, vec b)
{
    (void)f;
    return add(a, b);
}

/* Returns a - b + 4M, which is in (0, 8M) for a and b in [0, 4M). */
TRI_INLINE vec sub(const field *f, vec a, vec b)
{
    return minus(add(a, f->offset), b);
}

TRI_INLINE vec add_low(vec sum, vec a, vec b)
{
    return _mm512_madd52lo_epu64(sum, a, b);
}

TRI_INLINE vec add_high(vec sum, vec a, vec b)
{
    return _mm512_madd52hi_epu64(sum, a, b);
}

/* Returns x - step, or x if that would be negative. Here all 64 bits of a lane count, not just the low 52. */
TRI_INLINE vec step_down(vec x, vec step)
{
    return _mm512_min_epu64(x, minus(x, step));
}

/* Returns a residue of x * w in [0, 2p), for any x. */
TRI_INLINE vec mul(const field *f, vec x, twiddle by)
{
    return add_low(add_low(splat(0), x, by.w), add_high(splat(0), x, by.q), f->minus_p);
}

/* Returns a residue of any x in [0, 2M). The top four bits of x pick the multiple of p to subtract. */
TRI_INLINE vec reduce(const field *f, vec x)
{
    return add(x, _mm512_permutex2var_epi64(f->to_inverse[0], _mm512_srli_epi64(x, 48), f->to_inverse[1]));
}

/* Does what `reduce` does, for x < 2^51. Its table then fits one register, and such a look-up leaves the multipliers
 * free, as one in two registers does not. */
TRI_INLINE vec settle(const field *f, vec x)
{
    return add(x, _mm512_permutexvar_epi64(_mm512_srli_epi64(x, 48), f->to_inverse[0]));
}

/* Returns a residue of any x in [3M, 4M + 2^49), from where two butterflies stay in the forward range. */
TRI_INLINE vec center(const field *f, vec x)
{
    return add(x, _mm512_permutexvar_epi64(_mm512_srli_epi64(x, 49), f->to_center));
}

/* Returns a residue in [3M, 5M + 2^12) of all 64 bits of x. It subtracts M three times fewer than Barrett's quotient
 * says. */
TRI_INLINE vec enter_words(const field *f, vec x)
{
    return add_low(x, add_high(splat(-(uint64_t)TRI_IFMA_CENTER), _mm512_srli_epi64(x, 12), f->reciprocal),
                   f->minus_multiple);
}

/* Turns (a, b) into (a + t, a - t), where t is a residue of w * b. Adding one to Shoup's quotient puts t in [-p, p). */
TRI_INLINE void spread(const field *f, vec *a, vec *b, twiddle w)
{
    const vec quotient = add_high(splat(1), *b, w.q);
    vec twice = add(*a, *a);
    __asm__("" : "+v"(twice), "+v"(*a)); /* keeps gcc from copying a, so as to double it later */
    *a = add_low(add_low(*a, *b, w.w), quotient, f->minus_p);
    *b = minus(twice, *a);
}

/* Sums of entered values would leave the range, which the product prevents. */
TRI_INLINE void spread_entered(const field *f, vec *a, vec *b, twiddle one)
{
    spread(f, a, b, one);
}

TRI_INLINE vec canonical(const field *f, vec x)
{
    return step_down(_mm512_and_si512(x, splat(LOW_52)), f->p);
}

/* w * 2^52 = q * p + r, so q follows from r by an exact division. */
TRI_INLINE twiddle twiddle_of(const field *f, vec x)
{
    const vec w = canonical(f, x);
    return (twiddle){w, add_low(splat(0), canonical(f, mul(f, w, f->radix)), f->minus_inverse)};
}

#endif
