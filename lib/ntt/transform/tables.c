/* Makes a tri_ntt: checks the root, picks the matrix's shape, and fills the tables. It is one block of memory. */
#include "ntt/transform/tables.h"

#include "core/memory.h"
#include "mod/arith.h"

enum { WIDEST = 32 };

static bool is_smooth(size_t n)
{
    while (n > 1 && tri_first_radix(n) > 1)
        n /= tri_first_radix(n);
    return n == 1;
}

/* Modulo a prime of m, the order of the root is less than n exactly if one of these powers is 1. */
static bool is_principal(uint64_t root, size_t n, uint64_t m)
{
    for (size_t rest = n; rest > 1; rest /= tri_first_radix(rest)) {
        if (tri_gcd(m, tri_submod(tri_powmod(root, n / tri_first_radix(rest), m), 1, m)) != 1)
            return false;
    }
    return tri_powmod(root, n, m) == 1;
}

/* The widest strips that pad the columns by an eighth at most. */
static size_t width_for(size_t columns)
{
    size_t width = WIDEST;
    while (width > TRI_MAX_LEAF && tri_round_up(columns, width) > columns + columns / 8)
        width /= 2;
    return width;
}

static void choose_shape(tri_ntt *ntt)
{
    size_t rows = 1, columns = ntt->n;
    for (size_t radix; (radix = tri_first_radix(columns)) > 1 && rows * radix < columns; columns /= radix)
        rows *= radix;
    ntt->down = (tri_axis){.length = rows, .width = width_for(columns)};
    ntt->across = (tri_axis){.length = columns, .width = width_for(rows)};
}

/* Hands out whole cache lines. Without memory it only counts them. */
typedef struct {
    uint64_t *memory;
    size_t used;
} arena;

static uint64_t *take(arena *from, size_t words)
{
    uint64_t *start = from->memory != NULL ? from->memory + from->used : NULL;
    from->used += tri_round_up(words, TRI_LINE_WORDS);
    return start;
}

static void take_tables(tri_roots *pair, arena *from, size_t count)
{
    for (int inverse = 0; inverse < 2; inverse++) {
        pair[inverse].w = take(from, count);
        pair[inverse].q = take(from, count);
    }
}

static void place_axis(tri_axis *axis, arena *from)
{
    axis->index_at = (uint32_t *)take(from, tri_ceil_div(axis->length, 2));
    axis->position_of = (uint32_t *)take(from, tri_ceil_div(axis->length, 2));
    take_tables(axis->powers, from, tri_is_power_of_two(axis->length) ? 0 : axis->length);
}

static size_t later_strips(const tri_ntt *ntt)
{
    return (ntt->across.length - 1) / ntt->down.width;
}

/* The longest transform of radix 2 and 4 along either side is 2^levels long. */
static unsigned levels_of(const tri_ntt *ntt)
{
    return (unsigned)tri_max((size_t)__builtin_ctzll(ntt->down.length), (size_t)__builtin_ctzll(ntt->across.length));
}

static size_t nodes_of(const tri_ntt *ntt)
{
    return tri_ceil_div((size_t)1 << levels_of(ntt), 2);
}

/* Returns the place of the prime's own tables. */
static uint64_t *place_tables(tri_ntt *ntt, arena *from)
{
    place_axis(&ntt->down, from);
    place_axis(&ntt->across, from);
    take_tables(ntt->first_twists, from, ntt->down.length * ntt->down.width);
    take_tables(ntt->strip_twists, from, ntt->down.length * later_strips(ntt));
    return take(from, tri_table_words(nodes_of(ntt)));
}

/* Each radix, from the last to the first, puts a new most significant digit on the positions. */
static void fill_order(const tri_axis *axis)
{
    axis->index_at[0] = 0;
    for (size_t done = 1, radix = 2; done < axis->length; done *= radix) {
        while (axis->length / done % radix != 0)
            radix++;
        for (size_t i = done * radix; i-- > 0;)
            axis->index_at[i] = (uint32_t)(i / done + radix * axis->index_at[i % done]);
    }
    for (size_t i = 0; i < axis->length; i++)
        axis->position_of[axis->index_at[i]] = (uint32_t)i;
}

