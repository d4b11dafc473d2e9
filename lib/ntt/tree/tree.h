/* The order of the passes in a truncated transform (van der Hoeven), for the tree of kernel/ntt.h.
 *
 * A transform takes a node of `length` words down to nodes of `stop` words, both powers of two, and only for the
 * first `kept` words of the result, a multiple of `stop`. It may use all `length` words of x.
 */
#ifndef TRI_NTT_TREE_TREE_H
#define TRI_NTT_TREE_TREE_H

#include "kernel/ntt.h"

/* Rows of `stop` words, apart in memory, where a forward transform in `buffer` leaves its result and an inverse one
 * finds its input. The rows from `split` on lie in a second place: a multiple of 4, and 0 for an inverse. */
typedef struct {
    const uint64_t *buffer;
    uint64_t *places[2];
    size_t split, stride;
    bool stream;
} tri_tile;

typedef struct {
    const tri_ntt_kernels *kernels;
    const tri_field *field;
    const tri_roots *tables; /* the twiddles, then their inverses */
    size_t stop;
    tri_lookahead *ahead; /* may be NULL if there is no tile */
    const tri_tile *tile; /* or NULL */
} tri_tree;

/* A whole node, from any values in the forward range. */
void tri_tree_forward(const tri_tree *tree, uint64_t *x, size_t node, size_t length);

/* A polynomial of `given` words, a multiple of the stop and of TRI_BLOCK, and not 0. */
typedef struct tri_input {
    size_t given;

    /* Puts words in x as `enter` leaves them, with zeros past the last. Both numbers are multiples of TRI_BLOCK. */
    void (*load)(const struct tri_input *self, const tri_tree *tree, uint64_t *x, size_t first, size_t count);
} tri_input;

/* The root, truncated, for kept > length / 2. */
void tri_tree_forward_from(const tri_tree *tree, uint64_t *x, const tri_input *input, size_t length, size_t kept);

/* Recovers length / stop times a polynomial of `kept` words, for kept > length / 2. Only the root may be truncated, and
 * its result is then fit for Garner's steps alone. */
void tri_tree_inverse(const tri_tree *tree, uint64_t *x, size_t node, size_t length, size_t kept);

/* x = the polynomial whose transform, down to the leaves, is x * y, as tri_tree_inverse leaves it. y may be x. */
void tri_tree_product(const tri_tree *tree, uint64_t *x, const uint64_t *y, size_t node, size_t length, size_t kept);

#endif
