/* Prepared divisors, modular products and powers, and the test for primes: their signs and outputs. */
#include "limbs/modular/power.h"

#include "int/theory/inverse.h"
#include "int/value.h"
#include "limbs/div/divisor.h"
#include "limbs/linear/long.h"
#include "limbs/modular/prime.h"

struct tri_divisor {
    tri_nat_divisor magnitude;
    tri_int value; /* at the start of `limbs` */
    tri_limb limbs[];
};

static tri_status prepare(tri_ctx *ctx, tri_divisor **divisor, const tri_int *b)
{
    const size_t n = b->size;
    tri_divisor *made = tri_alloc(ctx, sizeof *made + (n + tri_divisor_limbs(n)) * sizeof(tri_limb));
    if (made == NULL)
        return TRI_ERR_MEMORY;
    made->value = (tri_int){made->limbs, n, 0, b->negative};
    tri_status status = tri_nat_divisor_start(ctx, &made->magnitude, made->limbs + n, b->limbs, n, TRI_LASTING);
    tri_long_copy(ctx, &status, made->limbs, b->limbs, n);
    if (status != TRI_OK) {
        tri_divisor_free(made);
        return status;
    }
    *divisor = made;
    return TRI_OK;
}

/* A product of two remainders must be within the limit. */
static tri_status check_modulus(const tri_int *m)
{
    return m->size == 0 ? TRI_ERR_DOMAIN : m->size >= TRI_MAX_LIMBS / 2 ? TRI_ERR_TOO_LARGE : TRI_OK;
}

tri_status tri_divisor_new(tri_ctx *ctx, tri_divisor **divisor, const tri_int *b)
{
    tri_status status = check_modulus(b);
    if (status == TRI_OK)
        status = tri_enter(&ctx);
    return status != TRI_OK ? status : tri_leave(ctx, prepare(ctx, divisor, b));
}

void tri_divisor_free(tri_divisor *divisor)
{
    if (divisor != NULL)
        tri_nat_divisor_release(&divisor->magnitude);
    tri_free(divisor);
}

/* r = m - r, unless r is 0. Returns whether it was not. */
static inline bool negate_residue(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_int *m)
{
    const bool nonzero = *status == TRI_OK && tri_nat_size(r, m->size) > 0;
    if (nonzero)
        tri_long_sub_n(ctx, status, r, m->limbs, r, m->size);
    return nonzero;
}

/* q, unless it is NULL, gets qn + 1 limbs. `away` rounds |a| / |b| up. */
static tri_status divide(tri_ctx *ctx, tri_limb *q, size_t qn, tri_limb *r, const tri_int *a, const tri_divisor *b,
                         bool away, tri_limb *scratch)
{
    tri_status status = TRI_OK;
    if (qn > 0) {
        status = tri_nat_divide_prepared(ctx, q, r, a->limbs, a->size, &b->magnitude, scratch);
    } else {
        tri_long_copy(ctx, &status, r, a->limbs, a->size);
        tri_long_zero(ctx, &status, r + a->size, b->value.size - a->size);
    }
    const bool raised = away && negate_residue(ctx, &status, r, &b->value);
    if (q != NULL)
        q[qn] = raised ? tri_long_add_1(ctx, &status, q, q, qn, 1) : 0;
    return status;
}

/* Not inlined, so that a short division does not pay for the drafts' stack frame. */
static __attribute__((noinline)) tri_status divide_into_drafts(tri_ctx *ctx, tri_int *q, tri_int *r, const tri_int *a,
                                                               const tri_divisor *b)
{
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    const bool negative = a->negative != b->value.negative;
    const size_t n = b->value.size, qn = a->size >= n ? a->size - n + 1 : 0;
    tri_buffer buffer;
    tri_limb *scratch = tri_buffer_open(ctx, &buffer, tri_divisor_scratch_limbs(n));
    if (scratch == NULL)
        return tri_leave(ctx, TRI_ERR_MEMORY);
    tri_draft quotient, remainder;
    status = tri_draft_open(ctx, &quotient, q, q != NULL ? qn + 1 : 0);
    if (status == TRI_OK) {
        status = tri_draft_open(ctx, &remainder, r, r != NULL ? n : 0);
        if (status == TRI_OK)
            status = divide(ctx, q != NULL ? quotient.limbs : NULL, qn, r != NULL ? remainder.limbs : scratch, a, b,
                            negative, scratch);
        tri_draft_close(&remainder, status, n, b->value.negative);
    }
    tri_buffer_close(ctx, &buffer);
    return tri_leave(ctx, tri_draft_close(&quotient, status, qn + 1, negative));
}

/* Short operands of one sign go straight to outputs that have the room. */
tri_status tri_int_div_prepared(tri_ctx *ctx, tri_int *q, tri_int *r, const tri_int *a, const tri_divisor *b)
{
    if (q == r && q != NULL)
        return TRI_ERR_ARGUMENT;
    const size_t an = a->size, n = b->value.size;
    if (!tri_divides_at_once(&b->magnitude, an) || an < n || a->negative != b->value.negative ||
        (q != NULL && q->capacity <= an - n) || (r != NULL && r->capacity < n))
        return divide_into_drafts(ctx, q, r, a, b);
    tri_limb unwanted[TRI_AT_ONCE_DIVISOR_LIMBS];
    tri_nat_divide_at_once(q != NULL ? q->limbs : NULL, r != NULL ? r->limbs : unwanted, a->limbs, an, &b->magnitude);
    if (q != NULL) {
        q->size = tri_nat_size(q->limbs, an - n + 1);
        q->negative = false;
    }
    if (r != NULL) {
        r->size = tri_nat_size(r->limbs, n);
        r->negative = b->value.negative && r->size > 0;
    }
    return TRI_OK;
}

