/* The arithmetic of tri_int, against mpz. */
#include "trial.h"

#include <stdlib.h>

typedef struct {
    pair *a, *b, *r; /* any two may be the same */
} arguments;

static arguments one_operand(trial *t)
{
    draw(t, &t->pairs[0], t->limbs);
    return (arguments){&t->pairs[0], &t->pairs[0], pick_output(t, NULL)};
}

static arguments two_operands(trial *t)
{
    arguments x = one_operand(t);
    const uint64_t kind = random_below(t, 8);
    if (kind == 0)
        return x;
    x.b = &t->pairs[1];
    draw(t, x.b, other_size(t));
    if (kind == 1) { /* close in magnitude, so that a difference cancels */
        mpz_tdiv_r_2exp(x.b->gmp, x.b->gmp, random_size(t, 64 * t->limbs) - 1);
        (random_below(t, 2) ? mpz_add : mpz_sub)(x.b->gmp, x.b->gmp, x.a->gmp);
        pair_from_gmp(x.b);
    }
    return random_below(t, 2) ? x : (arguments){x.b, x.a, x.r};
}

static tri_status unary(trial *t, tri_status (*ours)(tri_ctx *, tri_int *, const tri_int *),
                        void (*gmp)(mpz_ptr, mpz_srcptr))
{
    const arguments x = one_operand(t);
    gmp(x.r->gmp, x.a->gmp);
    return ours(t->ctx, &x.r->ours, &x.a->ours);
}

static tri_status binary(trial *t, tri_status (*ours)(tri_ctx *, tri_int *, const tri_int *, const tri_int *),
                         void (*gmp)(mpz_ptr, mpz_srcptr, mpz_srcptr))
{
    const arguments x = two_operands(t);
    gmp(x.r->gmp, x.a->gmp, x.b->gmp);
    return ours(t->ctx, &x.r->ours, &x.a->ours, &x.b->ours);
}

static tri_status with_word(trial *t, tri_status (*ours)(tri_ctx *, tri_int *, const tri_int *, uint64_t),
                            void (*gmp)(mpz_ptr, mpz_srcptr, unsigned long), uint64_t word)
{
    const arguments x = one_operand(t);
    gmp(x.r->gmp, x.a->gmp, word);
    return ours(t->ctx, &x.r->ours, &x.a->ours, word);
}

static tri_status copy(trial *t)
{
    return unary(t, tri_int_set, mpz_set);
}

static tri_status negation(trial *t)
{
    return unary(t, tri_int_neg, mpz_neg);
}

static tri_status magnitude(trial *t)
{
    return unary(t, tri_int_abs, mpz_abs);
}

static void gmp_square(mpz_ptr r, mpz_srcptr a)
{
    mpz_mul(r, a, a);
}

static tri_status square(trial *t)
{
    return unary(t, tri_int_sqr, gmp_square);
}

static tri_status sum(trial *t)
{
    return binary(t, tri_int_add, mpz_add);
}

static tri_status difference(trial *t)
{
    return binary(t, tri_int_sub, mpz_sub);
}

static tri_status product(trial *t)
{
    return binary(t, tri_int_mul, mpz_mul);
}

static tri_status word_sum(trial *t)
{
    return with_word(t, tri_int_add_u64, mpz_add_ui, edge_word(t));
}

static tri_status word_difference(trial *t)
{
    return with_word(t, tri_int_sub_u64, mpz_sub_ui, edge_word(t));
}

static tri_status word_product(trial *t)
{
    return with_word(t, tri_int_mul_u64, mpz_mul_ui, edge_word(t));
}

static tri_status left_shift(trial *t)
{
    return with_word(t, tri_int_shift_left, mpz_mul_2exp, random_size(t, 64 * t->limbs) - 1);
}

static tri_status right_shift(trial *t)
{
    return with_word(t, tri_int_shift_right, mpz_fdiv_q_2exp, random_size(t, 128 * t->limbs) - 1);
}

