/* Each operation has a loop of its own in each library, since a call through a pointer would cost as much as some. */
#include "operations.h"

/* X(function, name, shape, our call, GMP's call), where `in` is the inputs and `o` the outputs. */
#define OPERATIONS(X)                                                                                                  \
    X(set, "set", SIGNED, tri_int_set(ctx, &o->r, &in->a), mpz_set(o->zr, in->za))                                     \
    X(set_u64, "set_u64", ONE_WORD, tri_int_set_u64(ctx, &o->r, in->word), mpz_set_ui(o->zr, in->word))                \
    X(set_i64, "set_i64", ONE_WORD, tri_int_set_i64(ctx, &o->r, (int64_t)in->word), mpz_set_si(o->zr, (long)in->word)) \
    X(get_u64, "get_u64", ONE_WORD, tri_int_get_u64(&o->word, &in->a),                                                 \
      o->word = mpz_fits_ulong_p(in->za) ? mpz_get_ui(in->za) : 0)                                                     \
    X(get_i64, "get_i64", ONE_WORD, tri_int_get_i64((int64_t *)&o->word, &in->a),                                      \
      o->word = mpz_fits_slong_p(in->za) ? (uint64_t)mpz_get_si(in->za) : 0)                                           \
    X(swap, "swap", ONE_WORD, (tri_int_swap(&o->r, &o->s), TRI_OK), mpz_swap(o->zr, o->zs))                            \
    X(fresh, "init, set and clear", SIGNED,                                                                            \
      (tri_int_clear(&o->r), tri_int_init(&o->r), tri_int_set(ctx, &o->r, &in->a)),                                    \
      (mpz_clear(o->zr), mpz_init(o->zr), mpz_set(o->zr, in->za)))                                                     \
    X(neg, "neg", SIGNED, tri_int_neg(ctx, &o->r, &in->a), mpz_neg(o->zr, in->za))                                     \
    X(abs, "abs", SIGNED, tri_int_abs(ctx, &o->r, &in->a), mpz_abs(o->zr, in->za))                                     \
    X(cmp, "cmp", CLOSE, keep(o, tri_int_cmp(&in->a, &in->b) > 0), keep(o, mpz_cmp(in->za, in->zb) > 0))               \
    X(cmp_abs, "cmp_abs", SIGNED, keep(o, tri_int_cmp_abs(&in->a, &in->b) > 0),                                        \
      keep(o, mpz_cmpabs(in->za, in->zb) > 0))                                                                         \
    X(length, "bit_length", SIGNED, keep(o, tri_int_bit_length(&in->a)), keep(o, mpz_sizeinbase(in->za, 2)))           \
    X(add, "add", NATURAL, tri_int_add(ctx, &o->r, &in->a, &in->b), mpz_add(o->zr, in->za, in->zb))                    \
    X(sub, "sub", NATURAL, tri_int_sub(ctx, &o->r, &in->a, &in->b), mpz_sub(o->zr, in->za, in->zb))                    \
    X(add_long, "add, signed, to 30 limbs", LONG_A, tri_int_add(ctx, &o->r, &in->a, &in->b),                           \
      mpz_add(o->zr, in->za, in->zb))                                                                                  \
    X(add_u64, "add_u64", SIGNED, tri_int_add_u64(ctx, &o->r, &in->a, in->word), mpz_add_ui(o->zr, in->za, in->word))  \
    X(sub_u64, "sub_u64", SIGNED, tri_int_sub_u64(ctx, &o->r, &in->a, in->word), mpz_sub_ui(o->zr, in->za, in->word))  \
    X(left, "shift_left", SIGNED, tri_int_shift_left(ctx, &o->r, &in->a, in->bits % 256),                              \
      mpz_mul_2exp(o->zr, in->za, in->bits % 256))                                                                     \
    X(right, "shift_right", SIGNED, tri_int_shift_right(ctx, &o->r, &in->a, in->bits / 4),                             \
      mpz_fdiv_q_2exp(o->zr, in->za, in->bits / 4))                                                                    \
    X(mul, "mul", SIGNED, tri_int_mul(ctx, &o->r, &in->a, &in->b), mpz_mul(o->zr, in->za, in->zb))                     \
    X(mul_long, "mul, by 30 limbs", LONG_A, tri_int_mul(ctx, &o->r, &in->a, &in->b), mpz_mul(o->zr, in->za, in->zb))   \
    X(sqr, "sqr", SIGNED, tri_int_sqr(ctx, &o->r, &in->a), mpz_mul(o->zr, in->za, in->za))                             \
    X(mul_u64, "mul_u64", SIGNED, tri_int_mul_u64(ctx, &o->r, &in->a, in->word), mpz_mul_ui(o->zr, in->za, in->word))  \
    X(sums, "sum_products, of two", SIGNED,                                                                            \
      tri_int_sum_products(ctx, (tri_term[]){{&o->r, &in->a, &in->b, false}, {&o->r, &in->b, &in->m, true}}, 2),       \
      (mpz_mul(o->zr, in->za, in->zb), mpz_submul(o->zr, in->zb, in->zm)))                                             \
    X(cube, "pow, cube", SIGNED, tri_int_pow(ctx, &o->r, &in->a, 3), mpz_pow_ui(o->zr, in->za, 3))                     \
    X(pow, "pow, to n limbs", EXPONENT, tri_int_pow(ctx, &o->r, &in->a, in->word),                                     \
      mpz_pow_ui(o->zr, in->za, in->word))                                                                             \
    X(tqr, "div_trunc", DOUBLE_A, tri_int_div_trunc(ctx, &o->r, &o->s, &in->a, &in->b),                                \
      mpz_tdiv_qr(o->zr, o->zs, in->za, in->zb))                                                                       \
    X(tq, "div_trunc, quotient", DOUBLE_A, tri_int_div_trunc(ctx, &o->r, NULL, &in->a, &in->b),                        \
      mpz_tdiv_q(o->zr, in->za, in->zb))                                                                               \
    X(tr, "div_trunc, remainder", DOUBLE_A, tri_int_div_trunc(ctx, NULL, &o->s, &in->a, &in->b),                       \
      mpz_tdiv_r(o->zs, in->za, in->zb))                                                                               \
    X(fqr, "div_floor", DOUBLE_A, tri_int_div_floor(ctx, &o->r, &o->s, &in->a, &in->b),                                \
      mpz_fdiv_qr(o->zr, o->zs, in->za, in->zb))                                                                       \
    X(fq, "div_floor, quotient", DOUBLE_A, tri_int_div_floor(ctx, &o->r, NULL, &in->a, &in->b),                        \
      mpz_fdiv_q(o->zr, in->za, in->zb))                                                                               \
    X(fr, "div_floor, remainder", DOUBLE_A, tri_int_div_floor(ctx, NULL, &o->s, &in->a, &in->b),                       \
      mpz_fdiv_r(o->zs, in->za, in->zb))                                                                               \
    X(lqr, "30 limbs by n", LONG_A, tri_int_div_trunc(ctx, &o->r, &o->s, &in->a, &in->b),                              \
      mpz_tdiv_qr(o->zr, o->zs, in->za, in->zb))                                                                       \
    X(lq, "30 limbs by n, quotient", LONG_A, tri_int_div_trunc(ctx, &o->r, NULL, &in->a, &in->b),                      \
      mpz_tdiv_q(o->zr, in->za, in->zb))                                                                               \
    X(eqr, "n limbs by n", SIGNED, tri_int_div_trunc(ctx, &o->r, &o->s, &in->a, &in->b),                               \
      mpz_tdiv_qr(o->zr, o->zs, in->za, in->zb))                                                                       \
    X(eq, "n limbs by n, quotient", SIGNED, tri_int_div_trunc(ctx, &o->r, NULL, &in->a, &in->b),                       \
      mpz_tdiv_q(o->zr, in->za, in->zb))                                                                               \
    X(exact, "div_exact", MULTIPLE, tri_int_div_exact(ctx, &o->r, &in->a, &in->b),                                     \
      mpz_divexact(o->zr, in->za, in->zb))                                                                             \
    X(prepared, "div_prepared", DOUBLE_A, tri_int_div_prepared(ctx, &o->r, &o->s, &in->a, in->divisor),                \
      mpz_fdiv_qr(o->zr, o->zs, in->za, in->zm))                                                                       \
    X(div_u64, "div_u64", SIGNED, tri_int_div_u64(ctx, &o->r, &o->word, &in->a, in->word),                             \
      o->word = mpz_fdiv_q_ui(o->zr, in->za, in->word))                                                                \
    X(div_full, "div_u64, by 64 bits", FULL_WORD, tri_int_div_u64(ctx, &o->r, &o->word, &in->a, in->word),             \
      o->word = mpz_fdiv_q_ui(o->zr, in->za, in->word))                                                                \
    X(mod_half, "remainder by 32 bits", HALF_WORD, tri_int_div_u64(ctx, NULL, &o->word, &in->a, in->word),             \
      o->word = mpz_fdiv_ui(in->za, in->word))                                                                         \
    X(mod_middle, "remainder by 61 bits", MIDDLE_WORD, tri_int_div_u64(ctx, NULL, &o->word, &in->a, in->word),         \
      o->word = mpz_fdiv_ui(in->za, in->word))                                                                         \
    X(mod_long, "remainder by 63 bits", LONG_WORD, tri_int_div_u64(ctx, NULL, &o->word, &in->a, in->word),             \
      o->word = mpz_fdiv_ui(in->za, in->word))                                                                         \
    X(mod_full, "remainder by 64 bits", FULL_WORD, tri_int_div_u64(ctx, NULL, &o->word, &in->a, in->word),             \
      o->word = mpz_fdiv_ui(in->za, in->word))                                                                         \
    X(sqrt, "sqrt", NATURAL, tri_int_sqrt(ctx, &o->r, NULL, &in->a), mpz_sqrt(o->zr, in->za))                          \
    X(sqrt_rest, "sqrt, with remainder", NATURAL, tri_int_sqrt(ctx, &o->r, &o->s, &in->a),                             \
      mpz_sqrtrem(o->zr, o->zs, in->za))                                                                               \
    X(root, "root, third", SIGNED, tri_int_root(ctx, &o->r, NULL, &in->a, 3), mpz_root(o->zr, in->za, 3))              \
    X(root_rest, "root, 7th, with remainder", SIGNED, tri_int_root(ctx, &o->r, &o->s, &in->a, 7),                      \
      mpz_rootrem(o->zr, o->zs, in->za, 7))                                                                            \
    X(square, "is_square, of one", SQUARE, tri_int_is_square(ctx, &o->answer, &in->a),                                 \
      o->answer = mpz_perfect_square_p(in->za) != 0)                                                                   \
    X(no_square, "is_square, of others", SQUARE_END, tri_int_is_square(ctx, &o->answer, &in->a),                       \
      o->answer = mpz_perfect_square_p(in->za) != 0)                                                                   \
    X(print, "get_text, base 10", SIGNED, tri_int_get_text(ctx, o->text, sizeof o->text, &in->a, 10),                  \
      mpz_get_str(o->text, 10, in->za))                                                                                \
    X(print_16, "get_text, base 16", SIGNED, tri_int_get_text(ctx, o->text, sizeof o->text, &in->a, 16),               \
      mpz_get_str(o->text, 16, in->za))                                                                                \
    X(print_7, "get_text, base 7", SIGNED, tri_int_get_text(ctx, o->text, sizeof o->text, &in->a, 7),                  \
      mpz_get_str(o->text, 7, in->za))                                                                                 \
    X(parse, "set_text, base 10", IN_DECIMAL, tri_int_set_text(ctx, &o->r, in->text, in->length, 10),                  \
      mpz_set_str(o->zr, in->text, 10))                                                                                \
    X(parse_16, "set_text, base 16", IN_HEX, tri_int_set_text(ctx, &o->r, in->text, in->length, 16),                   \
      mpz_set_str(o->zr, in->text, 16))                                                                                \
    X(parse_7, "set_text, base 7", IN_BASE_7, tri_int_set_text(ctx, &o->r, in->text, in->length, 7),                   \
      mpz_set_str(o->zr, in->text, 7))                                                                                 \
    X(size, "text_size", SIGNED, (o->answer = tri_int_text_size(&in->a, 10) > 0, TRI_OK),                              \
      o->answer = mpz_sizeinbase(in->za, 10) > 0)                                                                      \
    X(export, "get_bytes", NATURAL, tri_int_get_bytes(o->text, in->length, &in->a, TRI_BIG_ENDIAN),                    \
      mpz_export(o->text, NULL, 1, 1, 0, 0, in->za))                                                                   \
    X(import, "set_bytes", NATURAL, tri_int_set_bytes(ctx, &o->r, in->text, in->length, TRI_BIG_ENDIAN),               \
      mpz_import(o->zr, in->length, 1, 1, 0, 0, in->text))                                                             \
    X(limbs, "set_limbs", NATURAL, tri_int_set_limbs(ctx, &o->r, mpz_limbs_read(in->za), mpz_size(in->za)),            \
      mpz_import(o->zr, mpz_size(in->za), -1, sizeof(tri_limb), 0, 0, mpz_limbs_read(in->za)))                         \
    X(get_real, "get_double", REAL, tri_int_get_double(&o->real, &in->a), o->real = mpz_get_d(in->za))                 \
    X(set_real, "set_double", REAL, tri_int_set_double(ctx, &o->r, in->real), mpz_set_d(o->zr, in->real))              \
    X(and, "and", NATURAL, tri_int_and(ctx, &o->r, &in->a, &in->b), mpz_and(o->zr, in->za, in->zb))                    \
    X(or, "or, signed", SIGNED, tri_int_or(ctx, &o->r, &in->a, &in->b), mpz_ior(o->zr, in->za, in->zb))                \
    X(xor, "xor", NATURAL, tri_int_xor(ctx, &o->r, &in->a, &in->b), mpz_xor(o->zr, in->za, in->zb))                    \
    X(not, "not", SIGNED, tri_int_not(ctx, &o->r, &in->a), mpz_com(o->zr, in->za))                                     \
    X(bit, "bit", SIGNED, keep(o, tri_int_bit(&in->a, in->bits)), keep(o, mpz_tstbit(in->za, in->bits) != 0))          \
    X(ones, "popcount", NATURAL, keep(o, tri_int_popcount(&in->a)), keep(o, mpz_popcount(in->za)))                     \
    X(zeros, "trailing_zeros", SIGNED, keep(o, tri_int_trailing_zeros(&in->a)), keep(o, mpz_scan1(in->za, 0)))         \
    X(factorial, "factorial", FACTORIAL_OF, tri_int_factorial(ctx, &o->r, in->word), mpz_fac_ui(o->zr, in->word))      \
    X(binomial, "binomial", CENTRAL_OF, tri_int_binomial(ctx, &o->r, 2 * in->word, in->word),                          \
      mpz_bin_uiui(o->zr, 2 * in->word, in->word))                                                                     \
    X(fibonacci, "fibonacci", FIBONACCI_OF, tri_int_fibonacci(ctx, &o->r, in->word), mpz_fib_ui(o->zr, in->word))      \
    X(gcd, "gcd", SIGNED, tri_int_gcd(ctx, &o->r, &in->a, &in->b), mpz_gcd(o->zr, in->za, in->zb))                     \
    X(gcd_ones, "gcd, of neighbours", NEIGHBOURS, tri_int_gcd(ctx, &o->r, &in->a, &in->b),                             \
      mpz_gcd(o->zr, in->za, in->zb))                                                                                  \
    X(gcd_twos, "gcd, with many twos", MANY_TWOS, tri_int_gcd(ctx, &o->r, &in->a, &in->b),                             \
      mpz_gcd(o->zr, in->za, in->zb))                                                                                  \
    X(extended, "gcd_extended", SIGNED, tri_int_gcd_extended(ctx, &o->r, &o->s, &o->t, &in->a, &in->b),                \
      mpz_gcdext(o->zr, o->zs, o->zt, in->za, in->zb))                                                                 \
    X(lcm, "lcm", SIGNED, tri_int_lcm(ctx, &o->r, &in->a, &in->b), mpz_lcm(o->zr, in->za, in->zb))                     \
    X(invert, "invert_mod", COPRIME, tri_int_invert_mod(ctx, &o->r, &in->a, &in->m),                                   \
      mpz_invert(o->zr, in->za, in->zm))                                                                               \
    X(mul_mod, "mul_mod", NATURAL, tri_int_mul_mod(ctx, &o->r, &in->a, &in->b, in->divisor),                           \
      (mpz_mul(o->product, in->za, in->zb), mpz_mod(o->zr, o->product, in->zm)))                                       \
    X(pow_mod, "pow_mod", COPRIME, tri_int_pow_mod(ctx, &o->r, &in->a, &in->b, &in->m),                                \
      mpz_powm(o->zr, in->za, in->zb, in->zm))                                                                         \
    X(pow_even, "pow_mod, even modulus", EVEN_M, tri_int_pow_mod(ctx, &o->r, &in->a, &in->b, &in->m),                  \
      mpz_powm(o->zr, in->za, in->zb, in->zm))                                                                         \
    X(pow_short, "pow_mod, to 65537", SHORT_B, tri_int_pow_mod(ctx, &o->r, &in->a, &in->b, &in->m),                    \
      mpz_powm(o->zr, in->za, in->zb, in->zm))                                                                         \
    X(prime, "is_probable_prime", PRIME, tri_int_is_probable_prime(ctx, &o->answer, &in->a),                           \
      o->answer = mpz_probab_prime_p(in->za, BAILLIE_PSW_ROUNDS) != 0)

