/* What one slice and one panel have in common is a stream, which crosses a piece at a time: all of a rank's streams are
 * packed, exchanged and unpacked together. Its stream to itself is copied straight across. */
#include "mpi/transpose.h"

#include "kernel/ntt_rows.h"

#include <string.h>

enum { TASK_WORDS = 1 << 13 };

typedef struct {
    tri_team *team;
    const tri_table *table;
    size_t round;
    bool to_panels, packing;
    size_t done, tasks_a_rank; /* the words of each stream before this piece */
} transposition;

tri_slice tri_table_slice(const tri_table *table, unsigned rank, unsigned ranks)
{
    const tri_slice items = tri_ranks_slice(table->items, rank, ranks);
    const size_t first = items.first / table->group, end = (items.first + items.count) / table->group;
    return (tri_slice){first * table->group_words, (end - first) * table->group_words};
}

/* How many of the table's first `words` words lie in a panel. */
static size_t words_in_panel(const tri_table *table, size_t panel, size_t words)
{
    const size_t row = table->panels * table->tile, column = words % row, start = panel * table->tile;
    return words / row * table->tile + tri_min(column - tri_min(start, column), table->tile);
}

/* This rank's end of the current piece of a stream. Its words are numbered within the panel, row by row, and word i is
 * at base[i / tile * stride + i % tile + shift], where the sum wraps around. */
typedef struct {
    size_t first, count;
    uint64_t *base;
    size_t stride, shift;
} piece_end;

static piece_end piece_with(const transposition *t, unsigned peer, bool outgoing)
{
    const tri_table *table = t->table;
    const tri_ranks *ranks = t->team->ranks;
    const bool in_slice = outgoing == t->to_panels;
    const size_t panel = t->round * ranks->count + (in_slice ? peer : ranks->rank);
    const tri_slice slice = tri_table_slice(table, in_slice ? ranks->rank : peer, ranks->count);
    const size_t first = words_in_panel(table, panel, slice.first) + t->done;
    const size_t end = panel < table->panels ? words_in_panel(table, panel, slice.first + slice.count) : 0;
    const size_t count = tri_min(end - tri_min(first, end), t->team->piece), row = table->panels * table->tile;
    if (!in_slice)
        return (piece_end){first, count, table->panel, table->panel_stride, 0};
    return (piece_end){first, count, table->slice, table->slice_stride,
                       panel * table->tile - slice.first / row * table->slice_stride - slice.first % row};
}

/* Neighbouring words of a tile, and what it takes to convert them. */
typedef struct {
    const tri_row_kernels *kernels;
    const tri_field *field; /* or NULL */
    tri_twiddle factor;
    bool to_panels;
    size_t count;
} run;

static void pack(const run *x, uint64_t *packed, uint64_t *from)
{
    if (x->field == NULL)
        memcpy(packed, from, x->count * sizeof *from);
    else
        x->kernels->leave(x->field, &(tri_rows){packed, 0, NULL}, (tri_strip){from, 1, x->count}, x->count, x->factor);
}

/* A matrix is not read again until all its panels have come, so it is written past the cache. */
static void unpack(const run *x, uint64_t *to, uint64_t *packed)
{
    const tri_rows integers = {packed, 0, NULL};
    if (x->field == NULL) {
        memcpy(to, packed, x->count * sizeof *to);
    } else if (x->to_panels) {
        x->kernels->enter(x->field, (tri_strip){to, 1, x->count}, &integers, x->count, TRI_INVERSE_RANGE);
    } else {
        x->kernels->enter(x->field, (tri_strip){packed, 1, x->count}, &integers, x->count, TRI_FORWARD_RANGE);
        x->kernels->stream(to, packed, x->count);
    }
}

/* Within a rank, a residue changes its form only to take the factor. */
static void hand_over(const run *x, uint64_t *to, uint64_t *from)
{
    if (x->field != NULL && !x->to_panels) {
        x->kernels->stream(to, from, x->count);
        return;
    }
    pack(x, to, from);
    if (x->field != NULL)
        unpack(x, to, to);
}

static uint64_t *word_at(const piece_end *piece, size_t row, size_t column)
{
    return piece->base + (row * piece->stride + column + piece->shift);
}

static void copy_part(void *self, size_t task, unsigned worker)
{
    (void)worker;
    const transposition *t = self;
    const tri_team *team = t->team;
    const tri_table *table = t->table;
    const unsigned peer = (unsigned)(task / t->tasks_a_rank);
    const bool stays = peer == team->ranks->rank;
    if (stays && t->packing)
        return;
    const piece_end piece = piece_with(t, peer, t->packing), source = stays ? piece_with(t, peer, true) : piece;
    uint64_t *packed = (t->packing ? team->out : team->in) + peer * team->piece;
    const size_t start = task % t->tasks_a_rank * TASK_WORDS, end = tri_min(start + TASK_WORDS, piece.count);

    run x = {tri_row_kernels_for(team->ctx, 0), table->field, .to_panels = t->to_panels};
    const tri_ntt_kernels *passes = x.kernels->passes;
    const uint64_t saved = passes->begin();
    if (x.field != NULL)
        x.factor = passes->twiddle(x.field, t->to_panels ? table->factor : 1);
    for (size_t at = start; at < end; at += x.count) {
        const size_t row = (piece.first + at) / table->tile, column = (piece.first + at) % table->tile;
        x.count = tri_min(table->tile - column, end - at);
        if (stays)
            hand_over(&x, word_at(&piece, row, column), word_at(&source, row, column));
        else if (t->packing)
            pack(&x, packed + at, word_at(&piece, row, column));
        else
            unpack(&x, word_at(&piece, row, column), packed + at);
    }
    passes->end_streaming();
    passes->end(saved);
}

/* A bound on the streams between any two ranks, so that all make the same number of exchanges. */
static size_t longest_stream(const tri_table *table, unsigned ranks)
{
    size_t longest = 0;
    for (unsigned rank = 0; rank < ranks; rank++)
        longest = tri_max(longest, tri_table_slice(table, rank, ranks).count);
    return words_in_panel(table, 0, longest);
}

static void transpose(tri_team *team, const tri_table *table, size_t round, bool to_panels)
{
    const unsigned ranks = team->ranks->count;
    const size_t longest = longest_stream(table, ranks);
    transposition t = {.team = team, .table = table, .round = round, .to_panels = to_panels};
    for (; t.done < longest; t.done += team->piece) {
        t.tasks_a_rank = tri_ceil_div(tri_min(longest - t.done, team->piece), TASK_WORDS);
        t.packing = true;
        tri_team_run(team, "exchange", ranks * t.tasks_a_rank, copy_part, &t);
        for (unsigned peer = 0; peer < ranks; peer++) {
            team->out_counts[peer] = (int)piece_with(&t, peer, true).count;
            team->in_counts[peer] = (int)piece_with(&t, peer, false).count;
        }
        tri_team_exchange(team);
        t.packing = false;
        tri_team_run(team, "exchange", ranks * t.tasks_a_rank, copy_part, &t);
    }
}

void tri_slices_to_panels(tri_team *team, const tri_table *table, size_t round)
{
    transpose(team, table, round, true);
}

void tri_panels_to_slices(tri_team *team, const tri_table *table, size_t round)
{
    transpose(team, table, round, false);
}