static tri_status power(trial *t)
{
    const uint64_t exponent = random_size(t, 2 * t->limbs + 2) - 1;
    t->limbs = 2 * t->limbs / (exponent + 2) + 1;
    return with_word(t, tri_int_pow, mpz_pow_ui, exponent);
}

static int sign_of(int x)
{
    return (x > 0) - (x < 0);
}

static tri_status comparison(trial *t)
{
    const arguments x = two_operands(t);
    expect(t, tri_int_cmp(&x.a->ours, &x.b->ours) == sign_of(mpz_cmp(x.a->gmp, x.b->gmp)));
    expect(t, tri_int_cmp_abs(&x.a->ours, &x.b->ours) == sign_of(mpz_cmpabs(x.a->gmp, x.b->gmp)));
    expect(t, tri_int_bit_length(&x.a->ours) == (mpz_sgn(x.a->gmp) == 0 ? 0 : mpz_sizeinbase(x.a->gmp, 2)));
    tri_int_swap(&x.a->ours, &x.r->ours);
    mpz_swap(x.a->gmp, x.r->gmp);
    return TRI_OK;
}

static tri_status array_product(trial *t)
{
    /* GMP's half takes one factor at a time, which is slow with many long ones. */
    const size_t count = random_size(t, t->limbs < 2000 ? 300 : 12) - 1;
    tri_int *factors = allocate(count * sizeof *factors);
    pair *factor = &t->pairs[0], *r = &t->pairs[2];
    mpz_set_ui(r->gmp, 1);
    for (size_t i = 0; i < count; i++) {
        do
            draw(t, factor, random_size(t, 2 * t->limbs / count + 1));
        while (count > 4 && mpz_sgn(factor->gmp) == 0);
        mpz_mul(r->gmp, r->gmp, factor->gmp);
        tri_int_init(&factors[i]);
        require(tri_int_set(NULL, &factors[i], &factor->ours));
    }
    tri_int *output = count > 0 && random_below(t, 2) ? &factors[random_below(t, count)] : &r->ours;
    const tri_status status = tri_int_product(t->ctx, output, factors, count);
    tri_int_swap(output, &r->ours);
    for (size_t i = 0; i < count; i++)
        tri_int_clear(&factors[i]);
    free(factors);
    return status;
}

static tri_status cyclic_product(trial *t)
{
    const arguments x = two_operands(t);
    uint64_t bits = random_below(t, 4) ? 1 + random_below(t, 128 * t->limbs) : random_size(t, 128 * t->limbs);
    if (random_below(t, 2)) {
        const uint64_t at_least = bits;
        require(tri_int_cyclic_bits(t->ctx, &bits, at_least));
        expect(t, bits >= at_least);
    }
    mpz_t modulus;
    mpz_init(modulus);
    mpz_setbit(modulus, bits);
    mpz_sub_ui(modulus, modulus, 1);
    mpz_mul(x.r->gmp, x.a->gmp, x.b->gmp);
    mpz_mod(x.r->gmp, x.r->gmp, modulus);
    mpz_clear(modulus);
    return tri_int_mul_cyclic(t->ctx, &x.r->ours, &x.a->ours, &x.b->ours, bits);
}

/* Twice with one prepared operand: at the size that it was prepared for, and at another. */
static tri_status prepared_product(trial *t)
{
    pair *a = &t->pairs[0], *b = &t->pairs[1];
    size_t an = other_size(t);
    draw(t, b, other_size(t));
    tri_prepared *prepared = NULL;
    tri_status status = tri_prepared_new(t->ctx, &prepared, &b->ours, 64 * an);
    for (int i = 0; i < 2 && status == TRI_OK && pair_agrees(a); i++, an = other_size(t)) {
        draw(t, a, an);
        pair *r = random_below(t, 2) ? a : &t->pairs[2 + i];
        mpz_mul(r->gmp, a->gmp, b->gmp);
        status = tri_int_mul_prepared(t->ctx, &r->ours, &a->ours, prepared);
    }
    tri_prepared_free(prepared);
    return status;
}

