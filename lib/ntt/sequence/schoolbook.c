/* Convolution by the definition, with each sum in three limbs, or in vectors for residues. */
#include "core/parallel.h"
#include "mod/arith.h"
#include "mod/divisor.h"
#include "ntt/sequence/sequence.h"

enum { OUTPUTS_A_TASK = 1 << 14, FEWEST_IN_VECTORS = 4, LONGEST_SHORT = 256 };

/* A time in an arbitrary unit: `each` for every term or prime, plus `output` for every output. */
typedef struct {
    size_t each, output;
} price;

typedef enum { IN_WORDS, IN_VECTORS, IN_VECTORS_OF_HALVES, METHODS } method;

static const struct {
    price term[METHODS], prime;
} prices[TRI_BACKENDS] = {
    [TRI_BACKEND_AVX512IFMA] = {{{65, 450}, {26, 70}, {11, 40}}, {10000, 160}},
    [TRI_BACKEND_AVX512] = {{{65, 450}, {26, 300}, {11, 180}}, {8000, 340}},
    [TRI_BACKEND_AVX2] = {{{65, 450}, {40, 330}, {18, 200}}, {5000, 420}},
    [TRI_BACKEND_NEON] = {{{65, 450}}, {5000, 700}}, /* not measured: a guess between the prices of avx2 and portable */
    [TRI_BACKEND_PORTABLE] = {{{65, 450}}, {0, 1150}},
};

/* The half-word method needs operands below m. This assumes that they are: the kernel checks, and some_outputs falls
 * back. */
static method method_for(const tri_sequences *s, const tri_sequence_kernels *kernels)
{
    if (s->m == 0 || kernels->convolve_short == NULL || s->outputs < FEWEST_IN_VECTORS)
        return IN_WORDS;
    return s->m <= UINT32_MAX ? IN_VECTORS_OF_HALVES : IN_VECTORS;
}

bool tri_schoolbook_is_quicker(const tri_ctx *ctx, const tri_sequences *s, unsigned primes)
{
    if (s->bn > LONGEST_SHORT || s->outputs != s->an + s->bn - 1)
        return false;
    const price term = prices[ctx->backend].term[method_for(s, tri_sequence_kernels_of(ctx))];
    const price prime = prices[ctx->backend].prime;
    return s->an * s->bn * term.each + s->outputs * term.output <=
           primes * (prime.each + tri_max(s->outputs, TRI_BLOCK) * prime.output);
}

typedef struct {
    tri_u128 low;
    uint64_t high;
} sum;

TRI_INLINE sum sum_at(const tri_sequences *s, size_t k, bool is_signed)
{
    sum total = {0, 0};
    for (size_t j = k < s->an ? 0 : k - s->an + 1, end = tri_min(k + 1, s->bn); j < end; j++) {
        const uint64_t x = s->a[k - j], y = s->b[j];
        const tri_u128 term = is_signed ? (tri_u128)((tri_i128)(int64_t)x * (int64_t)y) : (tri_u128)x * y;
        total.low += term;
        total.high += total.low < term;
        total.high -= is_signed ? (uint64_t)(term >> 127) : 0;
    }
    return total;
}

TRI_INLINE void exact_sums(tri_sequences s, size_t first, size_t end, bool is_signed)
{
    for (size_t k = first; k < end; k++) {
        const sum total = sum_at(&s, k, is_signed);
        s.r[3 * k] = (uint64_t)total.low;
        s.r[3 * k + 1] = (uint64_t)(total.low >> 64);
        s.r[3 * k + 2] = total.high;
    }
}

static void residues(tri_sequences s, size_t first, size_t end)
{
    TRI_ASSERT(s.m != 0);
    const tri_word_divisor d = tri_word_divisor_make(s.m);
    for (size_t k = first; k < end; k++) {
        const sum total = sum_at(&s, k, false);
        uint64_t middle = (uint64_t)(total.low >> 64);
        if (total.high != 0 || middle >= s.m)
            middle = tri_word_divisor_reduce(&d, total.high < s.m ? total.high : total.high % s.m, middle);
        s.r[k] = tri_word_divisor_reduce(&d, middle, (uint64_t)total.low);
    }
}

typedef struct {
    const tri_sequences *s;
    const tri_sequence_kernels *kernels;
} work;

/* Place d weighs 2^(32 d) modulo m. Its fraction is floor(weight * 2^64 / m), so the remainder of that division,
 * -fraction * m, is the weight of place d + 2. The struct is not cleared first, since that would slow the shortest
 * convolutions. Returns false if an operand has too many bits for so few digits. */
TRI_INLINE bool residues_in_vectors(const work *w, size_t first, size_t end, unsigned digits)
{
    const tri_sequences *s = w->s;
    const uint64_t m = s->m;
    tri_digit_weights weights;
    weights.m = m;
    weights.count = digits;
    weights.top = weights.lift = 0;
    weights.base = (tri_weight){0};
    weights.places[0] = tri_weight_of(1, m);
    weights.places[1] = tri_weight_of(tri_reduced(UINT64_C(1) << 32, m), m);
    for (unsigned d = 2; d < digits; d++)
        weights.places[d] = tri_weight_of(-weights.places[d - 2].fraction * m, m);
    return w->kernels->convolve_short(&weights, s->r, (tri_words){s->a, s->an}, (tri_words){s->b, s->bn}, first, end);
}

static void some_outputs(void *self, size_t task, unsigned worker)
{
    (void)worker;
    const work *w = self;
    const tri_sequences *s = w->s;
    const size_t first = task * OUTPUTS_A_TASK, end = tri_min(first + OUTPUTS_A_TASK, s->outputs);
    const method way = method_for(s, w->kernels);
    if (way == IN_VECTORS_OF_HALVES && residues_in_vectors(w, first, end, 2))
        return;
    if (way != IN_WORDS)
        residues_in_vectors(w, first, end, 4);
    else if (s->m != 0)
        residues(*s, first, end);
    else if (s->is_signed)
        exact_sums(*s, first, end, true);
    else
        exact_sums(*s, first, end, false);
}

tri_status tri_sequences_by_schoolbook(tri_ctx *ctx, const tri_sequences *s)
{
    work w = {s, tri_sequence_kernels_of(ctx)};
    if (s->outputs > OUTPUTS_A_TASK)
        return tri_parallel(ctx, ctx->threads, "sums", tri_ceil_div(s->outputs, OUTPUTS_A_TASK), some_outputs, &w);
    some_outputs(&w, 0, 0);
    return TRI_OK;
}