static inline tri_status keep(short_outputs *o, uint64_t word)
{
    o->word = word;
    return TRI_OK;
}

/* Without the barrier, the compiler could drop all but the last call of a function that GMP declares pure. */
#define LOOPS(function, name, shape, ours, gmp)                                                                        \
    static void our_##function(void *argument)                                                                         \
    {                                                                                                                  \
        short_run *run = argument;                                                                                     \
        short_outputs *o = &run->out;                                                                                  \
        __attribute__((unused)) tri_ctx *ctx = run->ctx;                                                               \
        for (const short_inputs *in = run->first, *end = run->end; in < end; in++) {                                   \
            const tri_status status = (ours);                                                                          \
            if (status != TRI_OK)                                                                                      \
                require(status);                                                                                       \
        }                                                                                                              \
    }                                                                                                                  \
    static void gmp_##function(void *argument)                                                                         \
    {                                                                                                                  \
        short_run *run = argument;                                                                                     \
        short_outputs *o = &run->out;                                                                                  \
        for (const short_inputs *in = run->first, *end = run->end; in < end; in++) {                                   \
            (void)(gmp);                                                                                               \
            __asm__ volatile("" : : : "memory");                                                                       \
        }                                                                                                              \
    }

#define ROW(function, name, shape, ours, gmp) {name, shape, our_##function, gmp_##function},

OPERATIONS(LOOPS)

const short_operation short_operations[] = {OPERATIONS(ROW){0}};
