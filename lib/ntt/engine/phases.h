/* The phases of a long convolution as a matrix: coefficient i lies in row i / columns. The top levels of the tree run
 * down the columns, and then each row is a node. Memory is crossed three times, in tasks that share nothing:
 *
 *     columns     a strip of a source -> its thread's buffer -> transform -> the matrix
 *     rows        transform, multiply the leaves, and transform back, a prime at a time
 *     recombine   a strip of every prime's matrix -> transform back -> Garner -> the sink
 *
 * A task takes a band of neighbouring strips, so a row of a band is one of the sink's runs.
 *
 * No phase needs the whole matrix at hand. Every column has the same transform, so a panel, some neighbouring columns,
 * goes through the first and the last phase as a narrow matrix in its own right. A row needs only its number.
 */
#ifndef TRI_NTT_ENGINE_PHASES_H
#define TRI_NTT_ENGINE_PHASES_H

#include "ntt/engine/layouts.h"
#include "ntt/tree/tree.h"

/* From this many coefficients on, a matrix's fresh pages are touched first: its first strip crosses every row, and so
 * would bring them all in in one task. */
enum { TRI_SHORTEST_TOUCHED = 1 << 22 };

typedef struct {
    size_t rows, height; /* that are kept, and of the whole transform */
    size_t stride, source_strip, strip, bands, row_tasks, buffer_words;
    size_t spare_rows; /* of the second source, which lie in the spare memory */
} tri_geometry;

tri_geometry tri_geometry_of(const tri_conv_plan *conv);

/* The plan for the outputs of `like` in rows of so many columns, a power of two that leaves at least 32 rows. */
tri_conv_plan tri_matrix_plan(const tri_conv_plan *like, size_t columns, unsigned threads);

/* The plan of a panel of so many columns, a power of two from TRI_BLOCK up. Its sources, home and sink number the
 * coefficients within the panel, row by row. Garner's factors must be those of the whole plan. */
tri_conv_plan tri_panel_plan(const tri_conv_plan *conv, size_t columns);

/* Where the matrices of some neighbouring primes lie. The first `spare_rows` rows of a lone one may lie apart. */
typedef struct {
    unsigned first_prime, last_prime;
    uint64_t *rows;
    size_t prime_stride; /* in words */
    uint64_t *spare;
    size_t spare_rows;
} tri_home;

/* One task of the columns, and one of the recombination. `buffer` is the thread's own, of buffer_words. */
void tri_transform_band(const tri_conv_plan *conv, const tri_geometry *g, const tri_source *source,
                        const tri_home *home, uint64_t *buffer, size_t band);
void tri_recombine_band(const tri_conv_call *call, const tri_geometry *g, const tri_home *home, uint64_t *buffer,
                        size_t band);

/* The tree under one row. It points into itself, and so must not be moved. */
typedef struct {
    tri_tree tree;
    size_t node;
    tri_lookahead ahead;
    tri_roots own[2];
} tri_row_tree;

/* Between the kernels' begin and end. The twiddles lie in the thread's `buffer`. */
void tri_open_row(tri_row_tree *opened, const tri_conv_plan *conv, unsigned prime, size_t row, uint64_t *buffer);

typedef struct {
    uint64_t *x, *second;    /* rows to transform; `second` may be NULL */
    const uint64_t *partner; /* x, `second` or a prepared row, by which x is multiplied; NULL leaves x transformed */
    const uint64_t *next;    /* the row to fetch meanwhile, or NULL */
} tri_row_pair;

/* The phase of the rows on one of them, between the kernels' begin and end. */
void tri_convolve_row(const tri_conv_plan *conv, unsigned prime, size_t row, const tri_row_pair *pair,
                      uint64_t *buffer);

#endif
