/* Picks the terms that gain by sharing, and describes them to the engine. */
#include "limbs/sums/shared.h"

#include "limbs/linear/long.h"
#include "limbs/mul/small.h"
#include "ntt/engine/sums.h"

enum {
    MOST_LOPSIDED = 16, /* a product with a shorter share than this of the longer factor is better swept */
    MOST_OUTGROWN = 4,  /* a product so many times shorter than its sum is better added afterwards */
    FORWARD_COST = 10,  /* of a limb, in a transform with its entry, */
    LEAF_COST = 10,     /* in a product of leaves, */
    INVERSE_COST = 16,  /* and in a transform back with Garner's steps */
    PRODUCT_COST = 2 * FORWARD_COST + LEAF_COST + INVERSE_COST,
};

/* The most products of coefficients that meet in one place. Each term's shorter factor may end in a partial one. */
static size_t most_products(size_t shorter, unsigned width)
{
    return shorter * 64 / width + TRI_MOST_TERMS;
}

unsigned tri_width_for_sum(size_t shorter)
{
    /* The terms with a plus and those with a minus are counted apart, and the bias takes the room of one more. */
    for (unsigned width = 64; width >= TRI_MIN_WIDTH; width--) {
        if (most_products(shorter, width) + TRI_MOST_TERMS + 1 <= tri_most_terms(width))
            return width;
    }
    return 0;
}

tri_bias tri_bias_for(size_t subtracted, unsigned width)
{
    const uint64_t p0 = tri_engine_seeds[0].p, full = UINT64_MAX >> (64 - width);
    const tri_u128 place = (tri_u128)p0 * tri_engine_seeds[1].p;
    const uint64_t top = (uint64_t)(((tri_u128)subtracted << (2 * width - 32)) / (place >> 32)) + 1;
    const tri_u128 rest = place % full * top, rounded = (rest + full - 1) / full;
    const uint64_t low = (uint64_t)(rounded * full - rest);
    return (tri_bias){low, top, place / full * top + rounded};
}

typedef struct {
    tri_result result;
    tri_nat_sum room;
    size_t size;                /* that holds the shared terms' total */
    size_t shorter, subtracted; /* the limbs of the shorter factors of all its terms, and of those with a minus */
    bool negated;               /* all its terms have a minus, so that the engine adds them instead */
} shared_sum;

typedef struct {
    tri_span factors[2 * TRI_MOST_TERMS];
    size_t reach[2 * TRI_MOST_TERMS]; /* the size of the longest sum that a factor is in */
    shared_sum sums[TRI_MOST_TERMS];
    tri_conv_term terms[TRI_MOST_TERMS];
    size_t factor_count, sum_count, term_count;
} sharing;

static size_t shorter_of(const tri_nat_term *term)
{
    return tri_min(term->a.size, term->b.size);
}

static size_t size_of(const tri_nat_term *term)
{
    return term->a.size + term->b.size;
}

static bool suits(const tri_nat_term *term, const tri_nat_sum *sums)
{
    return shorter_of(term) >= TRI_SHORTEST_SHARED && shorter_of(term) * MOST_LOPSIDED >= size_of(term) &&
           size_of(term) * MOST_OUTGROWN >= sums[term->sum].size;
}

static uint8_t index_of_factor(sharing *s, tri_span factor)
{
    size_t i = 0;
    while (i < s->factor_count && (s->factors[i].limbs != factor.limbs || s->factors[i].size != factor.size))
        i++;
    if (i == s->factor_count) {
        s->factors[s->factor_count++] = factor;
        s->reach[i] = 0;
    }
    return (uint8_t)i;
}

/* Terms with a plus must come first. */
static void add_term(sharing *s, const tri_nat_term *term, tri_nat_sum room)
{
    size_t i = 0;
    while (i < s->sum_count && s->sums[i].room.limbs != room.limbs)
        i++;
    shared_sum *sum = &s->sums[i];
    if (i == s->sum_count) {
        *sum = (shared_sum){.room = room, .negated = term->subtract};
        s->sum_count++;
    }
    const bool subtract = term->subtract && !sum->negated;
    sum->size = tri_max(sum->size, size_of(term) + 1);
    sum->shorter += shorter_of(term);
    sum->subtracted += subtract ? shorter_of(term) : 0;
    const uint8_t a = index_of_factor(s, term->a), b = index_of_factor(s, term->b);
    s->terms[s->term_count++] = (tri_conv_term){(uint8_t)i, a, b, subtract};
}

static void find_reaches(sharing *s)
{
    for (const tri_conv_term *t = s->terms; t < s->terms + s->term_count; t++) {
        s->reach[t->a] = tri_max(s->reach[t->a], s->sums[t->sum].size);
        s->reach[t->b] = tri_max(s->reach[t->b], s->sums[t->sum].size);
    }
}

/* Transforms that are g times as quick as usual beat a small product where the usual ones would beat one about g^1.5
 * times as long. */