/* Writes ratio^i for i < count, at order[i] if there is an order. */
static void fill_powers(const tri_mont *mont, uint64_t *words, const uint32_t *order, size_t count, uint64_t ratio)
{
    const uint64_t form = tri_mont_to(mont, ratio);
    uint64_t power = 1;
    for (size_t i = 0; i < count; i++, power = tri_mont_mul(mont, power, form))
        words[order != NULL ? order[i] : i] = power;
}

/* Turns the integers at table->w into twiddles. */
static void finish_table(const tri_ntt *ntt, const tri_roots *table, size_t count)
{
    const tri_ntt_kernels *passes = ntt->kernels->passes;
    for (; count % TRI_LINE_WORDS != 0; count++)
        table->w[count] = 0;
    const uint64_t saved = passes->begin();
    passes->enter(&ntt->prime.field, table->w, table->w, count);
    passes->scale_roots(&ntt->prime.field, table, 0, table, count, 1);
    passes->end(saved);
}

static void fill_axis(const tri_ntt *ntt, const tri_axis *axis, const tri_mont *mont, int inverse, uint64_t root)
{
    if (tri_is_power_of_two(axis->length))
        return;
    fill_powers(mont, axis->powers[inverse].w, NULL, axis->length, tri_powmod(root, ntt->n / axis->length, ntt->m));
    finish_table(ntt, &axis->powers[inverse], axis->length);
}

static tri_status fill_twists(const tri_ctx *ctx, const tri_ntt *ntt, const tri_mont *mont, int inverse, uint64_t root)
{
    const size_t rows = ntt->down.length, width = ntt->down.width, strips = later_strips(ntt);
    uint64_t ratio = 1;
    for (size_t k = 0; k < rows; k++, ratio = tri_mulmod(ratio, root, ntt->m))
        fill_powers(mont, ntt->first_twists[inverse].w + ntt->down.position_of[k] * width, NULL, width, ratio);
    finish_table(ntt, &ntt->first_twists[inverse], rows * width);

    const uint64_t step = tri_powmod(root, width, ntt->m);
    ratio = step;
    for (size_t strip = 0; strip < strips; strip++, ratio = tri_mulmod(ratio, step, ntt->m)) {
        const tri_status status = tri_poll(ctx, "tables", tri_fraction((size_t)inverse * strips + strip, 2 * strips));
        if (status != TRI_OK)
            return status;
        fill_powers(mont, ntt->strip_twists[inverse].w + strip * rows, ntt->down.position_of, rows, ratio);
    }
    finish_table(ntt, &ntt->strip_twists[inverse], rows * strips);
    return TRI_OK;
}

static tri_twiddle twiddle_of(const tri_ntt *ntt, uint64_t w)
{
    const tri_ntt_kernels *passes = ntt->kernels->passes;
    const uint64_t saved = passes->begin();
    const tri_twiddle twiddle = passes->twiddle(&ntt->prime.field, w);
    passes->end(saved);
    return twiddle;
}

static void fill_butterflies(tri_ntt *ntt, const tri_mont *mont, int inverse, uint64_t root)
{
    const uint64_t m = ntt->m, half = m / 2 + 1;
    for (unsigned radix = 3; radix <= TRI_MAX_RADIX; radix += 2) {
        if (ntt->n % radix != 0)
            continue;
        tri_butterfly *b = &ntt->butterflies[inverse][radix / 2 - 1];
        uint64_t z[TRI_MAX_RADIX];
        fill_powers(mont, z, NULL, radix, tri_powmod(root, ntt->n / radix, m));
        b->radix = radix;
        for (unsigned k = 1; k < radix; k++) {
            b->cos[k] = twiddle_of(ntt, tri_mulmod(tri_addmod(z[k], z[radix - k], m), half, m));
            b->sin[k] = twiddle_of(ntt, tri_mulmod(tri_submod(z[k], z[radix - k], m), half, m));
        }
    }
}

