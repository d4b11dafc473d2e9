/* The half-gcd of Moller, "On Schonhage's algorithm and subquadratic integer gcd computation": the top 2k bits of a
 * pair decide the steps that shorten it by k. A long pair takes a few such strides, each found by recursion. The
 * shortest strides gather Lehmer's steps in a matrix of a few limbs, which the vector kernels then apply. */
#include "limbs/gcd/reduce.h"

#include "limbs/div/divide.h"
#include "limbs/gcd/lehmer.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"

enum {
    LEHMER_SLACK = 32,   /* The last bits above the floor are not worth a pass: the caller's next stride takes them. */
    STRIDE_SLACK = 128,  /* The same for a long pair. It is more than a stride leaves over. */
    STRIDES_IN_PAIR = 6, /* With no matrix to keep, a stride is this fraction of the pair. */
    SHORTEST_STRIDE = TRI_LEHMER_LIMBS / 2 - 1,
    LONGEST_BY_LIMBS = 4, /* of a quotient that enters a matrix a limb at a time */
    SHORTEST_FITTED = 96,
    SHORTEST_POLLED = 256,
};

/* Adds a short q times one column of m to the other, a limb of q at a time. */
static void add_column(tri_matrix *m, tri_span q, bool from_a)
{
    const size_t used = tri_max(tri_entry(m, 0, !from_a).size, tri_entry(m, 1, !from_a).size);
    size_t size = tri_max(m->size, used + q.size) + 1;
    for (size_t row = 0; row < 2; row++) {
        tri_limb *to = m->at[row][from_a], *from = m->at[row][!from_a];
        tri_few_zero(to + m->size, size - m->size);
        tri_few_zero(from + m->size, size - m->size);
        for (size_t i = 0; i < q.size; i++) {
            const tri_limb carry = tri_nat_addmul_1(to + i, from, used, q.limbs[i]);
            tri_nat_add_1(to + i + used, to + i + used, size - i - used, carry);
        }
    }
    while (size > m->size && (m->at[0][from_a][size - 1] | m->at[1][from_a][size - 1]) == 0)
        size--;
    m->size = size;
}

/* Multiplies m by the step that subtracted q times b from a, or a from b. */
static tri_status record_quotient(tri_ctx *ctx, tri_matrix *m, tri_span q, bool from_a, tri_limb *scratch)
{
    if (q.size == 1 && m->size < TRI_LONG_LIMBS) {
        for (size_t row = 0; row < 2; row++) {
            tri_limb *to = m->at[row][from_a], *from = m->at[row][!from_a];
            to[m->size] = tri_nat_addmul_1(to, from, m->size, q.limbs[0]);
            from[m->size] = 0;
        }
        m->size += (m->at[0][from_a][m->size] | m->at[1][from_a][m->size]) != 0;
        return TRI_OK;
    }
    if (q.size <= LONGEST_BY_LIMBS && m->size < TRI_LONG_LIMBS && !ctx->check) {
        add_column(m, q, from_a);
        return TRI_OK;
    }
    static const tri_limb unit = 1;
    const tri_span one = {&unit, 1}, zero = {&unit, 0};
    return tri_matrix_multiply(ctx, m, (tri_span[]){one, from_a ? q : zero, from_a ? zero : q, one}, scratch);
}

static bool is_below(const tri_limb *x, size_t n, uint64_t floor)
{
    return tri_nat_bit_length(x, tri_nat_size(x, n)) <= floor;
}

/* The longest step that the floor allows, by a division. *moved is false if there is none. */
static __attribute__((noinline)) tri_status divide_once(tri_ctx *ctx, tri_pair *x, uint64_t floor, tri_matrix *m,
                                                        bool *moved)
{
    const int order = tri_nat_cmp(x->a, x->b, x->n);
    tri_limb *greater = order > 0 ? x->a : x->b;
    const tri_span d = tri_trimmed(order > 0 ? x->b : x->a, x->n);
    *moved = order != 0 && !is_below(d.limbs, d.size, floor);
    if (!*moved)
        return TRI_OK;
    const size_t n = x->n, qn = n - d.size + 1;
    tri_buffer buffer;
    tri_limb *r = tri_buffer_open(ctx, &buffer, n + 3 + (m != NULL ? tri_matrix_limbs(m->size + qn) : 0));
    if (r == NULL)
        return TRI_ERR_MEMORY;
    tri_limb *q = r + d.size;
    tri_status status = tri_nat_divide(ctx, q, r, greater, n, d.limbs, d.size);
    tri_long_zero(ctx, &status, greater + d.size, n - d.size);
    if (status == TRI_OK && is_below(r, d.size, floor)) {
        tri_long_sub_1(ctx, &status, q, q, qn, 1);
        if (tri_long_add_n(ctx, &status, greater, r, d.limbs, d.size) != 0)
            greater[d.size] = 1;
    } else {
        tri_long_copy(ctx, &status, greater, r, d.size);
    }
    if (status == TRI_OK) {
        tri_pair_trim(x);
        *moved = tri_nat_size(q, qn) > 0;
        if (*moved && m != NULL)
            status = record_quotient(ctx, m, tri_trimmed(q, qn), order > 0, q + qn + 2);
    }
    tri_buffer_close(ctx, &buffer);
    return status;
}

