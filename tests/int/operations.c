/* Every operation in one shape, so that aliasing and failure are tested alike for all. */
#include "suite.h"

#include <stdlib.h>
#include <string.h>

static uint64_t shift_of(uint64_t word)
{
    return word % 257;
}

static uint64_t exponent_of(uint64_t word)
{
    return word % 7;
}

/* Half of these are whole limbs. */
static uint64_t modulus_bits(uint64_t word, size_t limbs)
{
    return 64 * (limbs + 1) - (word & 2 ? word % 61 : 0);
}

static tri_status through_text(tri_ctx *ctx, tri_int *x, const tri_int *a)
{
    const size_t size = tri_int_text_size(a, 10);
    char *text = malloc(size);
    tri_status status = tri_int_get_text(ctx, text, size, a, 10);
    if (status == TRI_OK)
        status = tri_int_set_text(ctx, x, text, strlen(text), 10);
    else
        expect(text[0] == '\0', "text is left after a failure");
    free(text);
    return status;
}

static tri_status through_prepared(tri_ctx *ctx, tri_int *x, const tri_int *a, const tri_int *b)
{
    tri_prepared *prepared = NULL;
    tri_status status = tri_prepared_new(ctx, &prepared, b, tri_int_bit_length(a));
    if (status == TRI_OK)
        status = tri_int_mul_prepared(ctx, x, a, prepared);
    tri_prepared_free(prepared);
    return status;
}

tri_status run_ours(operation op, tri_ctx *ctx, tri_int *x, tri_int *y, const tri_int *a, const tri_int *b)
{
    const uint64_t word = tri_int_sign(b) != 0 ? tri_int_limbs(b)[0] : 0;
    switch (op) {
    case OP_SET:
        return tri_int_set(ctx, x, a);
    case OP_NEG:
        return tri_int_neg(ctx, x, a);
    case OP_ABS:
        return tri_int_abs(ctx, x, a);
    case OP_ADD:
        return tri_int_add(ctx, x, a, b);
    case OP_SUB:
        return tri_int_sub(ctx, x, a, b);
    case OP_ADD_WORD:
        return tri_int_add_u64(ctx, x, a, word);
    case OP_SUB_WORD:
        return tri_int_sub_u64(ctx, x, a, word);
    case OP_SHIFT_LEFT:
        return tri_int_shift_left(ctx, x, a, shift_of(word));
    case OP_SHIFT_RIGHT:
        return tri_int_shift_right(ctx, x, a, shift_of(word));
    case OP_MUL:
        return tri_int_mul(ctx, x, a, b);
    case OP_SQR:
        return tri_int_sqr(ctx, x, a);
    case OP_MUL_WORD:
        return tri_int_mul_u64(ctx, x, a, word);
    case OP_POW:
        return tri_int_pow(ctx, x, a, exponent_of(word));
    case OP_PRODUCT:
        return tri_int_product(ctx, x, (const tri_int[]){*a, *b, *a}, 3);
    case OP_CYCLIC:
        return tri_int_mul_cyclic(ctx, x, a, b, modulus_bits(word, tri_int_limb_count(b)));
    case OP_PREPARED:
        return through_prepared(ctx, x, a, b);
    case OP_DIV_WORD:
        return tri_int_div_u64(ctx, x, NULL, a, word);
    case OP_TEXT:
        return through_text(ctx, x, a);
    case OP_BYTES:
        return tri_int_set_bytes(ctx, x, tri_int_limbs(a), 8 * tri_int_limb_count(a), TRI_BIG_ENDIAN);
    case OP_DIV_TRUNC:
        return tri_int_div_trunc(ctx, x, y, a, b);
    case OP_DIV_FLOOR:
        return tri_int_div_floor(ctx, x, y, a, b);
    default:
        return tri_int_sqrt(ctx, x, y, a);
    }
}

static void multiply_cyclic(mpz_t x, const mpz_t a, const mpz_t b, uint64_t bits)
{
    mpz_t modulus;
    mpz_init(modulus);
    mpz_setbit(modulus, bits);
    mpz_sub_ui(modulus, modulus, 1);
    mpz_mul(x, a, b);
    mpz_mod(x, x, modulus);
    mpz_clear(modulus);
}

static bool has_answer(operation op, const mpz_t a, const mpz_t b)
{
    if (op == OP_DIV_TRUNC || op == OP_DIV_FLOOR)
        return mpz_sgn(b) != 0;
    return op == OP_DIV_WORD ? mpz_getlimbn(b, 0) != 0 : op != OP_SQRT || mpz_sgn(a) >= 0;
}

bool run_theirs(operation op, mpz_t x, mpz_t y, const mpz_t a, const mpz_t b)
{
    const uint64_t word = mpz_getlimbn(b, 0);
    if (!has_answer(op, a, b))
        return false;
    switch (op) {
    case OP_SET:
    case OP_TEXT:
        mpz_set(x, a);
        break;
    case OP_NEG:
        mpz_neg(x, a);
        break;
    case OP_ABS:
        mpz_abs(x, a);
        break;
    case OP_ADD:
        mpz_add(x, a, b);
        break;
    case OP_SUB:
        mpz_sub(x, a, b);
        break;
    case OP_ADD_WORD:
        mpz_add_ui(x, a, word);
        break;
    case OP_SUB_WORD:
        mpz_sub_ui(x, a, word);
        break;
    case OP_SHIFT_LEFT:
        mpz_mul_2exp(x, a, shift_of(word));
        break;
    case OP_SHIFT_RIGHT:
        mpz_fdiv_q_2exp(x, a, shift_of(word));
        break;
    case OP_MUL:
    case OP_PREPARED:
        mpz_mul(x, a, b);
        break;
    case OP_SQR:
        mpz_mul(x, a, a);
        break;
    case OP_MUL_WORD:
        mpz_mul_ui(x, a, word);
        break;
    case OP_POW:
        mpz_pow_ui(x, a, exponent_of(word));
        break;
    case OP_PRODUCT:
        mpz_mul(x, a, a);
        mpz_mul(x, x, b);
        break;
    case OP_CYCLIC:
        multiply_cyclic(x, a, b, modulus_bits(word, mpz_size(b)));
        break;
    case OP_DIV_WORD:
        mpz_fdiv_q_ui(x, a, word);
        break;
    case OP_BYTES:
        mpz_import(x, 8 * mpz_size(a), 1, 1, 0, 0, mpz_limbs_read(a));
        break;
    case OP_DIV_TRUNC:
        mpz_tdiv_qr(x, y, a, b);
        break;
    case OP_DIV_FLOOR:
        mpz_fdiv_qr(x, y, a, b);
        break;
    default:
        mpz_sqrtrem(x, y, a);
    }
    return true;
}
