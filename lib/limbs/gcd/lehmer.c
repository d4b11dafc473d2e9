/* Two rounds of Euclid's algorithm on single words give a matrix of words.
 *
 * Each round rests on the lemma in doc/algorithms.md: steps that keep the top k bits of a pair at least 2^s, for
 * 2s > k, keep the whole pair at least half as high.
 */
#include "limbs/gcd/lehmer.h"

#include "mod/reciprocal.h"

enum { WORD_FLOOR = 33, WINDOW_FLOOR = 65 };

typedef struct {
    tri_limb m00, m01, m10, m11;
} word_matrix;

static inline bool is_identity(word_matrix w)
{
    return (w.m01 | w.m10) == 0;
}

/* Entries stay below 2^31, so each column is kept in one word. */
static inline word_matrix steps_on_words(tri_limb a, tri_limb b, tri_limb least)
{
    tri_limb left = 1, right = UINT64_C(1) << 32;
    while (b >= least) {
        tri_limb q = a / b;
        if ((a %= b) < least)
            break;
        right += q * left;
        q = b / a;
        b %= a;
        if (b < least)
            break;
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

/* Entries are below 2^63, so that two products and a carry fit two limbs, with a sign. */
static inline void apply_inverse(tri_pair *x, word_matrix w)
{
    tri_limb *a = x->a, *b = x->b;
    int64_t a_carry = 0, b_carry = 0;
    for (size_t i = 0, n = x->n; i < n; i++) {
        const tri_limb from_a = a[i], from_b = b[i];
        const tri_u128 to_a = (tri_u128)from_a * w.m11 - (tri_u128)from_b * w.m01 + (tri_u128)(tri_i128)a_carry;
        const tri_u128 to_b = (tri_u128)from_b * w.m00 - (tri_u128)from_a * w.m10 + (tri_u128)(tri_i128)b_carry;
        a[i] = (tri_limb)to_a;
        b[i] = (tri_limb)to_b;
        a_carry = (int64_t)(to_a >> 64);
        b_carry = (int64_t)(to_b >> 64);
    }
    tri_pair_trim(x);
}

/* Both entries get one limb more. Returns whether either needs it. */
static inline bool multiply_row(tri_limb *left, tri_limb *right, size_t n, word_matrix w)
{
    tri_limb left_carry = 0, right_carry = 0;
    for (size_t i = 0; i < n; i++) {
        const tri_limb from_left = left[i], from_right = right[i];
        const tri_u128 to_left = (tri_u128)from_left * w.m00 + (tri_u128)from_right * w.m10 + left_carry;
        const tri_u128 to_right = (tri_u128)from_left * w.m01 + (tri_u128)from_right * w.m11 + right_carry;
        left[i] = (tri_limb)to_left;
        right[i] = (tri_limb)to_right;
        left_carry = (tri_limb)(to_left >> 64);
        right_carry = (tri_limb)(to_right >> 64);
    }
    left[n] = left_carry;
    right[n] = right_carry;
    return (left_carry | right_carry) != 0;
}

bool tri_lehmer_steps(tri_pair *x, uint64_t floor, tri_matrix *m)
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
    apply_inverse(x, w);
    if (m != NULL) {
        const bool upper = multiply_row(m->at[0][0], m->at[0][1], m->size, w);
        const bool lower = multiply_row(m->at[1][0], m->at[1][1], m->size, w);
        m->size += upper || lower;
    }
    return true;
}