/* A length near n whose products, and those of its halves all the way down, just fit their transforms. */
static size_t fit_transforms(size_t n)
{
    if (n < SHORTEST_FITTED)
        return n;
    const size_t power = (size_t)1 << tri_bit_length((n + n / 3) / 2);
    return power - power / 64 + 1;
}

/* The longest stride, in limbs, for a pair of n limbs that is `above` limbs over its floor. It never falls as either
 * grows. */
static size_t longest_stride(size_t n, size_t above, bool keeps_matrix)
{
    return tri_min(fit_transforms(keeps_matrix ? above / 2 + 1 : tri_max(n / STRIDES_IN_PAIR, SHORTEST_STRIDE)), n / 3);
}

static size_t scratch_limbs(size_t n, size_t above, bool keeps_matrix)
{
    if (n <= TRI_LEHMER_LIMBS)
        return 0;
    const size_t k = longest_stride(n, above, keeps_matrix);
    const size_t products = tri_max(2 * (n + 1), keeps_matrix ? tri_matrix_limbs(above) : 0);
    return tri_matrix_limbs(k) + tri_max(products, scratch_limbs(2 * k + 2, k, true));
}

static tri_status reduce(tri_ctx *ctx, tri_pair *x, uint64_t floor, tri_matrix *m, tri_limb *scratch);

/* Shortens x by up to `bits` bits, at most a third of its limbs, by the steps of its top. */
static tri_status stride(tri_ctx *ctx, tri_pair *x, uint64_t bits, tri_matrix *m, tri_limb *scratch, bool *moved)
{
    TRI_ASSERT(scratch != NULL);
    const uint64_t length = tri_pair_bits(x);
    const size_t low = (length - 2 * bits) / 64, limbs = tri_ceil_div(bits, 64);
    tri_pair top = {x->a + low, x->b + low, x->n - low};
    tri_matrix own = tri_identity(scratch, limbs), *steps = m != NULL && tri_is_identity(m) ? m : &own;
    scratch += tri_matrix_limbs(limbs);
    tri_status status = reduce(ctx, &top, length - bits - 64 * low + 1, steps, scratch);
    *moved = status == TRI_OK && !tri_is_identity(steps);
    if (*moved)
        status = tri_follow_top(ctx, x, low, steps, scratch);
    if (status != TRI_OK || !*moved || m == NULL || m == steps)
        return status;
    const tri_span by[] = {tri_entry(&own, 0, 0), tri_entry(&own, 0, 1), tri_entry(&own, 1, 0), tri_entry(&own, 1, 1)};
    return tri_matrix_multiply(ctx, m, by, scratch);
}

static tri_status reduce(tri_ctx *ctx, tri_pair *x, uint64_t floor, tri_matrix *m, tri_limb *scratch)
{
    const uint64_t start = tri_pair_bits(x) - floor;
    tri_status status = TRI_OK;
    for (bool moved = true; moved && status == TRI_OK && x->n > 1;) {
        const uint64_t above = tri_pair_bits(x) - floor;
        if (above <= (x->n <= TRI_LEHMER_LIMBS ? LEHMER_SLACK : STRIDE_SLACK))
            break;
        if (x->n <= TRI_LEHMER_LIMBS) {
            moved = tri_lehmer_steps(ctx, x, floor, m);
        } else {
            const uint64_t bits = tri_min(above, 64 * longest_stride(x->n, tri_ceil_div(start, 64), m != NULL));
            if (x->n >= SHORTEST_POLLED)
                status = tri_poll(ctx, "gcd", tri_fraction(start - above, start));
            if (status == TRI_OK)
                status = stride(ctx, x, bits, m, scratch, &moved);
        }
        if (!moved && status == TRI_OK)
            status = divide_once(ctx, x, floor, m, &moved);
    }
    return status;
}

tri_status tri_reduce(tri_ctx *ctx, tri_pair *x, uint64_t floor, tri_matrix *m)
{
    if (x->n <= TRI_LEHMER_LIMBS)
        return reduce(ctx, x, floor, m, NULL);
    tri_limb *scratch =
        tri_scratch_new(ctx, scratch_limbs(x->n, tri_limbs_above(x, floor), m != NULL) * sizeof *scratch);
    const tri_status status = scratch != NULL ? reduce(ctx, x, floor, m, scratch) : TRI_ERR_MEMORY;
    tri_scratch_free(ctx, scratch);
    return status;
}
