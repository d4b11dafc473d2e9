/* The levels of a Walsh transform, several at a time in registers.
 *
 * For three levels a block is cut into eight rows, and a column is one vector of each. In the mirrored flavour the
 * odd rows run backwards, which puts every element in the same lane as its mirror images:
 *
 *     straight   |0-->|1-->|2-->|3-->|4-->|5-->|6-->|7-->|   row r meets r ^ 4, r ^ 2, r ^ 1
 *     mirrored   |0-->|<--1|2-->|<--3|4-->|<--5|6-->|<--7|   row r meets r ^ 7, r ^ 3, r ^ 1
 */
#ifndef TRI_KERNEL_WALSH_BUTTERFLIES_H
#define TRI_KERNEL_WALSH_BUTTERFLIES_H

enum { MOST_ROWS = 1 << TRI_WALSH_MOST_LEVELS, LEAF_LEVELS = 3, LEAF = LANES << LEAF_LEVELS };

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
    UNROLLED
    for (int level = levels - 1; level >= 0; level--) {
        UNROLLED
        for (int r = 0; r < 1 << levels; r++) {
            if ((r >> level & 1) == 0)
                butterfly(&v[r], &v[r ^ partner_bits(1 << level, flavour)], rule_of(flavour));
        }
    }
}

/* Column i of a block whose rows are `width` long. Rows of a single vector can be finished on the way out. */
TRI_INLINE void column(element *x, size_t width, size_t i, int levels, bool finish, tri_walsh_flavour flavour)
{
    vec v[MOST_ROWS];
    element *const starts[2] = {x + i, x + (width - LANES - i)};
    UNROLLED
    for (int r = 0; r < 1 << levels; r++) {
        v[r] = load(starts[runs_backwards(r, flavour)] + (size_t)r * width);
        v[r] = runs_backwards(r, flavour) ? reversed(v[r]) : v[r];
    }
    across_rows(v, levels, flavour);
    UNROLLED
    for (int r = 0; r < 1 << levels; r++) {
        v[r] = runs_backwards(r, flavour) ? reversed(v[r]) : v[r];
        store(starts[runs_backwards(r, flavour)] + (size_t)r * width,
              finish ? across_lanes(v[r], LANES, flavour) : v[r]);
    }
}

TRI_INLINE void fixed_columns(element *x, size_t n, size_t size, int levels, tri_walsh_flavour flavour)
{
    const size_t width = size >> levels;
    for (element *block = x; block < x + n; block += size) {
        for (size_t i = 0; i < width; i += LANES)
            column(block, width, i, levels, false, flavour);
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
        for (size_t i = 0; i < n; i += LEAF)
            column(x + i, LANES, 0, LEAF_LEVELS, true, flavour);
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
