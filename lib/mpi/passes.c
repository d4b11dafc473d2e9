/* Where a rank's panel and rows lie, and the order of the phases and the exchanges between them. */
#include "mpi/passes.h"

#include "core/memory.h"
#include "core/touch.h"
#include "limbs/linear/linear.h"
#include "limbs/mul/ways/transformed.h"
#include "mpi/carries.h"
#include "mpi/shape.h"
#include "mpi/transpose.h"
#include "ntt/engine/phases.h"

enum {
    PRIMES = 3,
    SECOND = PRIMES, /* the matrix of b comes after those of a */
    WORDS_A_THREAD = 1 << 15,
    BATCH_WORDS = 1 << 23 /* a thread's work between two agreements, so that a failure is soon known */
};

typedef struct {
    tri_team *team;
    const tri_ranks_task *task;
    tri_ranks_shape shape;
    tri_conv_plan conv;
    tri_product_plan panel;
    tri_geometry g; /* the panel's */
    tri_slice rows;
    size_t row_stride, buffer_words;
    uint64_t *buffers, *residues, *limbs, *sink_words, *panel_carries, *carries, *matrices;

    /* What the threads are working on. */
    const tri_source *source;
    tri_home home;
    tri_conv_call call;
    size_t first_row;
} product;

static uint64_t *row_of(const product *p, unsigned matrix, size_t row)
{
    return p->matrices + (matrix * p->rows.count + row) * p->row_stride;
}

static size_t matrix_words(const product *p)
{
    return (p->task->square ? PRIMES : PRIMES + 1) * p->rows.count * p->row_stride;
}

static tri_table table_of_number(const product *p, const tri_limb *slice, size_t n)
{
    const size_t panels = p->shape.panels, tile = p->shape.tile_limbs;
    return (tri_table){panels, tile, n, 1, 1, (tri_limb *)slice, p->limbs, panels * tile, tile, NULL, 0};
}

static tri_table table_of_carries(const product *p)
{
    return (tri_table){.panels = p->shape.panels,
                       .tile = TRI_CARRY_LIMBS,
                       .items = p->task->an + p->task->bn,
                       .group = p->shape.tile_limbs,
                       .group_words = TRI_CARRY_LIMBS,
                       .slice = p->carries,
                       .panel = p->panel_carries,
                       .slice_stride = p->shape.panels * TRI_CARRY_LIMBS,
                       .panel_stride = TRI_CARRY_LIMBS};
}

/* A row comes out scaled by its back end's leaves: by how many they are, and by their divisor. This factor undoes that
 * as the row is sent. */
static uint64_t row_factor(const product *p, const tri_field *f)
{
    return tri_mulmod(f->leaf_divisor, tri_invmod(p->shape.columns / p->conv.kernels->leaf, f->p), f->p);
}

/* The panel is that of the prime in the current home. */
static tri_table table_of_matrix(const product *p, unsigned matrix, unsigned prime)
{
    return (tri_table){.panels = p->shape.panels,
                       .tile = p->shape.panel_columns,
                       .items = p->shape.rows,
                       .group = 1,
                       .group_words = p->shape.columns,
                       .slice = row_of(p, matrix, 0),
                       .panel = p->home.rows + (prime - p->home.first_prime) * p->home.prime_stride,
                       .slice_stride = p->row_stride,
                       .panel_stride = p->g.stride,
                       .field = &p->conv.primes[prime].field,
                       .factor = row_factor(p, &p->conv.primes[prime].field)};
}

static void plan(product *p)
{
    tri_team *team = p->team;
    const tri_ranks_shape *shape = &p->shape;
    const tri_conv_plan like = {.kernels = tri_ntt_kernels_of(team->ctx),
                                .prime_count = PRIMES,
                                .length = shape->length,
                                .kept = shape->rows * shape->columns};
    team->threads =
        (unsigned)tri_min(team->ctx->threads, tri_ceil_div(like.length / team->ranks->count + 1, WORDS_A_THREAD));
    p->conv = tri_matrix_plan(&like, shape->columns, team->threads);
    p->panel = (tri_product_plan){.conv = tri_panel_plan(&p->conv, shape->panel_columns), .width = shape->width};
    p->g = tri_geometry_of(&p->panel.conv);
    p->rows = tri_team_slice(team, shape->rows);
    p->row_stride = tri_geometry_of(&p->conv).stride;
    p->buffer_words = tri_max(p->g.buffer_words, tri_table_words(shape->columns / like.kernels->leaf));
}

