/* Numbers as the sources and the sink of a convolution. */
#include "limbs/mul/ways/transformed.h"

#include "core/memory.h"
#include "limbs/linear/linear.h"

enum { PRIME_COUNT = 3, RUNS_AHEAD = 24 };

static tri_u128 first_two_primes(void)
{
    return (tri_u128)tri_engine_seeds[0].p * tri_engine_seeds[1].p;
}

size_t tri_most_terms(unsigned width)
{
    return (size_t)((first_two_primes() >> 32) * tri_engine_seeds[2].p >> (2 * width - 32));
}

static size_t coefficients(size_t limbs, unsigned width)
{
    return width == 64 ? limbs : tri_ceil_div(limbs * 64, width);
}

unsigned tri_width_for(size_t shorter)
{
    unsigned width = 64;
    while (coefficients(shorter, width) > tri_most_terms(width))
        width--;
    TRI_ASSERT(width >= TRI_MIN_WIDTH);
    return width;
}

/* The coefficients to compute: enough to cover every limb of the result, in whole blocks, since a block ends on a limb.
 */
static size_t outputs(size_t rn, unsigned width)
{
    return width == 64 ? rn : tri_round_up(coefficients(rn, width), TRI_BLOCK);
}

tri_product_plan tri_plan_product(const tri_ctx *ctx, size_t rn, unsigned width, unsigned threads)
{
    return (tri_product_plan){.conv = tri_plan_conv(ctx, PRIME_COUNT, outputs(rn, width), threads), .width = width};
}

tri_product_plan tri_plan_cyclic_product(const tri_ctx *ctx, size_t n)
{
    size_t length = TRI_BLOCK;
    unsigned width = 64;
    while (length / 64 * width < n) {
        length *= 2;
        while (length > tri_most_terms(width))
            width--;
    }
    return (tri_product_plan){tri_plan_conv(ctx, PRIME_COUNT, length, ctx->threads), width, true};
}

tri_product_plan tri_product_shorten(const tri_product_plan *plan, size_t rn, unsigned threads)
{
    return (tri_product_plan){tri_conv_shorten(&plan->conv, outputs(rn, plan->width), threads), plan->width,
                              plan->cyclic};
}

static void load_narrow(const tri_source *self, const tri_ntt_kernels *kernels, const tri_field *f, uint64_t *x,
                        size_t first, size_t count)
{
    const unsigned width = self->width;
    const size_t limbs = ((const tri_operand *)self)->limbs;
    size_t at = first / TRI_BLOCK * width, done = count;
    /* Unpacking reads a limb ahead, so the number's last block goes through a padded copy. */
    if (at + count / TRI_BLOCK * width >= limbs)
        done = at < limbs ? (limbs - at - 1) / width * TRI_BLOCK : 0;
    if (done > 0)
        kernels->unpack(x, self->words + at, done, width);
    at += done / TRI_BLOCK * width;
    if (done < count && at < limbs) {
        tri_limb last[TRI_BLOCK + 1] = {0};
        tri_nat_copy(last, self->words + at, limbs - at);
        kernels->unpack(x + done, last, TRI_BLOCK, width);
        done += TRI_BLOCK;
    }
    kernels->enter(f, x, x, done);
    if (done < count)
        kernels->clear(f, x + done, count - done);
}

tri_operand tri_operand_of(const tri_product_plan *plan, const tri_limb *a, size_t n)
{
    const unsigned width = plan->width;
    return (tri_operand){{.count = coefficients(n, width),
                          .words = a,
                          .width = width,
                          .load = width == 64 ? tri_load_words : load_narrow},
                         n};
}

/* What a run of coefficients carries past its last limb. */
typedef struct tri_run_end {
    tri_limb carry[2];
    size_t end;
} run_end;
_Static_assert(sizeof(run_end) == TRI_RUN_WORDS * sizeof(uint64_t), "the memory for runs is planned in words");

size_t tri_result_words(const tri_conv_plan *conv)
{
    return tri_round_up(tri_conv_runs(conv) * TRI_RUN_WORDS, TRI_LINE_WORDS);
}

size_t tri_product_words(const tri_product_plan *plan, bool second)
{
    return tri_conv_words(&plan->conv, second) + tri_result_words(&plan->conv);
}

/* Adds a carry of two limbs to r from limb `at` on, and returns what overflows r. At rn - 1 the upper limb would be
 * dropped, which is harmless for a full product, where it is zero; no run of a cyclic product ends there. */
