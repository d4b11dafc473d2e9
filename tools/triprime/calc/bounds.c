/* Interval arithmetic on logarithms. A lower bound is what refuses a hopeless size, so it must never be too high; upper
 * bounds serve the lower ones of differences and quotients. */
#include "bounds.h"

#include "operations.h"

#include <math.h>
#include <string.h>

#define OF_ZERO (-(double)INFINITY)

/* This is far more than the rounding errors of one step, in proportion to the logarithms that it works on. */
#define SLACK 0x1p-44

static bounds widened(bounds x)
{
    /* An integer other than 0 is at least 1. */
    return (bounds){x.low == OF_ZERO ? OF_ZERO : fmax(x.low * (1 - SLACK) - SLACK, 0),
                    x.high == OF_ZERO ? OF_ZERO : fmin(fmax(x.high, 0) * (1 + SLACK) + SLACK, MOST_BITS), x.sign};
}

bounds bounds_of(const tri_int *x)
{
    const size_t n = tri_int_limb_count(x);
    if (n == 0)
        return (bounds){OF_ZERO, OF_ZERO, 1};
    const tri_limb *top = tri_int_limbs(x) + n - 1;
    const double size = log2((double)top[0] + (n > 1 ? (double)top[-1] * 0x1p-64 : 0)) + 64 * (double)(n - 1);
    return widened((bounds){size, size, tri_int_sign(x)});
}

static bool is_zero(bounds x)
{
    return x.high == OF_ZERO;
}

static bool is_negative(bounds x)
{
    return x.sign < 0 && x.low >= 0;
}

/* 1 if the value is known and even, -1 if it is known and odd, and else 0. */
static int parity(const step *s)
{
    return !s->known ? 0 : tri_int_bit(&s->value, 0) ? -1 : 1;
}

/* The logarithm of 2^a + 2^b. */
static double log_sum(double a, double b)
{
    return fmin(a, b) == OF_ZERO ? fmax(a, b) : fmax(a, b) + log2(1 + exp2(-fabs(a - b)));
}

/* At most the logarithm of 2^a - 2^b, and OF_ZERO unless that is clearly positive. */
static double log_difference(double a, double b)
{
    return a > b + 0x1p-6 ? a + log2(1 - exp2(b - a)) : OF_ZERO;
}

/* The number itself, kept finite so that its product with 0 is 0. */
static double number(double logarithm)
{
    return exp2(fmin(logarithm, 200));
}

static bounds of_sum(bounds a, bounds b)
{
    const double high = log_sum(a.high, b.high);
    if (a.sign == b.sign && a.sign != 0)
        return (bounds){log_sum(a.low, b.low), high, a.sign};
    const bounds large = a.high > b.high ? a : b, small = a.high > b.high ? b : a;
    const double low = log_difference(large.low, small.high);
    return (bounds){low, high, low > OF_ZERO || is_zero(small) ? large.sign : 0};
}

static bounds negated(bounds x)
{
    return (bounds){x.low, x.high, -x.sign};
}

/* Rounding changes a quotient by less than 1. */
static bounds of_quotient(bounds a, bounds b)
{
    const double high = is_zero(a) ? OF_ZERO : log_sum(a.high - fmax(b.low, 0), 0);
    return (bounds){log_difference(a.low - b.high, 0), high, a.sign * b.sign};
}

static bounds of_power(bounds a, bounds e, int e_parity)
{
    const int sign = a.sign > 0 || e_parity > 0 ? 1 : e_parity < 0 ? a.sign : 0;
    if (is_zero(a) && e.low >= 0)
        return a;
    return (bounds){a.low == OF_ZERO ? OF_ZERO : a.low * number(e.low), fmax(a.high, 0) * number(e.high), sign};
}

static double log_factorial(double logarithm)
{
    return lgamma(number(logarithm) + 1) / log(2);
}

/* n H(k / n), for the entropy H, from the logarithms of n and of k <= n / 2. C(n, k) is 2 to that power, divided by a
 * number from 1 to sqrt(8k). */
static double log_choices(double n, double k)
{
    const double share = exp2(fmax(k - n, -100));
    return number(k) * (n - k - (1 - share) * log1p(-share) / share / log(2));
}

/* A lower bound of n - k, where known values tell more than their bounds. */
static double log_excess(const step *n, const step *k)
{
    double low = log_difference(n->bounds.low, k->bounds.high);
    tri_int excess;
    tri_int_init(&excess);
    if (low == OF_ZERO && n->known && k->known && tri_int_cmp(&n->value, &k->value) > 0 &&
        tri_int_sub(NULL, &excess, &n->value, &k->value) == TRI_OK)
        low = bounds_of(&excess).low;
    tri_int_clear(&excess);
    return low;
}

static bounds of_binomial(const step *n, const step *k)
{
    const double excess = log_excess(n, k), fewer = fmin(fmin(k->bounds.low, excess), n->bounds.low - 1);
    const double low = excess == OF_ZERO ? OF_ZERO : fewer < 0 ? 0 : log_choices(n->bounds.low, fewer) - fewer / 2 - 2;
    const double most = n->known && k->known ? fmax(fewer, 0) + 1 : k->bounds.high;
    return (bounds){low, fmin(number(n->bounds.high), fmax(n->bounds.high, 0) * number(most)), 1};
}