/* Cuts the context's workspace into the parts of a product. Matrices that do not fit go to its scratch folder, if it
 * has one; `in_file` is then theirs, to free. */
static tri_status acquire(product *p, void **in_file)
{
    tri_team *team = p->team;
    const tri_table carries = table_of_carries(p);
    uint64_t *for_team = NULL;
    struct {
        uint64_t **start;
        size_t words;
    } parts[] = {{&p->buffers, team->threads * p->buffer_words},
                 {&p->residues, PRIMES * p->g.rows * p->g.stride},
                 {&p->limbs, tri_product_limbs(&p->panel)},
                 {&p->sink_words, tri_result_words(&p->panel.conv)},
                 {&p->panel_carries, TRI_CARRY_LIMBS * p->g.rows},
                 {&p->carries, tri_table_slice(&carries, team->ranks->rank, team->ranks->count).count},
                 {&for_team, tri_team_words(team, p->shape.piece)}};
    const size_t count = sizeof parts / sizeof *parts;
    size_t words = 0;
    for (size_t i = 0; i < count; i++)
        words += parts[i].words = tri_round_up(parts[i].words, TRI_LINE_WORDS);
    if (!tri_has_disk(team->ctx) || tri_conv_fits(team->ctx, &p->conv, words + matrix_words(p)))
        words += matrix_words(p);
    else if ((*in_file = tri_lines_in_file(team->ctx, (matrix_words(p) + 1) * sizeof(uint64_t))) == NULL)
        return TRI_ERR_MEMORY;
    const tri_status status = tri_conv_acquire(team->ctx, &p->conv, words);
    if (status != TRI_OK)
        return status;

    uint64_t *next = p->conv.memory;
    for (size_t i = 0; i < count; next += parts[i++].words)
        *parts[i].start = next;
    p->matrices = *in_file != NULL ? *in_file : next;
    p->panel.conv.primes = p->conv.primes;
    tri_team_equip(team, for_team, p->shape.piece);
    return TRI_OK;
}

/* The first panel crosses every row, and would otherwise bring in all their pages between two agreements. */
static bool touch_matrices(const product *p, size_t words)
{
    tri_team *team = p->team;
    size_t done = 0;
    do {
        const size_t count = tri_min(words - done, team->threads * (size_t)BATCH_WORDS);
        if (team->status == TRI_OK)
            team->status = tri_touch(team->ctx, p->matrices + done, count);
        done += count;
    } while (tri_team_goes_on(team, done < words));
    return team->status == TRI_OK;
}

static size_t rounds_of(const product *p)
{
    return tri_ceil_div(p->shape.panels, p->team->ranks->count);
}

static bool has_panel(const product *p, size_t round)
{
    return round * p->team->ranks->count + p->team->ranks->rank < p->shape.panels;
}

static void set_home(product *p, unsigned first_prime, unsigned last_prime)
{
    p->home = (tri_home){first_prime, last_prime, p->residues, p->g.rows * p->g.stride, NULL, 0};
}

static void transform_band(void *self, size_t band, unsigned worker)
{
    const product *p = self;
    tri_transform_band(&p->panel.conv, &p->g, p->source, &p->home, p->buffers + worker * p->buffer_words, band);
}

/* Transforms an operand for the primes of the home, into the matrices from `matrix` on. */
static bool transform_columns(product *p, unsigned matrix, const tri_limb *slice, size_t n)
{
    const size_t tile = p->shape.tile_limbs, rows = tri_ceil_div(n, p->shape.panels * tile);
    const tri_table number = table_of_number(p, slice, n);
    const tri_operand operand = tri_operand_of(&p->panel, p->limbs, rows * tile);
    p->source = &operand.source;
    bool agreed = true;
    for (size_t round = 0; round < rounds_of(p) && agreed; round++) {
        tri_nat_zero(p->limbs + (rows - 1) * tile, tile);
        tri_slices_to_panels(p->team, &number, round);
        if (has_panel(p, round))
            tri_team_run(p->team, "columns", p->g.bands, transform_band, p);
        for (unsigned prime = p->home.first_prime; prime <= p->home.last_prime; prime++) {
            const tri_table residues = table_of_matrix(p, matrix + prime - p->home.first_prime, prime);
            tri_panels_to_slices(p->team, &residues, round);
        }
        agreed = tri_team_agree(p->team);
    }
    p->source = NULL;
    return agreed;
}

