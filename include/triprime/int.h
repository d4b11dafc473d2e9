/* Signed integers of up to TRI_MAX_LIMBS limbs.
 *
 * - Any tri_int output may be the same object as any input. After a failed call it keeps its old value.
 * - An output grows as needed, through the context's allocator, and may keep spare room until it is cleared.
 * - A result past TRI_MAX_LIMBS is TRI_ERR_TOO_LARGE, at once and with nothing allocated. So may be one that comes
 *   within a millionth of the limit.
 * - Threads may share inputs.
 */
#ifndef TRIPRIME_INT_H
#define TRIPRIME_INT_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The caller owns the struct, and may move it by assignment. Its fields are private. */
typedef struct {
    tri_limb *limbs;
    size_t size, capacity;
    bool negative;
} tri_int;

/* Makes x zero, with no allocation. */
TRI_API void tri_int_init(tri_int *x);

/* Frees x's memory. x is then zero, and may be used or cleared again. */
TRI_API void tri_int_clear(tri_int *x);

TRI_API void tri_int_swap(tri_int *x, tri_int *y);

/* ---- Copies, words, limbs and bytes ---- */

TRI_API TRI_NODISCARD tri_status tri_int_set(tri_ctx *ctx, tri_int *r, const tri_int *a);
TRI_API TRI_NODISCARD tri_status tri_int_set_i64(tri_ctx *ctx, tri_int *r, int64_t value);
TRI_API TRI_NODISCARD tri_status tri_int_set_u64(tri_ctx *ctx, tri_int *r, uint64_t value);

/* TRI_ERR_TOO_LARGE, with *value unchanged, if x is outside the type's range. */
TRI_API TRI_NODISCARD tri_status tri_int_get_i64(int64_t *value, const tri_int *x);
TRI_API TRI_NODISCARD tri_status tri_int_get_u64(uint64_t *value, const tri_int *x);

/* The double nearest to x, with ties to even, whatever the rounding mode. TRI_ERR_TOO_LARGE, with *value unchanged, if
 * that would be infinite. */
TRI_API TRI_NODISCARD tri_status tri_int_get_double(double *value, const tri_int *x);

/* r = value without its fraction. An infinity or a NaN is TRI_ERR_DOMAIN. */
TRI_API TRI_NODISCARD tri_status tri_int_set_double(tri_ctx *ctx, tri_int *r, double value);

/* r = the natural number in `limbs`, which may have leading zeros, and may be a part of r's own. */
TRI_API TRI_NODISCARD tri_status tri_int_set_limbs(tri_ctx *ctx, tri_int *r, const tri_limb *limbs, size_t count);

/* |x| in place, until x is next written. The last limb is not zero; zero has no limbs, and may give NULL. */
TRI_API const tri_limb *tri_int_limbs(const tri_int *x);
TRI_API size_t tri_int_limb_count(const tri_int *x);

typedef enum { TRI_LITTLE_ENDIAN, TRI_BIG_ENDIAN } tri_byte_order;

/* r = the natural number in `bytes`. */
TRI_API TRI_NODISCARD tri_status tri_int_set_bytes(tri_ctx *ctx, tri_int *r, const void *bytes, size_t count,
                                                   tri_byte_order order);

/* Writes |x| in exactly `count` bytes, padded with zeros. It needs (tri_int_bit_length(x) + 7) / 8: fewer are
 * TRI_ERR_TOO_LARGE, and nothing is written. */
TRI_API TRI_NODISCARD tri_status tri_int_get_bytes(void *bytes, size_t count, const tri_int *x, tri_byte_order order);

/* ---- Text, in bases 2 to 36; any other is TRI_ERR_ARGUMENT ---- */

/* Reads exactly `length` characters: an optional '+' or '-', then one or more digits, in either letter case. Anything
 * else, such as a space or "0x", is TRI_ERR_SYNTAX. */
TRI_API TRI_NODISCARD tri_status tri_int_set_text(tri_ctx *ctx, tri_int *r, const char *text, size_t length,
                                                  unsigned base);