/* Rounding down takes under a bit from a root, which is 0 only for 0. */
static bounds of_root(bounds a, bounds k)
{
    return (bounds){a.low / number(k.high) - 1, a.high / number(fmax(k.low, 0)), a.sign};
}

/* The length of a in digits that are worth `bits` each. */
static bounds of_length(bounds a, double bits)
{
    return (bounds){log2(floor(fmax(a.low, 0) / bits) + (a.low >= 0)), log2(floor(fmax(a.high, 0) / bits) + 1), 1};
}

static bounds of_number(const step *s)
{
    const double bits = log2(s->base), digits = (double)strlen(s->word);
    return s->word[0] == '0' ? (bounds){OF_ZERO, OF_ZERO, 1} : (bounds){(digits - 1) * bits, digits * bits, 1};
}

static bounds of_step(const step *s, step *const *operands, const bounds *x)
{
    const bounds a = x[0], b = x[1];
    const double golden = log2((1 + sqrt(5)) / 2);
    switch (s->kind) {
    case STEP_NUMBER:
        return of_number(s);
    case STEP_NEGATE:
        return negated(a);
    case STEP_ADD:
        return of_sum(a, b);
    case STEP_SUBTRACT:
        return of_sum(a, negated(b));
    case STEP_MULTIPLY:
        return (bounds){a.low + b.low, a.high + b.high, a.sign * b.sign};
    case STEP_DIVIDE:
        return of_quotient(a, b);
    case STEP_MODULO:
        return a.sign == b.sign && a.sign != 0 && a.high < b.low ? a : (bounds){OF_ZERO, b.high, b.sign};
    case STEP_POWER:
        return of_power(a, b, parity(operands[1]));
    case STEP_FACTORIAL:
        return (bounds){log_factorial(a.low), log_factorial(a.high), 1};
    case STEP_SHIFT_LEFT:
        return (bounds){a.low + number(b.low), a.high + number(b.high), a.sign};
    case STEP_SHIFT_RIGHT:
        return of_quotient(a, (bounds){number(b.low), number(b.high), 1});
    case STEP_ABS:
        return (bounds){a.low, a.high, 1};
    case STEP_BINOMIAL:
        return of_binomial(operands[0], operands[1]);
    case STEP_BITS:
        return of_length(a, 1);
    case STEP_DIGITS:
        return of_length((bounds){fmax(a.low, 0), a.high, 1}, log2(10));
    case STEP_FIB:
        return (bounds){a.low < 0 ? OF_ZERO : (number(a.low) - 2) * golden, (number(a.high) - 1) * golden, 1};
    case STEP_GCD:
        return (bounds){fmin(fmax(a.low, b.low), 0), (fmin(a.low, b.low) >= 0 ? fmin : fmax)(a.high, b.high), 1};
    case STEP_LCM:
        return (bounds){fmin(a.low, b.low) >= 0 ? fmax(a.low, b.low) : OF_ZERO, a.high + b.high, 1};
    case STEP_INVMOD:
        return (bounds){OF_ZERO, b.high, 1};
    case STEP_POWMOD:
        return (bounds){OF_ZERO, x[2].high, 1};
    case STEP_ISPRIME:
        return (bounds){OF_ZERO, 0, 1};
    case STEP_ROOT:
        return of_root(a, b);
    case STEP_SQRT:
        return of_root((bounds){a.low, a.high, 1}, (bounds){1, 1, 1});
    default:
        return (bounds){OF_ZERO, MOST_BITS, 0};
    }
}

static const char *domain_fault(step_kind kind, step *const *operands, const bounds *x)
{
    const bounds a = x[0], b = x[1];
    switch (kind) {
    case STEP_DIVIDE:
    case STEP_MODULO:
        return is_zero(b) ? "division by zero" : NULL;
    case STEP_POWER:
        if (!is_negative(b))
            return NULL;
        return is_zero(a)  ? "division by zero: 0 has a negative exponent"
               : a.low > 0 ? "a negative exponent gives no integer"
                           : NULL;
    case STEP_FACTORIAL:
        return is_negative(a) ? "the factorial of a negative number" : NULL;
    case STEP_SHIFT_LEFT:
    case STEP_SHIFT_RIGHT:
        return is_negative(b) ? "a shift by a negative count" : NULL;
    case STEP_BINOMIAL:
        return is_negative(a) || is_negative(b) ? "binomial of a negative number" : NULL;
    case STEP_FIB:
        return is_negative(a) ? "fib of a negative number" : NULL;
    case STEP_INVMOD:
    case STEP_POWMOD:
        return is_zero(x[operations[kind].operands - 1]) ? "the modulus is zero" : NULL;
    case STEP_ROOT:
        if (is_zero(b) || b.sign < 0)
            return "the degree of a root must be positive";
        return is_negative(a) && parity(operands[1]) > 0 ? "an even root of a negative number" : NULL;
    case STEP_SQRT:
        return is_negative(a) ? "the square root of a negative number" : NULL;
    default:
        return NULL;
    }
}

const char *bound_step(step *s, step *const *operands)
{
    bounds x[MOST_OPERANDS] = {0};
    for (unsigned i = 0; i < operations[s->kind].operands; i++)
        x[i] = operands[i]->bounds;
    const char *fault = domain_fault(s->kind, operands, x);
    if (fault == NULL)
        s->bounds = widened(of_step(s, operands, x));
    return fault;
}