static void convolve_row(void *self, size_t task, unsigned worker)
{
    const product *p = self;
    const unsigned prime = p->home.first_prime;
    const size_t row = p->first_row + task;
    uint64_t *x = row_of(p, prime, row), *second = p->task->square ? NULL : row_of(p, SECOND, row);
    const bool takes_next = p->team->threads == 1 && row + 1 < p->rows.count;
    const tri_row_pair pair = {x, second, second != NULL ? second : x, takes_next ? x + p->row_stride : NULL};
    const uint64_t saved = p->conv.kernels->begin();
    tri_convolve_row(&p->conv, prime, p->rows.first + row, &pair, p->buffers + worker * p->buffer_words);
    p->conv.kernels->end(saved);
}

static bool convolve_rows(product *p)
{
    const size_t batch = p->team->threads * tri_ceil_div(BATCH_WORDS, p->shape.columns);
    p->first_row = 0;
    do {
        const size_t count = tri_min(p->rows.count - p->first_row, batch);
        tri_team_run(p->team, "rows", count, convolve_row, p);
        p->first_row += count;
    } while (tri_team_goes_on(p->team, p->first_row < p->rows.count));
    return p->team->status == TRI_OK;
}

/* After row_factor, Garner's steps have only the scale of the columns' levels to undo, and no divisor. */
static void find_garner_factors(product *p)
{
    const tri_ntt_kernels *kernels = p->conv.kernels;
    tri_find_garner_factors(&p->call);
    const uint64_t saved = kernels->begin();
    for (unsigned i = 0; i < PRIMES; i++) {
        const tri_prime *prime = &p->conv.primes[i];
        const tri_field *f = &prime->field;
        const uint64_t scale = tri_mulmod(f->leaf_divisor, p->g.height, f->p);
        p->call.steps.factors[i][0] = kernels->twiddle(f, tri_mulmod(prime->own_weight, tri_invmod(scale, f->p), f->p));
    }
    kernels->end(saved);
}

static void recombine_band(void *self, size_t band, unsigned worker)
{
    const product *p = self;
    tri_recombine_band(&p->call, &p->g, &p->home, p->buffers + worker * p->buffer_words, band);
}

static void recombine_panel(product *p)
{
    tri_result out;
    tri_result_open(&out, &p->panel, p->limbs, tri_product_limbs(&p->panel), p->sink_words, (tri_bias){0});
    p->call = (tri_conv_call){.conv = &p->panel.conv, .sink = &out.sink};
    find_garner_factors(p);
    tri_team_run(p->team, "recombine", p->g.bands, recombine_band, p);
    p->call.sink = NULL;
    tri_nat_zero(p->panel_carries, TRI_CARRY_LIMBS * p->g.rows);
    if (p->team->status == TRI_OK)
        tri_result_close_rows(&out, p->g.rows, p->panel_carries);
}

static bool recombine(product *p)
{
    const size_t rn = p->task->an + p->task->bn;
    const tri_table result = table_of_number(p, p->task->r, rn), carries = table_of_carries(p);
    set_home(p, 0, PRIMES - 1);
    for (size_t round = 0; round < rounds_of(p); round++) {
        for (unsigned i = 0; i < PRIMES; i++) {
            const tri_table residues = table_of_matrix(p, i, i);
            tri_slices_to_panels(p->team, &residues, round);
        }
        if (has_panel(p, round))
            recombine_panel(p);
        tri_panels_to_slices(p->team, &result, round);
        tri_panels_to_slices(p->team, &carries, round);
        if (!tri_team_agree(p->team))
            return false;
    }
    p->team->status = tri_poll(p->team->ctx, "carry", 0);
    tri_carry_across(p->team, p->task->r, rn, p->shape.tile_limbs, p->carries);
    return tri_team_agree(p->team);
}

static bool multiply(product *p)
{
    const tri_ranks_task *task = p->task;
    set_home(p, 0, PRIMES - 1);
    if (!transform_columns(p, 0, task->a, task->an))
        return false;
    for (unsigned prime = 0; prime < PRIMES; prime++) {
        set_home(p, prime, prime);
        if ((!task->square && !transform_columns(p, SECOND, task->b, task->bn)) || !convolve_rows(p))
            return false;
    }
    return recombine(p);
}

bool tri_mul_across(tri_team *team, const tri_ranks_task *task)
{
    product p = {team, task, .shape = tri_ranks_shape_of(task->an, task->bn, team->ranks->count, task->piece_words)};
    void *in_file = NULL;
    plan(&p);
    team->status = acquire(&p, &in_file);
    const bool done = touch_matrices(&p, in_file == NULL ? matrix_words(&p) : 0) && multiply(&p);
    tri_free(in_file);
    return done;
}
