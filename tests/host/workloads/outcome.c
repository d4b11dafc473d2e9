/* The workloads' inputs and outputs, and their digests. */
#include "workloads.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void insist(bool condition)
{
    if (!condition) {
        fputs("a test could not be set up\n", stderr);
        abort();
    }
}

void *allocate_zeros(size_t bytes)
{
    void *block = calloc(bytes, 1);
    insist(block != NULL);
    return block;
}

static int count_of(const workload *table)
{
    int count = 0;
    while (table[count].name != NULL)
        count++;
    return count;
}

static const workload *const tables[] = {integer_workloads, modular_workloads, transform_workloads};

int workload_count(void)
{
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        count += count_of(tables[i]);
    return count;
}

const workload *workload_at(int index)
{
    size_t i = 0;
    while (i + 1 < COUNT_OF(tables) && index >= count_of(tables[i]))
        index -= count_of(tables[i++]);
    return &tables[i][index];
}

static void draw(tri_ctx *ctx, tri_int *x, size_t n, test_pattern pattern)
{
    tri_limb *limbs = test_limbs(n, pattern);
    tri_int_init(x);
    insist(tri_int_set_limbs(ctx, x, limbs, n) == TRI_OK);
    free(limbs);
}

inputs inputs_new(size_t n)
{
    tri_ctx *ctx = NULL;
    insist(tri_ctx_new(&ctx) == TRI_OK);
    inputs in = {.n = n, .points = 1};
    draw(ctx, &in.a, 2 * n, FILL_RANDOM);
    draw(ctx, &in.b, n, FILL_RANDOM);
    draw(ctx, &in.ones, n, FILL_ONES);
    tri_ctx_free(ctx);

    const size_t digits = 38 * n;
    in.decimal = allocate_zeros(digits + 1);
    for (size_t i = 0; i < digits; i++)
        in.decimal[i] = (char)('0' + test_random_below(10));

    while (in.points < 2 * n)
        in.points *= 2;
    in.signal = allocate_zeros(in.points * sizeof *in.signal);
    for (size_t i = 0; i < in.points; i++)
        in.signal[i] = (double)test_random_below(7) - 3;
    insist(tri_wavelet_daubechies(&in.wavelet, 4) == TRI_OK);
    return in;
}

inputs lopsided_inputs_new(size_t an, size_t bn)
{
    inputs in = inputs_new(bn);
    tri_int_clear(&in.a);
    draw(NULL, &in.a, an, FILL_RANDOM);
    return in;
}

void inputs_free(inputs *in)
{
    tri_int_clear(&in->a);
    tri_int_clear(&in->b);
    tri_int_clear(&in->ones);
    free(in->decimal);
    free(in->signal);
    tri_wavelet_free(in->wavelet);
}

/* Each step is a bijection of the state, so a change in one word always shows. */
static uint64_t digest_words(uint64_t state, const void *data, size_t bytes)
{
    for (size_t i = 0; i + sizeof state <= bytes; i += sizeof state) {
        uint64_t word;
        memcpy(&word, (const char *)data + i, sizeof word);
        state = (state ^ state >> 29 ^ word) * 0x9e3779b97f4a7c15 + 1;
    }
    return state;
}

static uint64_t digest_int(uint64_t state, const tri_int *x)
{
    return digest_words(3 * state + (uint64_t)tri_int_sign(x), tri_int_limbs(x),
                        tri_int_limb_count(x) * sizeof(tri_limb));
}

uint64_t inputs_digest(const inputs *in)
{
    const uint64_t integers = digest_int(digest_int(digest_int(0, &in->a), &in->b), &in->ones);
    return digest_words(digest_words(integers, in->decimal, strlen(in->decimal)), in->signal,
                        in->points * sizeof *in->signal);
}

static uint64_t digest_integers(const outputs *out)
{
    return digest_int(digest_int(0, &out->first), &out->second);
}

void exempt_what_is_held(tri_ctx *ctx, outputs *out)
{
    if (out->live_bytes == NULL)
        return;
    tri_ctx_trim(ctx);
    out->exempt_bytes += *out->live_bytes;
}

outcome run_workload(const workload *w, tri_ctx *ctx, const inputs *in)
{
    return run_counted_workload(w, ctx, in, NULL);
}

outcome run_counted_workload(const workload *w, tri_ctx *ctx, const inputs *in, const atomic_size_t *live_bytes)
{
    /* One output is empty and the other short, so that both have to grow. */
    outputs out = {.bytes = (4 * in->points + 8) * sizeof(uint64_t), .live_bytes = live_bytes};
    out.array = allocate_zeros(out.bytes);
    tri_int_init(&out.first);
    tri_int_init(&out.second);
    tri_ctx *own = NULL;
    insist(tri_ctx_new(&own) == TRI_OK && tri_int_set_i64(own, &out.second, -7) == TRI_OK);
    tri_ctx_free(own);

    const uint64_t before = digest_integers(&out);
    const tri_status status = w->run(ctx, &out, in);
    exempt_what_is_held(ctx, &out);
    const uint64_t after = digest_integers(&out);
    const outcome result = {status, after == before, digest_words(after, out.array, out.bytes), out.exempt_bytes};
    tri_int_clear(&out.first);
    tri_int_clear(&out.second);
    free(out.array);
    return result;
}