static bool saves_time(const tri_ctx *ctx, const sharing *s)
{
    size_t together = 0, apart = 0, longer = 0, shorter = 0;
    for (size_t i = 0; i < s->factor_count; i++)
        together += FORWARD_COST * s->reach[i];
    for (size_t i = 0; i < s->sum_count; i++)
        together += INVERSE_COST * s->sums[i].size;
    for (const tri_conv_term *t = s->terms; t < s->terms + s->term_count; t++) {
        const size_t an = s->factors[t->a].size, bn = s->factors[t->b].size;
        together += LEAF_COST * s->sums[t->sum].size;
        apart += (t->a == t->b ? PRODUCT_COST - FORWARD_COST : PRODUCT_COST) * (an + bn);
        longer += tri_max(an, bn);
        shorter += tri_min(an, bn);
    }
    if (together >= apart)
        return false;
    const size_t gain = 24 * apart / together - 8, scale = 16 * s->term_count;
    return !tri_small_is_faster(ctx, longer * gain / scale, shorter * gain / scale, false);
}

static const tri_sink *open_sum(shared_sum *sum, const tri_product_plan *plan, uint64_t *words)
{
    const tri_bias bias =
        sum->subtracted > 0 ? tri_bias_for(most_products(sum->subtracted, plan->width), plan->width) : (tri_bias){0};
    tri_result_open(&sum->result, plan, sum->room.limbs, sum->size, words, bias);
    return &sum->result.sink;
}

static tri_status close_sum(tri_ctx *ctx, const shared_sum *sum)
{
    tri_limb *r = sum->room.limbs, *rest = r + sum->size;
    tri_status status = tri_poll(ctx, "carry", 0);
    tri_result_close(&sum->result, false);
    if (sum->negated)
        tri_long_negate(ctx, &status, r, r, sum->size);
    tri_long_zero(ctx, &status, rest, sum->room.size - sum->size);
    if (rest[-1] >> 63 != 0)
        tri_long_complement(ctx, &status, rest, rest, sum->room.size - sum->size);
    return status;
}

/* *fits is false, and nothing is done, if there is no room. */
static tri_status run(tri_ctx *ctx, sharing *s, bool *fits)
{
    size_t longest = 0, shorter = 0, result_words = 0;
    for (size_t i = 0; i < s->sum_count; i++) {
        longest = tri_max(longest, s->sums[i].size);
        shorter = tri_max(shorter, s->sums[i].shorter);
    }
    const unsigned width = tri_width_for_sum(shorter);
    *fits = width != 0;
    if (!*fits)
        return TRI_OK;
    tri_product_plan plan = tri_plan_product(ctx, longest, width, ctx->threads);
    tri_operand operands[2 * TRI_MOST_TERMS];
    tri_conv_input inputs[2 * TRI_MOST_TERMS];
    tri_conv_output outputs[TRI_MOST_TERMS];
    for (size_t i = 0; i < s->factor_count; i++) {
        operands[i] = tri_operand_of(&plan, s->factors[i].limbs, s->factors[i].size);
        inputs[i] = (tri_conv_input){&operands[i].source, tri_product_shorten(&plan, s->reach[i], 1).conv.kept};
    }
    for (size_t i = 0; i < s->sum_count; i++) {
        const tri_product_plan own = tri_product_shorten(&plan, s->sums[i].size, ctx->threads);
        outputs[i].kept = own.conv.kept;
        result_words = tri_max(result_words, tri_result_words(&own.conv));
    }
    const tri_conv_sums call = {&plan.conv, ctx->threads,    inputs,       outputs,
                                s->terms,   s->factor_count, s->sum_count, s->term_count};
    const size_t engine_words = tri_conv_sums_words(&call), words = engine_words + s->sum_count * result_words;
    *fits = tri_conv_fits(ctx, &plan.conv, words);
    if (!*fits)
        return TRI_OK;
    tri_status status = tri_conv_acquire(ctx, &plan.conv, words);
    for (size_t i = 0; i < s->sum_count && status == TRI_OK; i++) {
        const tri_product_plan own = tri_product_shorten(&plan, s->sums[i].size, ctx->threads);
        outputs[i].sink = open_sum(&s->sums[i], &own, plan.conv.memory + engine_words + i * result_words);
    }
    if (status == TRI_OK)
        status = tri_conv_sums_run(ctx, &call);
    for (size_t i = 0; i < s->sum_count && status == TRI_OK; i++)
        status = close_sum(ctx, &s->sums[i]);
    return status;
}

tri_status tri_share_transforms(tri_ctx *ctx, uint32_t *done, const tri_nat_sum *sums, const tri_nat_term *terms,
                                size_t term_count)
{
    sharing s;
    s.factor_count = s.sum_count = s.term_count = 0;
    uint32_t chosen = 0;
    for (int minus = 0; minus < 2; minus++) {
        for (size_t i = 0; i < term_count; i++) {
            if (terms[i].subtract == minus && suits(&terms[i], sums)) {
                add_term(&s, &terms[i], sums[terms[i].sum]);
                chosen |= UINT32_C(1) << i;
            }
        }
    }
    find_reaches(&s);
    bool shares = saves_time(ctx, &s);
    const tri_status status = shares ? run(ctx, &s, &shares) : TRI_OK;
    *done = shares ? chosen : 0;
    return status;
}
