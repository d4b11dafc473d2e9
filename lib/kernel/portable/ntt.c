/* Transforms in plain C: Shoup's product for twiddles, Montgomery's for leaves.
 *
 * Forward values start below 2p and gain 2p a level, so they are never reduced. Inverse values are below 4M.
 */
#include "kernel/bounds.h"
#include "kernel/generic/ntt/pack.inc"
#include "kernel/portable/ntt_words.h"
#include "mod/arith.h"

enum { LEAF = 4, GROUP = 2, SQUARE_TERMS = 1 };

typedef struct {
    uint64_t p, inverse, offset, reciprocal;
    twiddle radix;
} field;

#include "kernel/generic/ntt/integer.inc"

static void prepare(tri_field *f)
{
    f->reciprocal[0] = UINT64_MAX / f->p;
    set_radix(f, 64);
}

static inline bool is_forward(const tri_field *f, uint64_t x)
{
    return x < TRI_PORTABLE_FORWARD_BOUND * f->p;
}

static inline bool is_inverse(const tri_field *f, uint64_t x)
{
    return x < TRI_PORTABLE_INVERSE_BOUND * f->multiple;
}

static inline bool is_centered(const tri_field *f, uint64_t x)
{
    return x < 2 * f->p;
}

TRI_INLINE field field_of(const tri_field *f)
{
    return (field){f->p, f->inverse, TRI_PORTABLE_OFFSET * f->multiple, f->reciprocal[0], {f->radix.w, f->radix.q}};
}

/* Returns a residue of x * w in [0, 2p), for any x. */
TRI_INLINE vec mul(const field *f, vec x, twiddle by)
{
    return x * by.w - tri_mul_high(x, by.q) * f->p;
}

/* Returns a residue of any x in [0, 2p). */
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

TRI_INLINE void spread_entered(const field *f, vec *a, vec *b, twiddle one)
{
    spread(f, a, b, one);
}

TRI_INLINE vec plus(const field *f, vec a, vec b)
{
    (void)f;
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

/* a[LEAF + i] is the coefficient of x^i, for -LEAF < i < LEAF. */
typedef struct {
    vec a[2 * LEAF];
} leaf;

typedef struct {
    tri_u128 of[LEAF];
} leaf_sum;

TRI_INLINE leaf open_leaf(const field *f, const uint64_t *x, twiddle w, bool negate, bool square)
{
    (void)square;
    const twiddle by = negate ? (twiddle){f->p - w.w, ~w.q} : w;
    return (leaf){{0, mul(f, x[1], by), mul(f, x[2], by), mul(f, x[3], by), x[0], x[1], x[2], x[3]}};
}

TRI_INLINE void add_product_term(leaf_sum *sum, const leaf *l, uint64_t y, unsigned term)
{
#pragma GCC unroll 4
    for (unsigned i = 0; i < LEAF; i++)
        sum->of[i] = (term == 0 ? 0 : sum->of[i]) + (tri_u128)l->a[LEAF + i - term] * y;
}

TRI_INLINE void add_square_term(leaf_sum *sum, const leaf *l, const uint64_t *x, unsigned term)
{
    (void)x;
    (void)term;
    const tri_u128 a0 = l->a[4], a1 = l->a[5], a2 = l->a[6], a3 = l->a[7];
    const vec v2 = l->a[2], v3 = l->a[3];
    *sum = (leaf_sum){{a0 * a0 + a2 * v2 + 2 * (a1 * v3), 2 * (a0 * a1 + a2 * v3), a1 * a1 + a3 * v3 + 2 * (a0 * a2),
                       2 * (a0 * a3 + a1 * a2)}};
}

/* Montgomery's reduction takes each sum, which is below p * 2^64, to a residue of sum / 2^64 in (0, 2p). */
TRI_INLINE void close_leaf(const field *f, uint64_t *x, const leaf_sum *sum)
{
#pragma GCC unroll 4
    for (unsigned i = 0; i < LEAF; i++)
        x[i] = (uint64_t)(sum->of[i] >> 64) - tri_mul_high((uint64_t)sum->of[i] * f->inverse, f->p) + f->p;
}

typedef uint64_t integers;

TRI_INLINE unsigned top_bits(integers x)
{
    return (unsigned)(x >> 63);
}

TRI_INLINE vec lanes_up(vec x, vec before)
{
    (void)x;
    return before;
}

/* Each product adds less than 2p. */
TRI_INLINE vec dot(const field *f, const vec *start, const vec *x, const twiddle *by, size_t count)
{
    vec sum = start != NULL ? *start : 0, quotient = 0;
#pragma GCC unroll 3
    for (size_t i = 0; i < count; i++) {
        sum += x[i] * by[i].w;
        quotient += tri_mul_high(x[i], by[i].q);
    }
    return sum - quotient * f->p;
}

enum { SPLIT = 52 };

typedef struct {
    vec low, high;
} halves;

TRI_INLINE halves place(halves start, vec digit, const vec *x, const vec *factors)
{
    const tri_u128 sum = (tri_u128)x[0] * factors[0] + (tri_u128)x[1] * factors[1] + (tri_u128)x[2] * factors[2];
    return (halves){start.low + digit + ((uint64_t)sum << (64 - SPLIT) >> (64 - SPLIT)),
                    start.high + (uint64_t)(sum >> SPLIT)};
}

#include "kernel/generic/ntt/passes.inc"
#include "kernel/generic/ntt/row_passes.inc"

#include "kernel/generic/ntt/numbers.inc"

const tri_ntt_kernels tri_ntt_portable = TRI_NTT_TABLE;
const tri_row_kernels tri_rows_portable = TRI_ROW_TABLE(&tri_ntt_portable);
