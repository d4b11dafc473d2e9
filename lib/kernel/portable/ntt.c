/* Transforms in plain C: Shoup's product for twiddles, Montgomery's for leaves.
 *
 * Forward values start below 2p and gain 2p a level, so they are never reduced. Inverse values are below 4M.
 */
#include "kernel/ntt_pack.h"
#include "mod/arith.h"

enum { LANES = 1, LEAF = 4, FORWARD_BOUND = 72 /* times p */ };

typedef uint64_t vec;

typedef struct {
    vec w, q;
} twiddle;

typedef struct {
    uint64_t p, inverse, offset, reciprocal;
    twiddle radix;
} field;

#include "kernel/ntt_integer.h"

static void prepare(tri_field *f)
{
    f->reciprocal[0] = UINT64_MAX / f->p;
    set_radix(f, 64);
}

static inline bool is_forward(const tri_field *f, uint64_t x)
{
    return x < FORWARD_BOUND * f->p;
}

static inline bool is_inverse(const tri_field *f, uint64_t x)
{
    return x < 4 * f->multiple;
}

TRI_INLINE field field_of(const tri_field *f)
{
    return (field){f->p, f->inverse, 8 * f->multiple, f->reciprocal[0], {f->radix.w, f->radix.q}};
}

TRI_INLINE vec load(const uint64_t *x)
{
    return *x;
}

TRI_INLINE void store(uint64_t *x, vec value)
{
    *x = value;
}

TRI_INLINE vec splat(uint64_t word)
{
    return word;
}

/* Any x -> [0, 2p) */
TRI_INLINE vec mul(const field *f, vec x, twiddle by)
{
    return x * by.w - tri_mul_high(x, by.q) * f->p;
}

/* Any x -> [0, 2p) */
TRI_INLINE vec reduce(const field *f, vec x)
{
    return x - tri_mul_high(x, f->reciprocal) * f->p;
}

TRI_INLINE vec enter_words(const field *f, vec x)
{
    return reduce(f, x);
}

TRI_INLINE vec center(const field *f, vec x)
{
    (void)f;
    return x;
}

TRI_INLINE vec settle(const field *f, vec x)
{
    return center(f, x);
}

TRI_INLINE void spread(const field *f, vec *a, vec *b, twiddle w)
{
    const vec t = mul(f, *b, w);
    *b = *a - t + 2 * f->p;
    *a += t;
}

TRI_INLINE vec add(vec a, vec b)
{
    return a + b;
}

TRI_INLINE vec sub(const field *f, vec a, vec b)
{
    return a - b + f->offset;
}

TRI_INLINE vec canonical(const field *f, vec x)
{
    return x >= f->p ? x - f->p : x;
}

/* w * 2^64 = q * p + r, so q follows from r by an exact division. */
TRI_INLINE twiddle twiddle_of(const field *f, vec x)
{
    const vec w = canonical(f, x);
    return (twiddle){w, -canonical(f, mul(f, w, f->radix)) * f->inverse};
}

/* sum < p * 2^64 -> sum / 2^64 in (0, 2p) */
TRI_INLINE vec montgomery(const field *f, tri_u128 sum)
{
    return (uint64_t)(sum >> 64) - tri_mul_high((uint64_t)sum * f->inverse, f->p) + f->p;
}

/* The coefficient of x^-i for a leaf's coefficient a of x^(LEAF - i). */
TRI_INLINE vec wrapped(const field *f, vec a, twiddle w, bool negate)
{
    return negate ? 2 * f->p - mul(f, a, w) : mul(f, a, w);
}

TRI_INLINE void multiply_leaves(const field *f, uint64_t *x, const uint64_t *y, twiddle w0, twiddle w1)
{
    for (int leaf = 0; leaf < 4; leaf++, x += LEAF, y += LEAF) {
        vec a[2 * LEAF];
#pragma GCC unroll 4
        for (int i = 0; i < LEAF; i++) {
            a[LEAF + i] = x[i];
            a[i] = wrapped(f, x[i], leaf < 2 ? w0 : w1, leaf % 2 != 0);
        }
#pragma GCC unroll 4
        for (int i = 0; i < LEAF; i++) {
            tri_u128 sum = 0;
#pragma GCC unroll 4
            for (int j = 0; j < LEAF; j++)
                sum += (tri_u128)a[LEAF + i - j] * y[j];
            x[i] = montgomery(f, sum);
        }
    }
}

TRI_INLINE void square_leaves(const field *f, uint64_t *x, twiddle w0, twiddle w1)
{
    for (int leaf = 0; leaf < 4; leaf++, x += LEAF) {
        const tri_u128 a0 = x[0], a1 = x[1], a2 = x[2], a3 = x[3];
        const vec wa2 = wrapped(f, x[2], leaf < 2 ? w0 : w1, leaf % 2 != 0);
        const vec wa3 = wrapped(f, x[3], leaf < 2 ? w0 : w1, leaf % 2 != 0);
        x[0] = montgomery(f, a0 * a0 + a2 * wa2 + 2 * (a1 * wa3));
        x[1] = montgomery(f, 2 * (a0 * a1 + a2 * wa3));
        x[2] = montgomery(f, a1 * a1 + a3 * wa3 + 2 * (a0 * a2));
        x[3] = montgomery(f, 2 * (a0 * a3 + a1 * a2));
    }
}

static void unpack(uint64_t *words, const tri_limb *limbs, size_t count, unsigned width)
{
    unpack_words(words, limbs, count, width);
}

#include "kernel/ntt_passes.h"

const tri_ntt_kernels tri_ntt_portable = TRI_NTT_TABLE;
