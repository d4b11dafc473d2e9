/* The sums of kernel/generic/schoolbook.inc, for digits of 48 bits in doubles. A back end first defines LANES,
 * `digits`, `repeated`, which fills the lanes with one double, and `nearest_fused`, which rounds a * b + c to nearest.
 *
 * A high sum starts at 2^100, where doubles are 2^48 apart, so adding a product to it rounds the product to its high
 * digit. A second FMA finds exactly what was rounded off, at most 2^47 either way, for a low sum that starts at
 * 1.5 * 2^52. Sixteen products leave the first within [2^100, 2^101] and the second within [2^52, 2^53]: there a
 * double's bits count up as an integer's do, so no conversion is needed. */
#ifndef TRI_KERNEL_GENERIC_SCHOOLBOOK_FLOAT_INC
#define TRI_KERNEL_GENERIC_SCHOOLBOOK_FLOAT_INC

/* Lane i of low[s] belongs to column i + s, and that of high[s] to the next. */
typedef struct {
    digits low[LANES], high[LANES];
} sums;

TRI_INLINE sums no_sums(void)
{
    sums s;
#pragma GCC unroll 8
    for (int i = 0; i < LANES; i++) {
        s.low[i] = repeated(TRI_FMA_LOW_START);
        s.high[i] = repeated(TRI_FMA_HIGH_START);
    }
    return s;
}

TRI_INLINE void add_products(sums *s, digits x, const digits *y)
{
#pragma GCC unroll 8
    for (int i = 0; i < LANES; i++) {
        const digits digit = repeated(((const double *)y)[i]), high = nearest_fused(x, digit, s->high[i]);
        s->low[i] += nearest_fused(x, digit, s->high[i] - high);
        s->high[i] = high;
    }
}

TRI_INLINE void double_sums(sums *s)
{
#pragma GCC unroll 8
    for (int i = 0; i < LANES; i++) {
        s->low[i] = nearest_fused(s->low[i], repeated(2), repeated(-TRI_FMA_LOW_START));
        s->high[i] = nearest_fused(s->high[i], repeated(2), repeated(-TRI_FMA_HIGH_START));
    }
}

#endif
