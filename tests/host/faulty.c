/* Linked into triprime-verify by --wrap, this spoils products as the variable FAULT says. Only some sizes are hit, and
 * only on the portable back end, so that a report has to name the right trial. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <triprime.h>

typedef tri_status limbs_product(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn);
typedef tri_status int_product(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b);

limbs_product real_limbs_mul __asm__("__real_tri_limbs_mul"), faulty_limbs_mul __asm__("__wrap_tri_limbs_mul");
int_product real_int_mul __asm__("__real_tri_int_mul"), faulty_int_mul __asm__("__wrap_tri_int_mul");

static bool strikes(const tri_ctx *ctx, const char *kind)
{
    const char *fault = getenv("FAULT");
    return fault != NULL && strcmp(fault, kind) == 0 && strcmp(tri_ctx_backend(ctx), "portable") == 0;
}

tri_status faulty_limbs_mul(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    const tri_status status = real_limbs_mul(ctx, r, a, an, b, bn);
    if ((an + bn) % 7 != 3)
        return status;
    if (strikes(ctx, "bit"))
        r[an] ^= 1;
    if (strikes(ctx, "overrun"))
        r[an + bn] = 0;
    if (strikes(ctx, "crash"))
        raise(SIGILL);
    return strikes(ctx, "status") ? TRI_ERR_CHECK : status;
}

tri_status faulty_int_mul(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    const tri_status status = real_int_mul(ctx, r, a, b);
    return status == TRI_OK && strikes(ctx, "sign") ? tri_int_neg(ctx, r, r) : status;
}