static tri_status fill(const tri_ctx *ctx, tri_ntt *ntt, uint64_t *prime_tables)
{
    const uint64_t m = ntt->m;
    const unsigned levels = levels_of(ntt);
    const tri_fft_prime_seed seed = {m, tri_powmod(ntt->root, ntt->n >> levels, m)};
    tri_prime_init(ntt->kernels->passes, &ntt->prime, 0, seed, levels, prime_tables, nodes_of(ntt));
    ntt->quarter_turn = tri_powmod(ntt->root, ntt->n / 4, m);
    fill_order(&ntt->down);
    fill_order(&ntt->across);

    const tri_mont mont = tri_mont_make(m);
    tri_status status = TRI_OK;
    for (int inverse = 0; inverse < 2 && status == TRI_OK; inverse++) {
        const uint64_t root = inverse ? tri_invmod(ntt->root, m) : ntt->root;
        ntt->scale[inverse] = twiddle_of(ntt, inverse ? tri_invmod(ntt->n, m) : 1);
        fill_butterflies(ntt, &mont, inverse, root);
        fill_axis(ntt, &ntt->down, &mont, inverse, root);
        fill_axis(ntt, &ntt->across, &mont, inverse, root);
        status = fill_twists(ctx, ntt, &mont, inverse, root);
    }
    return status;
}

static tri_status make(tri_ctx *ctx, tri_ntt **result, size_t n, uint64_t m, uint64_t root)
{
    tri_ntt shape = {.n = n, .m = m, .root = root, .kernels = n > 1 ? tri_row_kernels_for(ctx, m) : NULL};
    choose_shape(&shape);
    arena tables = {0};
    place_tables(&shape, &tables);
    tri_ntt *ntt = tri_alloc(ctx, sizeof *ntt + (tables.used + TRI_LINE_WORDS) * sizeof(uint64_t));
    if (ntt == NULL)
        return TRI_ERR_MEMORY;
    *ntt = shape;
    uint64_t *memory = (uint64_t *)(ntt + 1);
    tables = (arena){.memory = memory + -((uintptr_t)memory / sizeof *memory) % TRI_LINE_WORDS};
    const tri_status status = n > 1 ? fill(ctx, ntt, place_tables(ntt, &tables)) : TRI_OK;
    if (status == TRI_OK)
        *result = ntt;
    else
        tri_free(ntt);
    return status;
}

tri_status tri_ntt_new(tri_ctx *ctx, tri_ntt **ntt, size_t n, uint64_t m, uint64_t root)
{
    if (ntt == NULL || m < 2 || n == 0)
        return TRI_ERR_ARGUMENT;
    if (n > TRI_MAX_LIMBS)
        return TRI_ERR_TOO_LARGE;
    if (!is_smooth(n))
        return TRI_ERR_ARGUMENT;
    tri_status status = root == 0 ? tri_mod_ntt_root(&root, n, m) : TRI_OK;
    if (status != TRI_OK)
        return status;
    if (!is_principal(root, n, m))
        return TRI_ERR_DOMAIN;
    status = tri_enter(&ctx);
    return status != TRI_OK ? status : tri_leave(ctx, make(ctx, ntt, n, m, root % m));
}

void tri_ntt_free(tri_ntt *ntt)
{
    tri_free(ntt);
}

size_t tri_ntt_length(const tri_ntt *ntt)
{
    return ntt->n;
}

uint64_t tri_ntt_modulus(const tri_ntt *ntt)
{
    return ntt->m;
}

uint64_t tri_ntt_root(const tri_ntt *ntt)
{
    return ntt->root;
}

size_t tri_ntt_index_at(const tri_ntt *ntt, size_t position)
{
    if (ntt->n == 1)
        return 0;
    const size_t rows = ntt->down.length, columns = ntt->across.length;
    return ntt->down.index_at[position / columns % rows] + rows * ntt->across.index_at[position % columns];
}
