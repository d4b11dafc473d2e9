/* The kernels of kernel/ntt_rows.h, written once. A back end includes this after kernel/generic/ntt/passes.inc, and
 * adds to its vocabulary `transpose_tile`, which transposes LANES vectors. */
#ifndef TRI_KERNEL_GENERIC_NTT_ROW_PASSES_INC
#define TRI_KERNEL_GENERIC_NTT_ROW_PASSES_INC

#include "kernel/generic/ntt/odd_passes.inc"

#include <string.h>

enum { ROWS_AHEAD = 8 };

static void forward2_twice(const tri_field *modulus, const tri_roots *roots, size_t node, size_t nodes, size_t part,
                           uint64_t *x, const uint64_t *from)
{
    forward2(modulus, roots, node, nodes, 2 * part, x, from);
    forward2(modulus, roots, 2 * node, 2 * nodes, part, x, x);
}

static void inverse2_twice(const tri_field *modulus, const tri_roots *inverses, size_t node, size_t nodes, size_t part,
                           uint64_t *x)
{
    inverse2(modulus, inverses, 2 * node, 2 * nodes, part, x);
    inverse2(modulus, inverses, node, nodes, 2 * part, x);
}

TRI_INLINE uint64_t *row_at(tri_rows rows, size_t i)
{
    return rows.words + rows.stride * (rows.order != NULL ? rows.order[i] : i);
}

/* Prefetches row i, if there is one: the hardware does not foresee a walk down a column. */
TRI_INLINE void prefetch_row(tri_rows rows, size_t i, size_t count, size_t columns)
{
    if (i >= count)
        return;
    const uint64_t *row = row_at(rows, i);
    for (size_t j = 0; j < columns; j += TRI_LINE_WORDS)
        __builtin_prefetch(row + j);
    __builtin_prefetch(row + columns - (columns > 0));
}

/* Loads count < LANES words, and fills the other lanes with zeros. */
static vec load_some(const uint64_t *x, size_t count)
{
    uint64_t words[LANES] = {0};
    memcpy(words, x, count * sizeof *x);
    return load(words);
}

static void store_some(uint64_t *x, vec value, size_t count)
{
    uint64_t words[LANES];
    store(words, value);
    memcpy(x, words, count * sizeof *x);
}

TRI_INLINE vec enter_range(const field *f, vec words, tri_range range)
{
    return range == TRI_FORWARD_RANGE ? enter_words(f, words) : reduce(f, enter_words(f, words));
}

static void enter_rows(const tri_field *modulus, tri_strip x, const tri_rows *source, size_t columns, tri_range range)
{
    const field f = field_of(modulus);
    const tri_rows from = *source;
    const size_t whole = columns / LANES * LANES;
    for (size_t i = 0; i < x.rows; i++, x.words += x.width) {
        const uint64_t *row = row_at(from, i);
        prefetch_row(from, i + ROWS_AHEAD, x.rows, columns);
        for (size_t j = 0; j < whole; j += LANES)
            store(x.words + j, enter_range(&f, load(row + j), range));
        for (size_t j = whole; j < x.width; j += LANES)
            store(x.words + j, enter_range(&f, j < columns ? load_some(row + j, columns - j) : splat(0), range));
    }
}

static void leave_rows(const tri_field *modulus, const tri_rows *target, tri_strip x, size_t columns, tri_twiddle scale)
{
    const field f = field_of(modulus);
    const tri_rows to = *target;
    const twiddle by = splat_twiddle(scale);
    const size_t whole = columns / LANES * LANES;
    for (size_t i = 0; i < x.rows; i++, x.words += x.width) {
        uint64_t *row = row_at(to, i);
        prefetch_row(to, i + ROWS_AHEAD, x.rows, columns);
        for (size_t j = 0; j < whole; j += LANES)
            store(row + j, to_integers(canonical(&f, mul(&f, load(x.words + j), by))));
        if (whole < columns)
            store_some(row + whole, to_integers(canonical(&f, mul(&f, load(x.words + whole), by))), columns - whole);
    }
}

