/* Factorials, binomial coefficients and Fibonacci numbers: their limits, and the results of one word. */
#include "limbs/power/counting.h"

#include "int/value.h"

typedef enum { FACTORIAL, BINOMIAL, FIBONACCI } sequence;

TRI_INLINE bool is_short(sequence which, uint64_t n, uint64_t k)
{
    return which == BINOMIAL ? tri_binomial_is_short(n, k)
                             : n <= (which == FACTORIAL ? TRI_SHORT_FACTORIALS : TRI_SHORT_FIBONACCIS);
}

TRI_INLINE size_t count_short(tri_limb *r, sequence which, uint64_t n, uint64_t k)
{
    return which == FACTORIAL  ? tri_short_factorial(r, n)
           : which == BINOMIAL ? tri_short_binomial(r, n, k)
                               : tri_short_fibonacci(r, n);
}

static __attribute__((noinline)) tri_status count_in_draft(tri_ctx *ctx, tri_int *r, sequence which, uint64_t bits,
                                                           uint64_t n, uint64_t k)
{
    if (bits > TRI_MAX_BITS - 256)
        return TRI_ERR_TOO_LARGE;
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    size_t size = 0;
    tri_draft draft;
    status = tri_draft_open(ctx, &draft, r, tri_counting_limbs(bits));
    if (status == TRI_OK && is_short(which, n, k))
        size = count_short(draft.limbs, which, n, k);
    else if (status == TRI_OK)
        status = which == FACTORIAL  ? tri_nat_factorial(ctx, draft.limbs, &size, n)
                 : which == BINOMIAL ? tri_nat_binomial(ctx, draft.limbs, &size, n, k)
                                     : tri_nat_fibonacci(ctx, draft.limbs, &size, n);
    return tri_leave(ctx, tri_draft_close(&draft, status, size, false));
}

TRI_INLINE tri_status count(tri_ctx *ctx, tri_int *r, sequence which, uint64_t bits, uint64_t n, uint64_t k)
{
    if (is_short(which, n, k) && tri_counting_limbs(bits) <= r->capacity)
        return tri_int_settle(r, count_short(r->limbs, which, n, k), false);
    return count_in_draft(ctx, r, which, bits, n, k);
}

tri_status tri_int_factorial(tri_ctx *ctx, tri_int *r, uint64_t n)
{
    if (n <= TRI_WORD_FACTORIALS)
        return tri_int_set_word(ctx, r, tri_odd_factorials[n] << tri_factorial_twos[n], false);
    return count(ctx, r, FACTORIAL, tri_factorial_bits(n), n, 0);
}

static __attribute__((noinline)) tri_status any_binomial(tri_ctx *ctx, tri_int *r, uint64_t n, uint64_t k)
{
    if (k > n)
        return tri_int_set_word(ctx, r, 0, false);
    k = tri_min(k, n - k);
    if (k < 2 || n <= TRI_WORD_BINOMIALS)
        return tri_int_set_word(ctx, r, k == 0 ? 1 : k == 1 ? n : tri_word_binomial(n, k), false);
    return count(ctx, r, BINOMIAL, tri_binomial_bits(n, k), n, k);
}

tri_status tri_int_binomial(tri_ctx *ctx, tri_int *r, uint64_t n, uint64_t k)
{
    if (__builtin_expect(k > n || n > TRI_WORD_BINOMIALS || r->capacity == 0, 0))
        return any_binomial(ctx, r, n, k);
    r->limbs[0] = tri_word_binomial(n, k);
    r->size = 1;
    r->negative = false;
    return TRI_OK;
}

tri_status tri_int_fibonacci(tri_ctx *ctx, tri_int *r, uint64_t n)
{
    if (n <= TRI_WORD_FIBONACCIS)
        return tri_int_set_word(ctx, r, tri_word_fibonaccis[n], false);
    return count(ctx, r, FIBONACCI, tri_fibonacci_bits(n), n, 0);
}
