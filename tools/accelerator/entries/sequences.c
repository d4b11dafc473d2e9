/* Factorials, binomials, and Fibonacci and Lucas numbers. */
#include "entry.h"

/* The second result may be NULL. */
static outcome evaluate(const gmp *g, call_kind kind, size_t limbs, method *m, mpz *r, mpz *second, uint64_t n,
                        uint64_t k)
{
    if (!is_large(kind, limbs) || r == second)
        return declined;
    call c;
    if (begin(&c, g, kind, limbs))
        c.v->n = n, c.v->k = k;
    compute(&c, m);
    store_mpzs(&c, r, second, NULL);
    return end(&c);
}

/* About the limbs in a product of `count` factors of this size, without overflow. */
static size_t product_limbs(uint64_t count, uint64_t factor)
{
    const uint64_t bits = 64 - (uint64_t)__builtin_clzll(factor | 1);
    return count / 64 * bits + count % 64 * bits / 64 + 1;
}

static tri_status factorial(tri_ctx *ctx, values *v)
{
    return tri_int_factorial(ctx, &v->out[0], v->n);
}

/* The geometric mean of the factors is about n / e, and product_limbs rounds its size up. */
static outcome take_mpz_fac_ui(const gmp *g, mpz *r, unsigned long n)
{
    return evaluate(g, KIND_FACTORIAL, product_limbs(n, n / 4), factorial, r, NULL, n, 0);
}
PROCEDURE(mpz_fac_ui, KIND_FACTORIAL, n, (mpz * r, unsigned long n), (r, n))

static tri_status binomial(tri_ctx *ctx, values *v)
{
    return tri_int_binomial(ctx, &v->out[0], v->n, v->k);
}

static outcome take_mpz_bin_uiui(const gmp *g, mpz *r, unsigned long n, unsigned long k)
{
    if (k == 0 || k >= n)
        return declined;
    k = shorter(k, n - k);
    return evaluate(g, KIND_BINOMIAL, product_limbs(k, n / k), binomial, r, NULL, n, k);
}
PROCEDURE(mpz_bin_uiui, KIND_BINOMIAL, k, (mpz * r, unsigned long n, unsigned long k), (r, n, k))

static outcome take_mpz_bin_ui(const gmp *g, mpz *r, const mpz *n, unsigned long k)
{
    return n->size == 1 ? take_mpz_bin_uiui(g, r, n->limbs[0], k) : declined;
}
PROCEDURE(mpz_bin_ui, KIND_BINOMIAL, k, (mpz * r, const mpz *n, unsigned long k), (r, n, k))

/* F(n) has 0.694 n bits. */
static size_t fibonacci_limbs(uint64_t n)
{
    return n / 92 + (n >= 4);
}

static tri_status fibonacci(tri_ctx *ctx, values *v)
{
    return tri_int_fibonacci(ctx, &v->out[0], v->n);
}

/* F(n) and F(n - 1), for n of at least 2. With h = floor(n / 2), F(2h - 1) = F(h)^2 + F(h - 1)^2 and
 * F(2h + 1) = 4 F(h)^2 - F(h - 1)^2 + 2 (-1)^h, and F(2h) is their difference. */
static tri_status fibonacci_pair(tri_ctx *ctx, values *v)
{
    const uint64_t h = v->n / 2;
    tri_int *above = &v->out[0], *below = &v->out[1], *x = &v->in[0], *y = &v->in[1];
    const bool failed = tri_int_fibonacci(ctx, x, h) || tri_int_fibonacci(ctx, y, h - 1) || tri_int_sqr(ctx, x, x) ||
                        tri_int_sqr(ctx, y, y) || tri_int_add(ctx, below, x, y) ||
                        tri_int_shift_left(ctx, above, x, 2) || tri_int_sub(ctx, above, above, y) ||
                        (h % 2 == 0 ? tri_int_add_u64 : tri_int_sub_u64)(ctx, above, above, 2) ||
                        tri_int_sub(ctx, v->n % 2 == 0 ? above : below, above, below);
    /* The only other failure is a cancellation, whose status nobody reads. */
    return failed ? TRI_ERR_MEMORY : TRI_OK;
}

/* L(n) = F(n) + 2 F(n - 1), and L(n - 1) = 2 F(n) - F(n - 1). */
static tri_status lucas_pair(tri_ctx *ctx, values *v)
{
    tri_int *above = &v->out[0], *below = &v->out[1], *x = &v->in[0], *y = &v->in[1];
    const bool failed = fibonacci_pair(ctx, v) || tri_int_shift_left(ctx, x, above, 1) ||
                        tri_int_shift_left(ctx, y, below, 1) || tri_int_add(ctx, above, above, y) ||
                        tri_int_sub(ctx, below, x, below);
    return failed ? TRI_ERR_MEMORY : TRI_OK;
}

/* L(2n) = L(n)^2 - 2 (-1)^n. */
static tri_status lucas(tri_ctx *ctx, values *v)
{
    const uint64_t n = v->n;
    while (v->n % 2 == 0 && v->n > 2)
        v->n /= 2;
    tri_status status = lucas_pair(ctx, v);
    for (tri_int *x = &v->out[0]; status == TRI_OK && v->n < n; v->n *= 2) {
        status = tri_int_sqr(ctx, x, x);
        if (status == TRI_OK)
            status = (v->n % 2 == 0 ? tri_int_sub_u64 : tri_int_add_u64)(ctx, x, x, 2);
    }
    return status;
}

/* These take two Fibonacci numbers where GMP takes one, so they overtake it later. */
static outcome from_pair(const gmp *g, method *m, mpz *r, mpz *previous, uint64_t n)
{
    return is_large(KIND_FIBONACCI, fibonacci_limbs(n / 4))
               ? evaluate(g, KIND_FIBONACCI, fibonacci_limbs(n), m, r, previous, n, 0)
               : declined;
}

static outcome take_mpz_fib_ui(const gmp *g, mpz *r, unsigned long n)
{
    return evaluate(g, KIND_FIBONACCI, fibonacci_limbs(n), fibonacci, r, NULL, n, 0);
}
PROCEDURE(mpz_fib_ui, KIND_FIBONACCI, fibonacci_limbs(n), (mpz * r, unsigned long n), (r, n))

static outcome take_mpz_fib2_ui(const gmp *g, mpz *r, mpz *previous, unsigned long n)
{
    return from_pair(g, fibonacci_pair, r, previous, n);
}
PROCEDURE(mpz_fib2_ui, KIND_FIBONACCI, fibonacci_limbs(n), (mpz * r, mpz *previous, unsigned long n), (r, previous, n))

static outcome take_mpz_lucnum2_ui(const gmp *g, mpz *r, mpz *previous, unsigned long n)
{
    return from_pair(g, lucas_pair, r, previous, n);
}
PROCEDURE(mpz_lucnum2_ui, KIND_FIBONACCI, fibonacci_limbs(n), (mpz * r, mpz *previous, unsigned long n),
          (r, previous, n))

static outcome take_mpz_lucnum_ui(const gmp *g, mpz *r, unsigned long n)
{
    return from_pair(g, lucas, r, NULL, n);
}
PROCEDURE(mpz_lucnum_ui, KIND_FIBONACCI, fibonacci_limbs(n), (mpz * r, unsigned long n), (r, n))