/* The room that tri_int_get_text needs, with the sign and the final NUL; at most 2 too many. 0 for a bad base. */
TRI_API size_t tri_int_text_size(const tri_int *x, unsigned base);

/* Writes a '-' if x is negative, the digits in lower case with no leading zero, and a NUL. A `size` under
 * tri_int_text_size is TRI_ERR_ARGUMENT. After any failure `text`, unless `size` is 0, holds the empty string. */
TRI_API TRI_NODISCARD tri_status tri_int_get_text(tri_ctx *ctx, char *text, size_t size, const tri_int *x,
                                                  unsigned base);

/* Writes the first `count` digits after the point of |x| / 2^point, exact and truncated, with no NUL. This needs no
 * division, so it is the quickest way to print a fixed-point number. After a failure the digits mean nothing. */
TRI_API TRI_NODISCARD tri_status tri_int_get_fraction_digits(tri_ctx *ctx, char *digits, size_t count, const tri_int *x,
                                                             uint64_t point, unsigned base);

/* ---- Comparison ---- */

/* -1, 0 or 1: the sign of x, of a - b, and of |a| - |b|. */
TRI_API int tri_int_sign(const tri_int *x);
TRI_API int tri_int_cmp(const tri_int *a, const tri_int *b);
TRI_API int tri_int_cmp_abs(const tri_int *a, const tri_int *b);

/* The number of bits in |x|; 0 for zero. */
TRI_API uint64_t tri_int_bit_length(const tri_int *x);

/* ---- Sums and shifts ---- */

TRI_API TRI_NODISCARD tri_status tri_int_neg(tri_ctx *ctx, tri_int *r, const tri_int *a);
TRI_API TRI_NODISCARD tri_status tri_int_abs(tri_ctx *ctx, tri_int *r, const tri_int *a);
TRI_API TRI_NODISCARD tri_status tri_int_add(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b);
TRI_API TRI_NODISCARD tri_status tri_int_sub(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b);
TRI_API TRI_NODISCARD tri_status tri_int_add_u64(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t b);
TRI_API TRI_NODISCARD tri_status tri_int_sub_u64(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t b);

/* r = a * 2^bits, and r = floor(a / 2^bits): a negative number rounds down, as in two's complement. */
TRI_API TRI_NODISCARD tri_status tri_int_shift_left(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t bits);
TRI_API TRI_NODISCARD tri_status tri_int_shift_right(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t bits);

/* ---- Bits, in two's complement: a negative number has ones without end on its left ---- */

TRI_API TRI_NODISCARD tri_status tri_int_and(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b);
TRI_API TRI_NODISCARD tri_status tri_int_or(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b);
TRI_API TRI_NODISCARD tri_status tri_int_xor(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b);

/* r = -a - 1. */
TRI_API TRI_NODISCARD tri_status tri_int_not(tri_ctx *ctx, tri_int *r, const tri_int *a);

/* The bit that is worth 2^index. */
TRI_API bool tri_int_bit(const tri_int *x, uint64_t index);

/* The number of ones; UINT64_MAX if x is negative. */
TRI_API uint64_t tri_int_popcount(const tri_int *x);

/* The index of the lowest one; UINT64_MAX for zero. */
TRI_API uint64_t tri_int_trailing_zeros(const tri_int *x);

/* ---- Products ---- */

TRI_API TRI_NODISCARD tri_status tri_int_mul(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b);
TRI_API TRI_NODISCARD tri_status tri_int_sqr(tri_ctx *ctx, tri_int *r, const tri_int *a);
TRI_API TRI_NODISCARD tri_status tri_int_mul_u64(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t b);

/* r = a^exponent. 0^0 is 1. */
TRI_API TRI_NODISCARD tri_status tri_int_pow(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t exponent);

/* r = the product of an array, by a tree that is balanced by size. 1 for an empty array. The partial products lie
 * outside the context's memory limit, and take up to twice the factors' size beside the result. */
TRI_API TRI_NODISCARD tri_status tri_int_product(tri_ctx *ctx, tri_int *r, const tri_int *factors, size_t count);