/* Where an estimated quotient or root is most easily off by one: an exact multiple of b, or a neighbour. */
static void move_beside_multiple(trial *t, pair *a, mpz_srcptr b)
{
    mpz_mul(a->gmp, a->gmp, b);
    mpz_add_ui(a->gmp, a->gmp, random_below(t, 3));
    mpz_sub_ui(a->gmp, a->gmp, 1);
    pair_from_gmp(a);
}

/* An output that the call leaves out is not aliased, and is copied from GMP's half afterwards. */
typedef struct {
    pair *first, *second, *omitted;
} outputs;

static outputs pick_outputs(trial *t)
{
    pair *spare = &t->pairs[TRIAL_PAIRS - 1], *first = pick_output(t, spare);
    switch (random_below(t, 4)) {
    case 0:
        return (outputs){first, spare, spare};
    case 1:
        return (outputs){spare, first, spare};
    default:
        return (outputs){first, pick_output(t, first), NULL};
    }
}

static tri_int *unless_omitted(outputs out, pair *x)
{
    if (x != out.omitted)
        return &x->ours;
    pair_from_gmp(x);
    return NULL;
}

static tri_status expect_domain_error(trial *t, tri_status status)
{
    expect(t, status == TRI_ERR_DOMAIN);
    return TRI_OK;
}

static tri_status division(trial *t,
                           tri_status (*ours)(tri_ctx *, tri_int *, tri_int *, const tri_int *, const tri_int *),
                           void (*gmp)(mpz_ptr, mpz_ptr, mpz_srcptr, mpz_srcptr))
{
    const arguments x = two_operands(t);
    if (x.a != x.b && random_below(t, 2))
        move_beside_multiple(t, x.a, x.b->gmp);
    if (mpz_sgn(x.b->gmp) == 0)
        return expect_domain_error(t, ours(t->ctx, &x.r->ours, NULL, &x.a->ours, &x.b->ours));
    const outputs out = pick_outputs(t);
    gmp(out.first->gmp, out.second->gmp, x.a->gmp, x.b->gmp);
    return ours(t->ctx, unless_omitted(out, out.first), unless_omitted(out, out.second), &x.a->ours, &x.b->ours);
}

static tri_status truncating_division(trial *t)
{
    return division(t, tri_int_div_trunc, mpz_tdiv_qr);
}

static tri_status flooring_division(trial *t)
{
    return division(t, tri_int_div_floor, mpz_fdiv_qr);
}

static tri_status word_division(trial *t)
{
    const arguments x = one_operand(t);
    const uint64_t divisor = edge_word(t);
    uint64_t remainder = 0;
    if (divisor == 0)
        return expect_domain_error(t, tri_int_div_u64(t->ctx, &x.r->ours, &remainder, &x.a->ours, 0));
    const bool with_quotient = random_below(t, 4) != 0;
    const tri_status status =
        tri_int_div_u64(t->ctx, with_quotient ? &x.r->ours : NULL, &remainder, &x.a->ours, divisor);
    expect(t,
           remainder == (with_quotient ? mpz_fdiv_q_ui(x.r->gmp, x.a->gmp, divisor) : mpz_fdiv_ui(x.a->gmp, divisor)));
    return status;
}

static tri_status square_root(trial *t)
{
    const arguments x = one_operand(t);
    if (random_below(t, 2)) {
        move_beside_multiple(t, x.a, x.a->gmp);
    } else if (random_below(t, 8) != 0) {
        mpz_abs(x.a->gmp, x.a->gmp);
        pair_from_gmp(x.a);
    }
    if (mpz_sgn(x.a->gmp) < 0)
        return expect_domain_error(t, tri_int_sqrt(t->ctx, &x.r->ours, NULL, &x.a->ours));
    const outputs out = pick_outputs(t);
    mpz_sqrtrem(out.first->gmp, out.second->gmp, x.a->gmp);
    return tri_int_sqrt(t->ctx, unless_omitted(out, out.first), unless_omitted(out, out.second), &x.a->ours);
}

