/* q = -a b / m modulo R comes from two convolutions modulo x^L + 1. Then t = (a b + q m) / R is below 2m, and comes
 * from its parity and one sum of convolutions modulo x^L - 1. doc/exactness.md has the ranges. */
#include "limbs/modular/fermat.h"

#include "core/memory.h"
#include "kernel/limbs.h"
#include "limbs/div/word/limb.h"
#include "limbs/gcd/gcd.h"
#include "limbs/linear/linear.h"
#include "ntt/engine/convolve.h"

enum { PRIMES = 3, WORKSPACE_LENGTHS = PRIMES + 1 };

/* The tree's nodes for x^L - 1 and x^L + 1. */
typedef enum { CYCLIC, NEGACYCLIC } wrap;

size_t tri_fermat_limbs(size_t length)
{
    return (2 * PRIMES + 2) * length + TRI_LINE_WORDS;
}

/* Node 1 needs the twiddles of a transform of twice the length. */
static tri_conv_plan plan(const tri_ctx *ctx, size_t length)
{
    tri_conv_plan conv = tri_plan_conv(ctx, PRIMES, length, 1);
    conv.nodes *= 2;
    return conv;
}

/* The gcd at the start takes more scratch than the products do, and this is generous to it. */
bool tri_fermat_fits(const tri_ctx *ctx, size_t length, size_t limbs)
{
    const tri_conv_plan conv = plan(ctx, length);
    return tri_conv_fits(ctx, &conv, limbs + 64 * length);
}

static tri_tree tree_of(const tri_fermat *f, unsigned prime)
{
    const tri_prime *p = &f->conv.primes[prime];
    return (tri_tree){f->conv.kernels, &p->field, p->tables, f->conv.kernels->leaf, NULL, NULL};
}

static void transform(const tri_fermat *f, const tri_tree *tree, uint64_t *x, const tri_limb *a, size_t an, wrap node)
{
    tri_load_words(&(tri_source){.count = an, .words = a}, tree->kernels, tree->field, x, 0, f->length);
    tri_tree_forward(tree, x, node, f->length);
}

static void split(tri_limb *limbs, tri_u128 x)
{
    limbs[0] = (tri_limb)x;
    limbs[1] = (tri_limb)(x >> 64);
}

/* r, of L limbs, gets the workspace's coefficients at their places. Returns what is carried past them.
 *
 * The bias of 2L B (B - 1) on each coefficient adds up to 2L B (B^L - 1), which is -4L B modulo R. */
static tri_u128 recombine(const tri_fermat *f, tri_limb *r, wrap node)
{
    const tri_ntt_kernels *kernels = f->conv.kernels;
    const uint64_t p0 = tri_engine_seeds[0].p;
    const tri_u128 addend = node == NEGACYCLIC ? f->bias[0] + (tri_u128)p0 * f->bias[1] : 0;
    const tri_places places = {p0, (tri_u128)p0 * tri_engine_seeds[1].p, 64, addend};
    tri_garner_steps steps = f->steps;
    steps.lift = node == NEGACYCLIC ? f->bias[2] : 0;
    tri_lookahead ahead = tri_look_nowhere();
    const size_t length = f->length, count = tri_min(length, TRI_GARNER_BATCH);
    tri_u128 carry = node == NEGACYCLIC ? (tri_u128)(4 * length) << 64 : 0;
    for (size_t first = 0; first < length; first += count) {
        uint64_t *x = f->conv.memory + first, *const digits[TRI_MAX_PRIMES] = {x, x + length, x + 2 * length};
        tri_limb carried[2];
        split(carried, carry);
        kernels->find_digits(&steps, digits, count, &ahead);
        carry = kernels->assemble(&places, r + first, digits, count);
        carry += tri_nat_add(r + first, r + first, count, carried, 2);
    }
    return carry;
}

/* q = the workspace's number modulo R, from 0 to B^L. */
static void recombine_quotient(const tri_fermat *f)
{
    tri_limb carry[2];
    split(carry, recombine(f, f->q, NEGACYCLIC));
    f->q[f->length] = tri_nat_add_1(f->q, f->q, f->length, tri_nat_sub(f->q, f->q, f->length, carry, 2));
}

/* r = R - a in L + 1 limbs, for an a of L limbs. r may be a. */
static void negate(tri_limb *r, const tri_limb *a, size_t length)
{
    tri_nat_complement(r, a, length);
    r[length] = tri_nat_add_1(r, r, length, 2);
}

static void find_quotient(const tri_fermat *f, const tri_limb *a, const tri_limb *b)
{
    const size_t length = f->length;
    uint64_t *y = f->conv.memory + PRIMES * length;
    for (unsigned i = 0; i < PRIMES; i++) {
        const tri_tree tree = tree_of(f, i);
        uint64_t *x = f->conv.memory + i * length;
        if (a != b)
            transform(f, &tree, y, b, f->n, NEGACYCLIC);
        transform(f, &tree, x, a, f->n, NEGACYCLIC);
        tri_tree_product(&tree, x, a != b ? y : x, NEGACYCLIC, length, length);
    }
    recombine_quotient(f);
    if (f->q[length] != 0) { /* a b is -1, which L limbs cannot hold */
        negate(f->q, f->inverse, length);
        return;
    }
    for (unsigned i = 0; i < PRIMES; i++) {
        const tri_tree tree = tree_of(f, i);
        uint64_t *x = f->conv.memory + i * length;
        transform(f, &tree, x, f->q, length, NEGACYCLIC);
        tri_tree_product(&tree, x, f->inverse_transform + i * length, NEGACYCLIC, length, length);
    }
    recombine_quotient(f);
}

