/* Two rounds of Euclid's algorithm on single words give a matrix of words.
 *
 * Each round rests on the lemma in doc/algorithms.md: steps that keep the top k bits of a pair at least 2^s, for
 * 2s > k, keep the whole pair at least half as high.
 */
#include "limbs/gcd/lehmer.h"

#include "kernel/mix.h"
#include "mod/reciprocal.h"

enum { WORD_FLOOR = 33, WINDOW_FLOOR = 65, LARGE_QUOTIENT = 256 };

typedef struct {
    tri_limb m00, m01, m10, m11;
} word_matrix;

static inline bool is_identity(word_matrix w)
{
    return (w.m01 | w.m10) == 0;
}

/* Whether the next eight quotients or so are all 1, as they are in the worst case of Euclid's algorithm. */
static inline bool is_near_golden_ratio(tri_limb a, tri_limb b)
{
    const tri_limb greater = a < b ? b : a, lesser = a < b ? a : b, inverse_ratio = UINT64_C(0x9e3779b97f4a7c15);
    return tri_halves_product(greater, inverse_ratio).high - lesser + (greater >> 13) < greater >> 12;
}

/* Whether a step with a quotient of 1 is the whole of Euclid's, and keeps x at least `least`. */
static inline bool takes_once(tri_limb x, tri_limb y, tri_limb least)
{
    return x > y && x - y < y && x - y >= least;
}

/* Entries stay below 2^31, so each column is kept in one word. A last step that would go too low is taken with one
 * less, where its quotient is large enough to be worth that. */
static inline word_matrix steps_on_words(tri_limb a, tri_limb b, tri_limb least)
{
    tri_limb left = 1, right = UINT64_C(1) << 32;
    /* A quotient of 1 is quicker by a subtraction, but only a run of them makes the test for it predictable. */
    if (__builtin_expect(is_near_golden_ratio(a, b), 0)) {
        if (takes_once(b, a, least)) {
            b -= a;
            left += right;
        }
        while (takes_once(a, b, least)) {
            a -= b;
            right += left;
            if (!takes_once(b, a, least))
                break;
            b -= a;
            left += right;
        }
    }
    while (b >= least) {
        tri_limb q = a / b;
        if ((a %= b) < least) {
            right += q > LARGE_QUOTIENT ? (q - 1) * left : 0;
            break;
        }
        right += q * left;
        q = b / a;
        if ((b %= a) < least) {
            left += q > LARGE_QUOTIENT ? (q - 1) * right : 0;
            break;
        }
        left += q * right;
    }
    return (word_matrix){(uint32_t)left, (uint32_t)right, left >> 32, right >> 32};
}

/* The steps that the top word of a and b decides, which keep them at least 2^floor. One is at least 2^64. */
static inline word_matrix round_of_steps(tri_u128 a, tri_u128 b, unsigned floor)
{
    const unsigned zeros = (unsigned)__builtin_clzll((tri_limb)((a | b) >> 64));
    const unsigned word_floor = (unsigned)tri_max(WORD_FLOOR, floor + 1 + zeros - 64);
    if (word_floor >= 64)
        return (word_matrix){1, 0, 0, 1};
    return steps_on_words(tri_funnel((tri_limb)(a >> 64), (tri_limb)a, zeros),
                          tri_funnel((tri_limb)(b >> 64), (tri_limb)b, zeros), UINT64_C(1) << word_floor);
}

static inline tri_u128 window(const tri_limb *x, size_t n, unsigned zeros)
{
    return tri_join(tri_funnel(x[n - 1], x[n - 2], zeros), tri_funnel(x[n - 2], n > 2 ? x[n - 3] : 0, zeros));
}

/* As -b is ~b + 1, the new a is m11 a + m01 ~b + m01, and the complement of the new b is m10 a + m00 ~b + m00 - 1. */
static inline void apply_inverse(bool adx, tri_pair *x, word_matrix w)
{
    tri_mix mix = {{{w.m11, w.m01}, {w.m10, w.m00}}, {w.m01, w.m00 - 1}};
    tri_mix_limbs(adx, x->a, x->b, x->n, &mix, true);
    tri_pair_trim(x);
}

/* Both entries get one limb more. Returns whether either needs it. */
static inline bool multiply_row(bool adx, tri_limb *const *row, size_t n, word_matrix w)
{
    tri_mix mix = {{{w.m00, w.m10}, {w.m01, w.m11}}, {0, 0}};
    tri_mix_limbs(adx, row[0], row[1], n, &mix, false);
    row[0][n] = mix.carries[0];
    row[1][n] = mix.carries[1];
    return (mix.carries[0] | mix.carries[1]) != 0;
}

bool tri_lehmer_steps(const tri_ctx *ctx, tri_pair *x, uint64_t floor, tri_matrix *m)
{
    const uint64_t bits = tri_pair_bits(x);
    TRI_ASSERT(x->n >= 2 && bits > floor);
    const unsigned zeros = (unsigned)(-bits % 64),
                   window_floor = 129 - (unsigned)tri_min(bits - floor, 129 - WINDOW_FLOOR);
    const tri_u128 a = window(x->a, x->n, zeros), b = window(x->b, x->n, zeros);
    const word_matrix f = round_of_steps(a, b, window_floor);
    if (is_identity(f))
        return false;
    const word_matrix g = round_of_steps(a * f.m11 - b * f.m01, b * f.m00 - a * f.m10, window_floor);
    const word_matrix w = {f.m00 * g.m00 + f.m01 * g.m10, f.m00 * g.m01 + f.m01 * g.m11, f.m10 * g.m00 + f.m11 * g.m10,
                           f.m10 * g.m01 + f.m11 * g.m11};
    const bool adx = ctx->adx && ctx->backend != TRI_BACKEND_PORTABLE;
    apply_inverse(adx, x, w);
    if (m != NULL) {
        const bool upper = multiply_row(adx, m->at[0], m->size, w);
        const bool lower = multiply_row(adx, m->at[1], m->size, w);
        m->size += upper || lower;
    }
    return true;
}
