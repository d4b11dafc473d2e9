/* How numbers and their matrix are divided among ranks. */
#include "mpi/shape.h"

#include "limbs/mul/ways/transformed.h"

#include <limits.h>
#include <triprime/ranks.h>

enum {
    SHORTEST_LENGTH = 1 << 13,
    ROWS_A_RANK = 16,   /* of the whole transform, so that the ranks' shares are nearly even */
    PANELS_A_RANK = 16, /* the same, and so that a panel takes little memory beside a rank's rows */
    NARROW_PANEL = 16 * TRI_BLOCK,
    WIDE_PANEL = 64 * TRI_BLOCK,
    MOST_CACHED_ROWS = 512,
    SMALL_PANEL_WORDS = 1 << 16, /* below this, a round's exchanges cost more than even shares save */
    BUFFER_WORDS = 1 << 16,      /* for the pieces of all ranks, which then stay in the cache */
    SHORT_PIECE_WORDS = 1 << 14  /* a network needs about so many to reach its speed */
};
_Static_assert(INT_MAX / TRI_MAX_RANKS >= TRI_BLOCK, "every rank's piece starts at an index that fits an int");

tri_slice tri_ranks_slice(size_t n, unsigned rank, unsigned ranks)
{
    if (rank >= ranks)
        return (tri_slice){n, 0};
    const size_t each = n / ranks, longer = n % ranks;
    return (tri_slice){rank * each + tri_min(rank, longer), each + (rank < longer)};
}

/* Many ranks may need longer rows than one process would choose, to have panels enough. Or they need shorter ones, to
 * have rows enough, which they get as long as a row has as many blocks as there are rows. */
static size_t columns_of(size_t length, size_t ranks)
{
    size_t columns = tri_usual_columns(length);
    while (columns < ranks * PANELS_A_RANK * NARROW_PANEL && length / columns >= 4 * ranks * ROWS_A_RANK)
        columns *= 2;
    while (length / columns < ROWS_A_RANK * ranks && columns / TRI_BLOCK >= 4 * (length / columns))
        columns /= 2;
    return columns;
}

/* A narrow panel stays in the cache between its phase and its exchange. One that is too tall for that may as well be
 * wide, which gives work to more threads: each needs a block of columns. */
static size_t panel_columns_of(const tri_ranks_shape *shape, size_t ranks)
{
    size_t columns = tri_min(shape->columns, shape->rows <= MOST_CACHED_ROWS ? NARROW_PANEL : WIDE_PANEL);
    while (columns > TRI_BLOCK &&
           shape->columns / columns < (shape->rows * columns > SMALL_PANEL_WORDS ? PANELS_A_RANK * ranks : ranks))
        columns /= 2;
    return columns;
}

tri_ranks_shape tri_ranks_shape_of(size_t an, size_t bn, unsigned ranks, size_t most_words)
{
    tri_ranks_shape shape = {.width = tri_width_for(tri_min(an, bn))};
    const size_t outputs = tri_max(tri_ceil_div((an + bn) * 64, shape.width), SHORTEST_LENGTH);
    shape.length = (size_t)1 << tri_ceil_log2(outputs);
    shape.columns = columns_of(shape.length, ranks);
    shape.rows = tri_ceil_div(outputs, shape.columns);
    shape.panel_columns = panel_columns_of(&shape, ranks);
    shape.panels = shape.columns / shape.panel_columns;
    shape.tile_limbs = shape.panel_columns / TRI_BLOCK * shape.width;

    const size_t useful = (tri_ceil_div(shape.rows, ranks) + 1) * shape.panel_columns;
    const size_t wanted = tri_min(tri_max(BUFFER_WORDS / ranks, SHORT_PIECE_WORDS), useful);
    shape.piece = tri_max(tri_min(tri_min(wanted, most_words), INT_MAX / ranks) / TRI_BLOCK, 1) * TRI_BLOCK;
    return shape;
}