/* q becomes a b + q m modulo B^L - 1, which is 0 only if that sum is. */
static void find_sum(const tri_fermat *f, const tri_limb *a, const tri_limb *b)
{
    const size_t length = f->length, nodes = length / (4 * f->conv.kernels->leaf);
    uint64_t *y = f->conv.memory + PRIMES * length;
    f->q[0] += f->q[length];
    for (unsigned i = 0; i < PRIMES; i++) {
        const tri_tree tree = tree_of(f, i);
        uint64_t *x = f->conv.memory + i * length;
        if (a != b)
            transform(f, &tree, y, b, f->n, CYCLIC);
        transform(f, &tree, x, a, f->n, CYCLIC);
        tree.kernels->multiply(tree.field, tree.tables, 0, nodes, x, a != b ? y : x);
        transform(f, &tree, y, f->q, length, CYCLIC);
        tree.kernels->multiply_into(tree.field, tree.tables, 0, nodes, x, y, f->m_transform + i * length, TRI_TERM_ADD);
        tri_tree_inverse(&tree, x, CYCLIC, length, length);
    }
    tri_limb carry[2];
    split(carry, recombine(f, f->q, CYCLIC));
    tri_nat_add_1(f->q, f->q, length, tri_nat_add(f->q, f->q, length, carry, 2));
}

tri_status tri_fermat_mul(tri_ctx *ctx, tri_fermat *f, tri_limb *r, const tri_limb *a, const tri_limb *b)
{
    const size_t n = f->n, length = f->length;
    const tri_status status = tri_conv_acquire(ctx, &f->conv, WORKSPACE_LENGTHS * length);
    if (status != TRI_OK)
        return status;
    const uint64_t saved = f->conv.kernels->begin();
    find_quotient(f, a, b);
    const tri_limb parity = (a[0] * b[0] + f->q[0] * f->m[0]) % 2;
    find_sum(f, a, b);
    f->conv.kernels->end(saved);

    /* R is 2 modulo B^L - 1, and halving there is a rotation. That leaves t, or t - (B^L - 1) of the other parity. */
    tri_limb *t = f->q;
    t[length] = t[0];
    for (size_t i = 0; i < length; i++)
        t[i] = t[i] >> 1 | t[i + 1] << 63;
    t[length] = t[0] % 2 != parity ? 1 - tri_nat_sub_1(t, t, length, 1) : 0;
    if (t[n] != 0 || tri_nat_cmp(t, f->m, n) >= 0)
        tri_limb_kernels_of(ctx)->sub_n(r, t, f->m, n);
    else
        tri_nat_copy(r, t, n);
    return TRI_OK;
}

/* The transforms' room is still free, and serves as scratch. */
static tri_status find_inverse(tri_ctx *ctx, const tri_fermat *f)
{
    const size_t length = f->length;
    tri_limb *radix = f->q, *g = f->m_transform, *v = g + length;
    tri_nat_zero(radix, length);
    radix[0] = radix[length] = 1;
    tri_bezout bezout = {.g = g, .v = v};
    const tri_status status = tri_nat_gcd_extended(ctx, &bezout, radix, length + 1, f->m, f->n);
    if (status != TRI_OK)
        return status;
    if (g[0] != 1 || tri_nat_size(g, f->n) != 1)
        return TRI_ERR_DOMAIN;
    if (bezout.negative)
        negate(v, v, length);
    tri_nat_copy(f->inverse, v, length);
    return TRI_OK;
}

tri_status tri_fermat_start(tri_ctx *ctx, tri_fermat *f, tri_limb *room, size_t length, const tri_limb *m, size_t n)
{
    *f = (tri_fermat){.m = m, .n = n, .length = length, .conv = plan(ctx, length)};
    f->m_transform = room;
    f->inverse_transform = room + PRIMES * length;
    f->inverse = f->inverse_transform + PRIMES * length;
    f->q = f->inverse + length;
    tri_status status = find_inverse(ctx, f);
    if (status == TRI_OK)
        status = tri_conv_acquire(ctx, &f->conv, WORKSPACE_LENGTHS * length);
    if (status != TRI_OK)
        return status;
    tri_conv_call call = {.conv = &f->conv, .sink = &(tri_sink){.assembles = true}};
    tri_find_garner_factors(&call);
    f->steps = call.steps;
    tri_limb bias[3] = {0, -(tri_limb)(2 * length), 2 * length - 1};
    for (unsigned i = 0; i < PRIMES; i++)
        f->bias[i] = tri_nat_divide_1(bias, 0, bias, 3, tri_engine_seeds[i].p);
    const uint64_t saved = f->conv.kernels->begin();
    for (unsigned i = 0; i < PRIMES; i++) {
        const tri_tree tree = tree_of(f, i);
        transform(f, &tree, f->m_transform + i * length, m, n, CYCLIC);
        transform(f, &tree, f->inverse_transform + i * length, f->inverse, length, NEGACYCLIC);
    }
    f->conv.kernels->end(saved);
    return TRI_OK;
}
