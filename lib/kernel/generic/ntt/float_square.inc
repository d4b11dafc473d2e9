/* The square of a leaf of four coefficients, by the float trick. A back end includes this after
 * kernel/generic/ntt/float.inc, with four more words: numbers, upper_pair, evens_twice and ends. */
#ifndef TRI_KERNEL_GENERIC_NTT_FLOAT_SQUARE_INC
#define TRI_KERNEL_GENERIC_NTT_FLOAT_SQUARE_INC

enum { SQUARE_TERMS = 3 };

/* With x for the leaf as it lies in memory and v for `wrapped`, its square is
 *     (x0 0 x3 0) * (a0 0 v3 0) + (x2 x3 x2 x3) * (v2 2v2 2a0 2a0) + (x1 x1 x1 x1) * (2v3 2a0 a1 2a2) */
TRI_INLINE void add_square_term(leaf_sum *sum, const leaf *l, const uint64_t *x, unsigned term)
{
    if (term == 0)
        accumulate(sum, ends(l->a, l->wrapped), ends(load(x), load(x)), true);
    else if (term == 1)
        accumulate(sum, evens_twice(shifted(l->a, l->wrapped, 2)), times(upper_pair(x), numbers(1, 2, 2, 2)), false);
    else
        accumulate(sum, shifted(l->a, l->wrapped, 1), times(splat(x[1]), numbers(2, 2, 1, 2)), false);
}

#endif