/* r = a * b modulo 2^bits - 1, from 0 to 2^bits - 2 whatever the signs. `bits` of 0 is TRI_ERR_DOMAIN. At the sizes
 * that tri_int_cyclic_bits gives, this costs about half of the full product of two such residues. */
TRI_API TRI_NODISCARD tri_status tri_int_mul_cyclic(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b,
                                                    uint64_t bits);

/* *bits = the least size from `at_least` up that suits tri_int_mul_cyclic with this context. */
TRI_API TRI_NODISCARD tri_status tri_int_cyclic_bits(tri_ctx *ctx, uint64_t *bits, uint64_t at_least);

/* A copy of an operand that is transformed once, so that a large product with it skips one transform of three. It never
 * changes: threads may share it, and it works with any context. */
typedef struct tri_prepared tri_prepared;

/* Prepares b for products with numbers of about `other_bits` bits; other sizes are right too, but gain less. It takes
 * about four times the memory of one such product, outside the context's limit. */
TRI_API TRI_NODISCARD tri_status tri_prepared_new(tri_ctx *ctx, tri_prepared **prepared, const tri_int *b,
                                                  uint64_t other_bits);

/* NULL is ignored. */
TRI_API void tri_prepared_free(tri_prepared *prepared);

TRI_API TRI_NODISCARD tri_status tri_int_mul_prepared(tri_ctx *ctx, tri_int *r, const tri_int *a,
                                                      const tri_prepared *b);

/* ---- Factorials, binomial coefficients and Fibonacci numbers ---- */

TRI_API TRI_NODISCARD tri_status tri_int_factorial(tri_ctx *ctx, tri_int *r, uint64_t n);

/* The number of ways to choose k of n; 0 for k > n. */
TRI_API TRI_NODISCARD tri_status tri_int_binomial(tri_ctx *ctx, tri_int *r, uint64_t n, uint64_t k);

/* F(0) = 0, F(1) = 1, and F(n) = F(n - 1) + F(n - 2). */
TRI_API TRI_NODISCARD tri_status tri_int_fibonacci(tri_ctx *ctx, tri_int *r, uint64_t n);

/* ---- Sums of products ---- */

#define TRI_MAX_TERMS 32

/* a * b, or -a * b, as a term of *sum. */
typedef struct {
    tri_int *sum;
    const tri_int *a, *b;
    bool subtract;
} tri_term;

/* Sets each tri_int that is a term's `sum` to the total of its terms, all from the inputs' old values. A large input is
 * transformed once however many terms it is in, and a sum once however many it has: a product of 2 x 2 matrices takes
 * 12 transforms, not 24. The scratch is about 2 * sums + inputs times the longest product; where the memory limit has
 * no room for that, the products are taken one by one. More than TRI_MAX_TERMS terms are TRI_ERR_ARGUMENT. */
TRI_API TRI_NODISCARD tri_status tri_int_sum_products(tri_ctx *ctx, const tri_term *terms, size_t count);

/* ---- Quotients and roots ----
 * Either of two outputs may be NULL, and leaving out the remainder saves time. One object for both is
 * TRI_ERR_ARGUMENT. A zero divisor, or an even root of a negative number, is TRI_ERR_DOMAIN. */

/* a = q * b + r with |r| < |b|. Truncating, as in C, gives r the sign of a; flooring gives it the sign of b. */
TRI_API TRI_NODISCARD tri_status tri_int_div_trunc(tri_ctx *ctx, tri_int *q, tri_int *r, const tri_int *a,
                                                   const tri_int *b);
TRI_API TRI_NODISCARD tri_status tri_int_div_floor(tri_ctx *ctx, tri_int *q, tri_int *r, const tri_int *a,
                                                   const tri_int *b);

/* q = a / b, quicker than by the above, where b is known to divide a. That is not tested: if it does not, q is a
 * meaningless number. */
TRI_API TRI_NODISCARD tri_status tri_int_div_exact(tri_ctx *ctx, tri_int *q, const tri_int *a, const tri_int *b);

/* Floors, so that a = q * b + r with 0 <= r < b. */
TRI_API TRI_NODISCARD tri_status tri_int_div_u64(tri_ctx *ctx, tri_int *q, uint64_t *r, const tri_int *a, uint64_t b);