static tri_u128 add_carry(tri_limb *r, size_t rn, size_t at, const tri_limb *carry)
{
    if (at >= rn)
        return (tri_u128)carry[1] << 64 | carry[0];
    const tri_u128 addend = (tri_u128)carry[1] << 64 | carry[0];
    if (rn - at < 2) {
        r[at] += carry[0];
        return r[at] < carry[0];
    }
    const tri_u128 sum = ((tri_u128)r[at + 1] << 64 | r[at]) + addend;
    r[at] = (tri_limb)sum;
    r[at + 1] = (tri_limb)(sum >> 64);
    return sum < addend ? tri_nat_add_1(r + at + 2, r + at + 2, rn - at - 2, 1) : 0;
}

static void store(const tri_sink *self, uint64_t *const *digits, size_t first, size_t count, size_t run)
{
    const tri_result *out = (const tri_result *)self;
    const size_t at = first * out->places.width / 64, end = at + count * out->places.width / 64;
    if (at >= out->rn)
        return;
    if (out->runs > 1) /* fetches this run's next limbs, which are written after the other rows' turns */
        for (size_t i = end + TRI_LINE_WORDS - 1; i < tri_min(2 * end - at + TRI_LINE_WORDS - 1, out->rn);
             i += TRI_LINE_WORDS)
            __builtin_prefetch(out->r + i, 1, 2);
    run_end *state = &out->ends[run];
    tri_limb *to = end <= out->rn ? out->r + at : digits[0];
    tri_u128 carry = out->kernels->assemble(&out->places, to, digits, count);
    carry += add_carry(to, end - at, 0, state->carry);
    if (end > out->rn)
        tri_nat_copy(out->r + at, to, out->rn - at);
    *state = (run_end){{(tri_limb)carry, (tri_limb)(carry >> 64)}, end};
}

void tri_result_open(tri_result *out, const tri_product_plan *plan, tri_limb *r, size_t rn, uint64_t *words,
                     tri_bias bias)
{
    TRI_ASSERT(plan->width >= TRI_MIN_WIDTH);
    *out = (tri_result){.sink = {store, true, bias.top},
                        .kernels = plan->conv.kernels,
                        .places = {tri_engine_seeds[0].p, first_two_primes(), plan->width, bias.low},
                        .rn = rn,
                        .runs = tri_conv_runs(&plan->conv)};
    out->r = r;
    out->ends = memset(words, 0, out->runs * sizeof *out->ends);
    out->ends[0] = (run_end){{(tri_limb)bias.carry, (tri_limb)(bias.carry >> 64)}, 0};
}

void tri_result_close(const tri_result *out, bool cyclic)
{
    const size_t runs = out->runs;
    tri_u128 past_end = 0;
    for (size_t run = 0; run < runs; run++) {
        if (run + RUNS_AHEAD < runs)
            __builtin_prefetch(out->r + tri_min(out->ends[run + RUNS_AHEAD].end, out->rn), 1);
        past_end += add_carry(out->r, out->rn, out->ends[run].end, out->ends[run].carry);
    }
    while (cyclic && past_end != 0)
        past_end = add_carry(out->r, out->rn, 0, (const tri_limb[]){(tri_limb)past_end, (tri_limb)(past_end >> 64)});
}

void tri_result_close_rows(const tri_result *out, size_t rows, tri_limb *carries)
{
    const size_t n = out->rn / rows;
    for (size_t row = 0; row < rows; row++, carries += 2) {
        const size_t end = (row + 1) * n;
        tri_u128 past_end = add_carry(out->r, end, row * n, carries);
        for (size_t run = row; run < out->runs; run += rows)
            past_end += add_carry(out->r, end, out->ends[run].end, out->ends[run].carry);
        carries[0] = (tri_limb)past_end;
        carries[1] = (tri_limb)(past_end >> 64);
    }
}

tri_status tri_product_run(tri_ctx *ctx, const tri_product_plan *plan, tri_limb *r, size_t rn, const tri_operand *a,
                           const tri_source *b)
{
    const tri_conv_plan *conv = &plan->conv;
    tri_result out;
    tri_result_open(&out, plan, r, rn, conv->memory + tri_conv_words(conv, b != NULL && b->prepared == NULL),
                    (tri_bias){0});
    tri_status status = tri_conv_run(ctx, conv, &out.sink, &a->source, b);
    if (status == TRI_OK)
        status = tri_poll(ctx, "carry", 0);
    if (status == TRI_OK)
        tri_result_close(&out, plan->cyclic);
    return status;
}
