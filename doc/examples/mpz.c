/* Multiplies GMP's integers with triprime, where they lie: the limbs of an mpz_t are laid out as tri_limbs_mul wants.
 *
 *     cc mpz.c $(pkg-config --cflags --libs triprime) -lgmp
 */
#include <gmp.h>
#include <stdio.h>
#include <triprime.h>

_Static_assert(GMP_NUMB_BITS == 64, "GMP's limbs have 64 bits");

/* As mpz_mul: r may be a or b. After a failure r has its old value. */
static tri_status multiply(tri_ctx *ctx, mpz_t r, const mpz_t a, const mpz_t b)
{
    const size_t an = mpz_size(a), bn = mpz_size(b);
    const mp_size_t rn = (mp_size_t)(an + bn);
    mpz_t product; /* a product may not overlap its operands */
    mpz_init(product);
    tri_limb *limbs = (tri_limb *)mpz_limbs_write(product, rn + 1);
    const tri_status status =
        tri_limbs_mul(ctx, limbs, (const tri_limb *)mpz_limbs_read(a), an, (const tri_limb *)mpz_limbs_read(b), bn);
    if (status == TRI_OK) {
        mpz_limbs_finish(product, mpz_sgn(a) == mpz_sgn(b) ? rn : -rn);
        mpz_swap(r, product); /* exchanges pointers: no limb is copied */
    }
    mpz_clear(product);
    return status;
}

/* a *= b, beside GMP's own product. */
static bool agrees(tri_ctx *ctx, mpz_t a, const mpz_t b)
{
    mpz_t expected;
    mpz_init(expected);
    mpz_mul(expected, a, b);
    const bool same = multiply(ctx, a, a, b) == TRI_OK && mpz_cmp(a, expected) == 0;
    printf("%zu bits: %s\n", mpz_sizeinbase(expected, 2), same ? "the same as GMP's" : "wrong");
    mpz_clear(expected);
    return same;
}

int main(void)
{
    tri_ctx *ctx = NULL;
    if (tri_ctx_new(&ctx) != TRI_OK || tri_ctx_set_threads(ctx, 0) != TRI_OK)
        return 1;
    mpz_t a, b, zero;
    mpz_inits(a, b, zero, NULL);
    mpz_fac_ui(a, 50000);
    mpz_fib_ui(b, 500000);
    mpz_neg(b, b);
    const bool right = agrees(ctx, a, b) && agrees(ctx, a, a) && agrees(ctx, b, zero);
    mpz_clears(a, b, zero, NULL);
    tri_ctx_free(ctx);
    return right ? 0 : 1;
}
