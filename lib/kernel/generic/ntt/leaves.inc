/* Products of leaves, over the vocabulary of kernel/generic/ntt/passes.inc. */
#ifndef TRI_KERNEL_GENERIC_NTT_LEAVES_INC
#define TRI_KERNEL_GENERIC_NTT_LEAVES_INC

/* Leaves 2k and 2k + 1 are modulo x^LEAF - w[k] and x^LEAF + w[k]. `first` is even. */
TRI_INLINE void open_group(const field *f, leaf *group, tri_roots roots, size_t first, const uint64_t *x, bool square)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < GROUP; i++)
        group[i] = open_leaf(f, x + i * LEAF, root(roots, first / 2 + i / 2), i % 2 != 0, square);
}

TRI_INLINE void close_term(const field *f, uint64_t *to, const leaf_sum *sum, tri_term_use use)
{
    uint64_t term[LEAF];
    close_leaf(f, use == TRI_TERM_SET ? to : term, sum);
#pragma GCC unroll 4
    for (size_t i = 0; i < LEAF; i += LANES) {
        if (use == TRI_TERM_ADD)
            store(to + i, reduce(f, plus(f, load(to + i), load(term + i))));
        else if (use == TRI_TERM_SUBTRACT)
            store(to + i, reduce(f, sub(f, load(to + i), load(term + i))));
    }
}

/* Each step of a leaf's product depends on the one before. To keep the processor busy, GROUP leaves take each step
 * together, and the next group is opened before this one is closed. */
TRI_INLINE void multiply_leaves(const field *f, tri_roots roots, size_t first, size_t last, uint64_t *to,
                                const uint64_t *x, const uint64_t *y, bool square, tri_term_use use)
{
    const unsigned terms = square ? SQUARE_TERMS : LEAF;
    leaf group[GROUP];
    open_group(f, group, roots, first, x, square);
    for (; first < last; first += GROUP, to += GROUP * LEAF, x += GROUP * LEAF, y += GROUP * LEAF) {
        leaf_sum sums[GROUP];
#pragma GCC unroll 8
        for (unsigned term = 0; term < terms; term++) {
#pragma GCC unroll 4
            for (size_t i = 0; i < GROUP; i++) {
                if (square)
                    add_square_term(&sums[i], &group[i], y + i * LEAF, term);
                else
                    add_product_term(&sums[i], &group[i], y[i * LEAF + term], term);
            }
        }
        if (first + GROUP < last)
            open_group(f, group, roots, first + GROUP, x + GROUP * LEAF, square);
#pragma GCC unroll 4
        for (size_t i = 0; i < GROUP; i++)
            close_term(f, to + i * LEAF, &sums[i], use);
    }
}

static void multiply(const tri_field *modulus, const tri_roots *roots, size_t node, size_t nodes, uint64_t *x,
                     const uint64_t *y)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_forward, modulus, x, 4 * nodes * LEAF) && all(is_forward, modulus, y, 4 * nodes * LEAF));
    if (x == y)
        multiply_leaves(&f, *roots, 4 * node, 4 * (node + nodes), x, x, y, true, TRI_TERM_SET);
    else
        multiply_leaves(&f, *roots, 4 * node, 4 * (node + nodes), x, x, y, false, TRI_TERM_SET);
}

static void multiply_into(const tri_field *modulus, const tri_roots *roots, size_t node, size_t nodes, uint64_t *sum,
                          const uint64_t *x, const uint64_t *y, tri_term_use use)
{
    const field f = field_of(modulus);
    TRI_ASSERT(all(is_forward, modulus, x, 4 * nodes * LEAF) && all(is_forward, modulus, y, 4 * nodes * LEAF));
    if (use == TRI_TERM_SET)
        multiply_leaves(&f, *roots, 4 * node, 4 * (node + nodes), sum, x, y, false, TRI_TERM_SET);
    else if (use == TRI_TERM_ADD)
        multiply_leaves(&f, *roots, 4 * node, 4 * (node + nodes), sum, x, y, false, TRI_TERM_ADD);
    else
        multiply_leaves(&f, *roots, 4 * node, 4 * (node + nodes), sum, x, y, false, TRI_TERM_SUBTRACT);
    TRI_ASSERT(all(is_inverse, modulus, sum, 4 * nodes * LEAF));
}

#endif