static void stream_lines(uint64_t *to, const uint64_t *from, size_t count)
{
    for (size_t i = 0; i < count; i += LANES)
        stream(to + i, load(from + i));
}

static void turn(const tri_field *modulus, tri_strip x)
{
    const field f = field_of(modulus);
    for (size_t i = 0; i < x.rows * x.width; i += LANES)
        store(x.words + i, center(&f, load(x.words + i)));
}

TRI_INLINE void twist_rows(const field *f, tri_strip x, tri_roots each, const tri_roots *by_row, tri_range range)
{
    for (size_t i = 0, at = 0; i < x.rows; i++) {
        const twiddle common = root(by_row != NULL ? *by_row : each, i);
        for (const size_t end = at + x.width; at < end; at += LANES) {
            vec value = mul(f, load(x.words + at), (twiddle){load(each.w + at), load(each.q + at)});
            value = by_row != NULL ? mul(f, value, common) : value;
            store(x.words + at, range == TRI_FORWARD_RANGE ? center(f, value) : value);
        }
    }
}

static void twist(const tri_field *modulus, tri_strip x, const tri_roots *each, const tri_roots *by_row,
                  tri_range range)
{
    const field f = field_of(modulus);
    if (by_row != NULL)
        twist_rows(&f, x, *each, by_row, range);
    else
        twist_rows(&f, x, *each, NULL, range);
}

static void transpose(const tri_rows *target, const tri_rows *source, size_t rows, size_t columns)
{
    const tri_rows to = *target, from = *source;
    const size_t whole_rows = rows / LANES * LANES, whole_columns = columns / LANES * LANES;
    for (size_t i = 0; i < whole_rows; i += LANES) {
        const uint64_t *row[LANES];
#pragma GCC unroll 8
        for (size_t k = 0; k < LANES; k++)
            row[k] = row_at(from, i + k);
        for (size_t j = 0; j < whole_columns; j += LANES) {
            vec tile[LANES];
#pragma GCC unroll 8
            for (size_t k = 0; k < LANES; k++)
                tile[k] = load(row[k] + j);
            transpose_tile(tile);
#pragma GCC unroll 8
            for (size_t k = 0; k < LANES; k++)
                store(row_at(to, j + k) + i, tile[k]);
        }
    }
    for (size_t i = whole_columns < columns ? 0 : whole_rows; i < rows; i++) {
        for (size_t j = i < whole_rows ? whole_columns : 0; j < columns; j++)
            row_at(to, j)[i] = row_at(from, i)[j];
    }
}

TRI_INLINE vec product_of(const field *f, vec a, vec b, twiddle one)
{
    return to_integers(canonical(f, mul(f, enter_words(f, a), twiddle_of(f, mul(f, enter_words(f, b), one)))));
}

static void multiply_words(const tri_field *modulus, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t count)
{
    const field f = field_of(modulus);
    const twiddle one = twiddle_of(&f, from_integers(splat(1)));
    size_t i = 0;
    for (; count - i >= LANES; i += LANES)
        store(r + i, product_of(&f, load(a + i), load(b + i), one));
    if (i < count)
        store_some(r + i, product_of(&f, load_some(a + i, count - i), load_some(b + i, count - i), one), count - i);
}

#define TRI_ROW_TABLE(table)                                                                                           \
    {                                                                                                                  \
        .passes = (table), .forward2_twice = forward2_twice, .inverse2_twice = inverse2_twice,                         \
        .odd_in_frequency = odd_in_frequency, .odd_in_time = odd_in_time, .enter = enter_rows, .leave = leave_rows,    \
        .stream = stream_lines, .turn = turn, .twist = twist, .transpose = transpose, .multiply = multiply_words       \
    }

#endif
