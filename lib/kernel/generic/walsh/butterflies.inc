/* The levels of a Walsh transform, several at a time in registers.
 *
 * For three levels a block is cut into eight rows, and a column is one vector of each. In the mirrored flavour the
 * odd rows run backwards, which puts every element in the same lane as its mirror images:
 *
 *     straight   |0-->|1-->|2-->|3-->|4-->|5-->|6-->|7-->|   row r meets r ^ 4, r ^ 2, r ^ 1
 *     mirrored   |0-->|<--1|2-->|<--3|4-->|<--5|6-->|<--7|   row r meets r ^ 7, r ^ 3, r ^ 1
 */
#ifndef TRI_KERNEL_GENERIC_WALSH_BUTTERFLIES_INC
#define TRI_KERNEL_GENERIC_WALSH_BUTTERFLIES_INC

enum { MOST_ROWS = 1 << TRI_WALSH_MOST_LEVELS, WIDE_ROW = 16 * LANES };
enum { LEAF_LEVELS = 3, LEAF_ROWS = 1 << LEAF_LEVELS, LEAF = LEAF_ROWS * LANES };

TRI_INLINE tri_pair_rule rule_of(tri_walsh_flavour flavour)
{
    return flavour.inverse ? TRI_PAIR_MEAN : TRI_PAIR_SUM;
}

/* What an index is XORed with to find its partner, at the level whose blocks have `half` elements in each half. */
TRI_INLINE int partner_bits(int half, tri_walsh_flavour flavour)
{
    return flavour.mirrored ? 2 * half - 1 : half;
}

TRI_INLINE bool runs_backwards(int row, tri_walsh_flavour flavour)
{
    return flavour.mirrored && row % 2 != 0;
}

/* The levels within a vector that holds n <= LANES elements. */
TRI_INLINE vec across_lanes(vec v, size_t n, tri_walsh_flavour flavour)
{
    UNROLLED
    for (int level = LANE_BITS - 1; level >= 0; level--) {
        const lanes seconds = (lane_numbers() & (lane_word)(1 << level)) != 0;
        if (n >> level > 1)
            v = lane_butterflies(v, flipped(v, partner_bits(1 << level, flavour)), seconds, rule_of(flavour));
    }
    return v;
}

TRI_INLINE void across_rows(vec *v, int levels, tri_walsh_flavour flavour)
{
    const int rows = 1 << levels;
    UNROLLED
    for (int level = levels - 1; level >= 0; level--) {
        UNROLLED
        for (int r = 0; r < rows; r++) {
            if ((r >> level & 1) == 0)
                butterfly(&v[r], &v[r ^ partner_bits(1 << level, flavour)], rule_of(flavour));
        }
    }
}

/* Row r's vector in column i, of a block whose rows are `width` long. */
TRI_INLINE element *place(element *x, size_t width, size_t i, int r, tri_walsh_flavour flavour)
{
    return x + (runs_backwards(r, flavour) ? width - LANES - i : i) + (size_t)r * width;
}

/* Loads column i and applies the levels. The results are ready to store where they came from. */
TRI_INLINE void compute_column(vec *v, element *x, size_t width, size_t i, int levels, tri_walsh_flavour flavour)
{
    const int rows = 1 << levels;
    UNROLLED
    for (int r = 0; r < rows; r++) {
        v[r] = load(place(x, width, i, r, flavour));
        v[r] = runs_backwards(r, flavour) ? reversed(v[r]) : v[r];
    }
    across_rows(v, levels, flavour);
    UNROLLED
    for (int r = 0; r < rows; r++)
        v[r] = runs_backwards(r, flavour) ? reversed(v[r]) : v[r];
}

TRI_INLINE void store_column(element *x, size_t width, size_t i, const vec *v, int levels, tri_walsh_flavour flavour)
{
    const int rows = 1 << levels;
    UNROLLED
    for (int r = 0; r < rows; r++)
        store(place(x, width, i, r, flavour), v[r]);
}

/* A vector that straddles two cache lines costs about double. In wide rows the columns therefore start at the first
 * aligned element. The two ends overlap their neighbours, so they are computed before those and stored after. */
TRI_INLINE void fixed_columns(element *x, size_t n, size_t size, int levels, tri_walsh_flavour flavour)
{
    const size_t width = size >> levels;
    const bool wide = levels == TRI_WALSH_MOST_LEVELS && width >= WIDE_ROW;
    const size_t skipped = wide ? -(uintptr_t)x % VECTOR_BYTES / sizeof *x : 0;
    for (element *block = x; block < x + n; block += size) {
        vec ends[2][MOST_ROWS], v[MOST_ROWS];
        for (size_t end = 0; end < 2 && skipped != 0; end++)
            compute_column(ends[end], block, width, end * (width - LANES), levels, flavour);
        for (size_t i = skipped; i + LANES <= width; i += LANES) {
            compute_column(v, block, width, i, levels, flavour);
            store_column(block, width, i, v, levels, flavour);
        }
        for (size_t end = 0; end < 2 && skipped != 0; end++)
            store_column(block, width, end * (width - LANES), ends[end], levels, flavour);
    }
}

TRI_INLINE void flavoured_columns(element *x, size_t n, size_t size, unsigned levels, tri_walsh_flavour flavour)
{
    if (levels == 3)
        fixed_columns(x, n, size, 3, flavour);
    else if (levels == 2)
        fixed_columns(x, n, size, 2, flavour);
    else
        fixed_columns(x, n, size, 1, flavour);
}

static void columns(void *x, size_t n, size_t size, unsigned levels, tri_walsh_flavour flavour)
{
    if (flavour.mirrored && flavour.inverse)
        flavoured_columns(x, n, size, levels, (tri_walsh_flavour){true, true});
    else if (flavour.mirrored)
        flavoured_columns(x, n, size, levels, (tri_walsh_flavour){true, false});
    else if (flavour.inverse)
        flavoured_columns(x, n, size, levels, (tri_walsh_flavour){false, true});
    else
        flavoured_columns(x, n, size, levels, (tri_walsh_flavour){false, false});
}

TRI_INLINE void flavoured_leaves(element *x, size_t n, tri_walsh_flavour flavour)
{
    if (n >= LEAF) {
        for (element *leaf = x; leaf < x + n; leaf += LEAF) {
            vec v[LEAF_ROWS];
            compute_column(v, leaf, LANES, 0, LEAF_LEVELS, flavour);
            UNROLLED
            for (size_t r = 0; r < LEAF_ROWS; r++)
                store(leaf + r * LANES, across_lanes(v[r], LANES, flavour));
        }
        return;
    }
    if (n > LANES)
        columns(x, n, n, tri_ceil_log2(n / LANES), flavour);
    for (size_t i = 0; i < n; i += LANES)
        store_some(x + i, across_lanes(load_some(x + i, n), n, flavour), n);
}

static void leaves(void *x, size_t n, tri_walsh_flavour flavour)
{
    if (flavour.mirrored && flavour.inverse)
        flavoured_leaves(x, n, (tri_walsh_flavour){true, true});
    else if (flavour.mirrored)
        flavoured_leaves(x, n, (tri_walsh_flavour){true, false});
    else if (flavour.inverse)
        flavoured_leaves(x, n, (tri_walsh_flavour){false, true});
    else
        flavoured_leaves(x, n, (tri_walsh_flavour){false, false});
}

#endif
