/* The kernels that take a transform all the way, for any length that has factors 2, 3, 5 and 7.
 *
 * They work on a strip: a matrix of `rows` rows, each of `width` words, whose columns are transformed side by side. So
 * every butterfly has whole vectors. `width` is a multiple of TRI_MAX_LEAF. The forms and the two ranges of residues
 * are those of kernel/ntt.h, and all calls lie between its `begin` and `end`.
 */
#ifndef TRI_KERNEL_NTT_ROWS_H
#define TRI_KERNEL_NTT_ROWS_H

#include "kernel/ntt.h"

enum { TRI_MAX_RADIX = 7 };

typedef enum { TRI_FORWARD_RANGE, TRI_INVERSE_RANGE } tri_range;

typedef struct {
    uint64_t *words;
    size_t rows, width;
} tri_strip;

/* Rows anywhere in memory. Row i is the one at order[i], or at i where there is no order. */
typedef struct {
    uint64_t *words;
    size_t stride;
    const uint32_t *order;
} tri_rows;

/* With z a root of unity of an odd order, the radix: cos[k] = (z^k + z^-k) / 2 and sin[k] = (z^k - z^-k) / 2. */
typedef struct {
    unsigned radix;
    tri_twiddle cos[TRI_MAX_RADIX], sin[TRI_MAX_RADIX];
} tri_butterfly;

/* Butterflies on each block of radix * part rows, in the inverse range. Row j * part + i of a block is multiplied by
 * powers[i * j * blocks]: after its butterfly in frequency, and before it in time. */
typedef void tri_odd_pass(const tri_field *f, const tri_butterfly *butterfly, const tri_roots *powers, tri_strip x,
                          size_t part);

typedef struct {
    const tri_ntt_kernels *passes;

    /* forward4 and inverse4 as two passes of radix 2. */
    tri_forward_pass *forward2_twice;
    tri_inverse_pass *inverse2_twice;

    tri_odd_pass *odd_in_frequency, *odd_in_time;

    /* Fills a strip from the first `columns` integers of each row, with zeros after them. `from` may be the strip. */
    void (*enter)(const tri_field *f, tri_strip x, const tri_rows *from, size_t columns, tri_range range);

    /* The first `columns` of each row, times `scale`, as integers in [0, p). `to` may be the strip. */
    void (*leave)(const tri_field *f, const tri_rows *to, tri_strip x, size_t columns, tri_twiddle scale);

    /* Copies whole cache lines past the cache. The passes' end_streaming must follow. */
    void (*stream)(uint64_t *to, const uint64_t *from, size_t count);

    /* Takes the results of an odd pass to the forward range. Not every value in the inverse range would do: the
     * portable kernels change nothing here, and rely on those results being below 2p. */
    void (*turn)(const tri_field *f, tri_strip x);

    /* Multiplies each word by its own factor in `each`, and by its row's in `by_row` unless that is NULL. */
    void (*twist)(const tri_field *f, tri_strip x, const tri_roots *each, const tri_roots *by_row, tri_range range);

    /* Word j of row i, for i < rows and j < columns, becomes word i of row j. */
    void (*transpose)(const tri_rows *to, const tri_rows *from, size_t rows, size_t columns);

    /* r[i] = a[i] * b[i], from any integers to [0, p), for any count. */
    void (*multiply)(const tri_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t count);
} tri_row_kernels;

/* The wide kernels take any odd modulus below 2^64, a word at a time. */
extern const tri_row_kernels tri_rows_avx512ifma, tri_rows_avx512, tri_rows_avx2, tri_rows_neon, tri_rows_portable,
    tri_rows_wide;

static inline const tri_row_kernels *tri_row_kernels_for(const tri_ctx *ctx, uint64_t m)
{
    static const tri_row_kernels *const tables[] =
        TRI_BY_BACKEND(&tri_rows_avx512ifma, &tri_rows_avx512, &tri_rows_avx2, &tri_rows_neon, &tri_rows_portable);
    return m >> TRI_FIELD_BITS != 0 ? &tri_rows_wide : tables[ctx->backend];
}

#endif