static tri_status exact_division(trial *t)
{
    const arguments x = two_operands(t);
    if (mpz_sgn(x.b->gmp) == 0)
        return expect_domain_error(t, tri_int_div_exact(t->ctx, &x.r->ours, &x.a->ours, &x.b->ours));
    mpz_mul(x.a->gmp, x.a->gmp, x.b->gmp);
    pair_from_gmp(x.a);
    mpz_divexact(x.r->gmp, x.a->gmp, x.b->gmp);
    return tri_int_div_exact(t->ctx, &x.r->ours, &x.a->ours, &x.b->ours);
}

static tri_status higher_root(trial *t)
{
    const arguments x = one_operand(t);
    const uint64_t k = random_below(t, 8) == 0 ? edge_word(t) : random_size(t, random_below(t, 2) ? 12 : 64 * t->limbs);
    if (k > 0 && k <= 64 * t->limbs && random_below(t, 2)) { /* an exact power, or a neighbour */
        mpz_tdiv_r_2exp(x.a->gmp, x.a->gmp, 64 * t->limbs / k + 1);
        mpz_pow_ui(x.a->gmp, x.a->gmp, k);
        mpz_add_ui(x.a->gmp, x.a->gmp, random_below(t, 3));
        mpz_sub_ui(x.a->gmp, x.a->gmp, 1);
        pair_from_gmp(x.a);
    }
    if (k == 0 || (k % 2 == 0 && mpz_sgn(x.a->gmp) < 0))
        return expect_domain_error(t, tri_int_root(t->ctx, &x.r->ours, NULL, &x.a->ours, k));
    const outputs out = pick_outputs(t);
    mpz_rootrem(out.first->gmp, out.second->gmp, x.a->gmp, k);
    return tri_int_root(t->ctx, unless_omitted(out, out.first), unless_omitted(out, out.second), &x.a->ours, k);
}

static tri_status square_test(trial *t)
{
    const arguments x = one_operand(t);
    if (random_below(t, 4) != 0)
        move_beside_multiple(t, x.a, x.a->gmp);
    bool is_square = false;
    const tri_status status = tri_int_is_square(t->ctx, &is_square, &x.a->ours);
    expect(t, is_square == (mpz_perfect_square_p(x.a->gmp) != 0));
    return status;
}

static tri_status conjunction(trial *t)
{
    return binary(t, tri_int_and, mpz_and);
}

static tri_status disjunction(trial *t)
{
    return binary(t, tri_int_or, mpz_ior);
}

static tri_status exclusive_disjunction(trial *t)
{
    return binary(t, tri_int_xor, mpz_xor);
}

static tri_status complement(trial *t)
{
    return unary(t, tri_int_not, mpz_com);
}

const operation arithmetic_operations[] = {
    {"tri_int_set", copy},
    {"tri_int_neg", negation},
    {"tri_int_abs", magnitude},
    {"tri_int_cmp", comparison},
    {"tri_int_add", sum},
    {"tri_int_sub", difference},
    {"tri_int_add_u64", word_sum},
    {"tri_int_sub_u64", word_difference},
    {"tri_int_shift_left", left_shift},
    {"tri_int_shift_right", right_shift},
    {"tri_int_mul", product},
    {"tri_int_sqr", square},
    {"tri_int_mul_u64", word_product},
    {"tri_int_pow", power},
    {"tri_int_product", array_product},
    {"tri_int_mul_cyclic", cyclic_product},
    {"tri_int_mul_prepared", prepared_product},
    {"tri_int_div_trunc", truncating_division},
    {"tri_int_div_floor", flooring_division},
    {"tri_int_div_u64", word_division},
    {"tri_int_sqrt", square_root},
    {"tri_int_div_exact", exact_division},
    {"tri_int_root", higher_root},
    {"tri_int_is_square", square_test},
    {"tri_int_and", conjunction},
    {"tri_int_or", disjunction},
    {"tri_int_xor", exclusive_disjunction},
    {"tri_int_not", complement},
    {NULL, NULL},
};
