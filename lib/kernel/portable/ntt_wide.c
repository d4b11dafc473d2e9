/* Transforms modulo any odd p < 2^64, by Montgomery's product. There is no bit to spare, so both ranges are [0, p).
 * A twiddle's q is its w in Montgomery's form. */
#include "kernel/portable/ntt_words.h"
#include "mod/arith.h"

enum { LEAF = 1, GROUP = 2, SQUARE_TERMS = 1 };

typedef tri_mont field;

#include "kernel/generic/ntt/integer.inc"

static void prepare(tri_field *f)
{
    set_radix(f, 64);
    f->reciprocal[0] = tri_mulmod(f->radix.w, f->radix.w, f->p);
}

static inline bool is_forward(const tri_field *f, uint64_t x)
{
    return x < f->p;
}

static inline bool is_inverse(const tri_field *f, uint64_t x)
{
    return is_forward(f, x);
}

static inline bool is_centered(const tri_field *f, uint64_t x)
{
    return is_forward(f, x);
}

TRI_INLINE field field_of(const tri_field *f)
{
    return (field){.m = f->p, .inverse = f->inverse, .one = f->radix.w, .square = f->reciprocal[0]};
}

TRI_INLINE vec mul(const field *f, vec x, twiddle by)
{
    return tri_mont_mul(f, x, by.q);
}

TRI_INLINE vec enter_words(const field *f, vec x)
{
    return tri_mont_mul(f, x, f->one);
}

TRI_INLINE vec plus(const field *f, vec a, vec b)
{
    return tri_addmod(a, b, f->m);
}

TRI_INLINE vec sub(const field *f, vec a, vec b)
{
    return tri_submod(a, b, f->m);
}

TRI_INLINE void spread(const field *f, vec *a, vec *b, twiddle w)
{
    const vec t = mul(f, *b, w);
    *b = sub(f, *a, t);
    *a = plus(f, *a, t);
}

TRI_INLINE void spread_entered(const field *f, vec *a, vec *b, twiddle one)
{
    (void)one;
    const vec t = *b;
    *b = sub(f, *a, t);
    *a = plus(f, *a, t);
}

TRI_INLINE vec reduce(const field *f, vec x)
{
    (void)f;
    return x;
}

TRI_INLINE vec center(const field *f, vec x)
{
    return reduce(f, x);
}

TRI_INLINE vec settle(const field *f, vec x)
{
    return reduce(f, x);
}

TRI_INLINE vec canonical(const field *f, vec x)
{
    return reduce(f, x);
}

TRI_INLINE twiddle twiddle_of(const field *f, vec x)
{
    return (twiddle){x, tri_mont_to(f, x)};
}

/* A leaf has one coefficient, so a product of leaves is a product of two residues. */
typedef vec leaf;
typedef tri_u128 leaf_sum;

TRI_INLINE leaf open_leaf(const field *f, const uint64_t *x, twiddle w, bool negate, bool square)
{
    (void)f, (void)w, (void)negate, (void)square;
    return *x;
}

TRI_INLINE void add_product_term(leaf_sum *sum, const leaf *l, uint64_t y, unsigned term)
{
    (void)term;
    *sum = (tri_u128)*l * y;
}

TRI_INLINE void add_square_term(leaf_sum *sum, const leaf *l, const uint64_t *x, unsigned term)
{
    (void)x;
    add_product_term(sum, l, *l, term);
}

TRI_INLINE void close_leaf(const field *f, uint64_t *x, const leaf_sum *sum)
{
    *x = tri_mont_reduce(f, *sum);
}

#include "kernel/generic/ntt/passes.inc"
#include "kernel/generic/ntt/row_passes.inc"

static const tri_ntt_kernels passes = {TRI_NTT_PASSES};
const tri_row_kernels tri_rows_wide = TRI_ROW_TABLE(&passes);