/* Makes x no longer than the divisor: if it is longer, it becomes its remainder in `room`. */
static tri_status shorten(tri_ctx *ctx, tri_int *x, tri_limb *room, const tri_nat_divisor *by, tri_limb *scratch)
{
    if (x->size <= by->n)
        return TRI_OK;
    const tri_status status = tri_nat_divide_prepared(ctx, NULL, room, x->limbs, x->size, by, scratch);
    x->limbs = room;
    x->size = by->n;
    return status;
}

static tri_status multiply(tri_ctx *ctx, tri_limb *r, const tri_int *a, const tri_int *b, const tri_divisor *m)
{
    const tri_nat_divisor *by = &m->magnitude;
    const size_t own = b->size > by->n && a != b ? by->n : 0;
    tri_buffer buffer;
    tri_limb *room = tri_buffer_open(ctx, &buffer, own + tri_divisor_scratch_limbs(by->n));
    if (room == NULL)
        return TRI_ERR_MEMORY;
    tri_int x = *a, y = *b;
    tri_status status = shorten(ctx, &x, r, by, room + own);
    if (a == b)
        y = x;
    if (status == TRI_OK)
        status = shorten(ctx, &y, room, by, room + own);
    if (status == TRI_OK)
        status = tri_nat_mul_mod(ctx, r, x.limbs, x.size, y.limbs, y.size, by, room + own);
    if (a->negative != b->negative)
        negate_residue(ctx, &status, r, &m->value);
    tri_buffer_close(ctx, &buffer);
    return status;
}

tri_status tri_int_mul_mod(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b, const tri_divisor *m)
{
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    tri_draft draft;
    status = tri_draft_open(ctx, &draft, r, m->value.size);
    if (status == TRI_OK)
        status = multiply(ctx, draft.limbs, a, b, m);
    return tri_leave(ctx, tri_draft_close(&draft, status, m->value.size, false));
}

static tri_status power_of_inverse(tri_ctx *ctx, tri_limb *r, const tri_int *a, const tri_int *e, const tri_int *m)
{
    if (a->size == 0)
        return TRI_ERR_DOMAIN;
    const size_t n = m->size;
    tri_buffer buffer;
    tri_limb *inverse = tri_buffer_open(ctx, &buffer, n + 2);
    tri_status status = inverse != NULL ? tri_find_inverse(ctx, inverse, a, m) : TRI_ERR_MEMORY;
    if (status == TRI_OK)
        status = tri_nat_pow_mod(ctx, r, inverse, n, e->limbs, e->size, m->limbs, n);
    tri_buffer_close(ctx, &buffer);
    return status;
}

/* r = a^e modulo |m| in m's size, for |m| > 1 and e other than 0. */
static tri_status power(tri_ctx *ctx, tri_limb *r, const tri_int *a, const tri_int *e, const tri_int *m)
{
    if (e->negative)
        return power_of_inverse(ctx, r, a, e, m);
    tri_status status = tri_nat_pow_mod(ctx, r, a->limbs, a->size, e->limbs, e->size, m->limbs, m->size);
    if (a->negative && e->limbs[0] % 2 == 1)
        negate_residue(ctx, &status, r, m);
    return status;
}

/* Whether a^e is surely from 0 to |m| - 1. It then costs no pass over m's length. */
static inline bool is_own_residue(const tri_int *a, const tri_int *e, const tri_int *m)
{
    return e->size == 1 && !e->negative && !a->negative && a->size < m->size &&
           (tri_u128)tri_nat_bit_length(a->limbs, a->size) * e->limbs[0] <= 64 * (tri_u128)(m->size - 1);
}

tri_status tri_int_pow_mod(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *e, const tri_int *m)
{
    tri_status status = check_modulus(m);
    const bool trivial = m->size == 1 && m->limbs[0] == 1;
    if (status == TRI_OK && (trivial || e->size == 0))
        return tri_int_set_u64(ctx, r, !trivial);
    if (status == TRI_OK && is_own_residue(a, e, m))
        return tri_int_pow(ctx, r, a, e->limbs[0]);
    if (status == TRI_OK)
        status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    const size_t n = m->size;
    tri_draft draft;
    status = tri_draft_open(ctx, &draft, r, n);
    if (status == TRI_OK)
        status = power(ctx, draft.limbs, a, e, m);
    return tri_leave(ctx, tri_draft_close(&draft, status, n, false));
}

tri_status tri_int_is_probable_prime(tri_ctx *ctx, bool *prime, const tri_int *a)
{
    if (a->negative || a->size == 0) {
        *prime = false;
        return TRI_OK;
    }
    tri_status status = check_modulus(a);
    if (status == TRI_OK)
        status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    bool answer = false;
    status = tri_confirmed(ctx, tri_nat_is_probable_prime(ctx, &answer, a->limbs, a->size));
    if (status == TRI_OK)
        *prime = answer;
    return tri_leave(ctx, status);
}