/* a = root^2 + r with 0 <= r <= 2 * root. */
TRI_API TRI_NODISCARD tri_status tri_int_sqrt(tri_ctx *ctx, tri_int *root, tri_int *r, const tri_int *a);

/* a = root^k + r, with the root rounded towards zero, so that r has the sign of a. k of 0 is TRI_ERR_DOMAIN. */
TRI_API TRI_NODISCARD tri_status tri_int_root(tri_ctx *ctx, tri_int *root, tri_int *r, const tri_int *a, uint64_t k);

/* Whether a is the square of an integer, as 0 is. Most other numbers are told apart in one pass. */
TRI_API TRI_NODISCARD tri_status tri_int_is_square(tri_ctx *ctx, bool *square, const tri_int *a);

/* ---- Common divisors and inverses ---- */

/* The greatest common divisor and the least common multiple, which are never negative. gcd(a, 0) is |a|, and
 * lcm(a, 0) is 0. */
TRI_API TRI_NODISCARD tri_status tri_int_gcd(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b);
TRI_API TRI_NODISCARD tri_status tri_int_lcm(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b);

/* g = gcd(a, b) = s * a + t * b, with GMP's cofactors: |s| < |b| / 2g and |t| < |a| / 2g, but for these cases. If
 * |a| = |b|, s is 0 and t the sign of b. Otherwise s is the sign of a if b is 0 or |b| = 2g, and t is the sign of b if
 * a is 0 or |a| = 2g. s and t may be NULL. One object for two outputs is TRI_ERR_ARGUMENT. */
TRI_API TRI_NODISCARD tri_status tri_int_gcd_extended(tri_ctx *ctx, tri_int *g, tri_int *s, tri_int *t,
                                                      const tri_int *a, const tri_int *b);

/* r = the inverse of a modulo m, from 0 to |m| - 1. TRI_ERR_DOMAIN if m is 0, or has a factor in common with a. */
TRI_API TRI_NODISCARD tri_status tri_int_invert_mod(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *m);

/* ---- Prepared divisors, modular powers and primes ----
 * A zero modulus or divisor is TRI_ERR_DOMAIN. One of TRI_MAX_LIMBS / 2 limbs or more is TRI_ERR_TOO_LARGE, as is
 * such a number to test. The time taken depends on the operands, so these functions do not keep secrets. */

/* A copy of a divisor with its inverse, and the transforms of both, for many divisions or modular products by it. It
 * never changes: threads may share it, and it works with any context. */
typedef struct tri_divisor tri_divisor;

/* It takes up to about 17 times the memory of b, outside the context's limit. */
TRI_API TRI_NODISCARD tri_status tri_divisor_new(tri_ctx *ctx, tri_divisor **divisor, const tri_int *b);

/* NULL is ignored. */
TRI_API void tri_divisor_free(tri_divisor *divisor);

/* As tri_int_div_floor. */
TRI_API TRI_NODISCARD tri_status tri_int_div_prepared(tri_ctx *ctx, tri_int *q, tri_int *r, const tri_int *a,
                                                      const tri_divisor *b);

/* r = a * b modulo m, from 0 to |m| - 1 whatever the signs and sizes. */
TRI_API TRI_NODISCARD tri_status tri_int_mul_mod(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b,
                                                 const tri_divisor *m);

/* r = a^e modulo m, from 0 to |m| - 1, for an odd or an even m. 0^0 is 1. A negative e raises the inverse of a, and is
 * TRI_ERR_DOMAIN if there is none. */
TRI_API TRI_NODISCARD tri_status tri_int_pow_mod(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *e,
                                                 const tri_int *m);

/* The Baillie-PSW test. Every prime passes it; no composite is known to, and none below 2^64 does. No number below 2
 * is prime. After a failure *prime is unchanged. */
TRI_API TRI_NODISCARD tri_status tri_int_is_probable_prime(tri_ctx *ctx, bool *prime, const tri_int *a);

#ifdef __cplusplus
}
#endif

#endif
