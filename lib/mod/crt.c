/* The Chinese remainder theorem by Garner's method: x = d[0] + m[0] * (d[1] + m[1] * (d[2] + ...)), d[i] < m[i]. */
#include "core/memory.h"
#include "mod/arith.h"

typedef struct {
    uint64_t m;
    uint64_t inverse; /* of the product of the moduli before this one */
} modulus;

struct tri_crt {
    size_t count;
    modulus moduli[];
};

static tri_status find_inverses(const tri_ctx *ctx, tri_crt *crt, const uint64_t *moduli)
{
    for (size_t i = 0; i < crt->count; i++) {
        const double done = tri_fraction(i, crt->count);
        const tri_status status = tri_poll(ctx, "inverses", done * done);
        if (status != TRI_OK)
            return status;
        uint64_t product = 1;
        for (size_t j = 0; j < i; j++)
            product = tri_mulmod(product, moduli[j], moduli[i]);
        crt->moduli[i] = (modulus){moduli[i], tri_invmod(product, moduli[i])};
        if (crt->moduli[i].inverse == 0)
            return TRI_ERR_DOMAIN;
    }
    return TRI_OK;
}

static tri_status make(tri_ctx *ctx, tri_crt **result, const uint64_t *moduli, size_t count)
{
    tri_crt *crt = tri_alloc(ctx, sizeof *crt + count * sizeof(modulus));
    if (crt == NULL)
        return TRI_ERR_MEMORY;
    crt->count = count;
    const tri_status status = find_inverses(ctx, crt, moduli);
    if (status == TRI_OK)
        *result = crt;
    else
        tri_free(crt);
    return status;
}

tri_status tri_crt_new(tri_ctx *ctx, tri_crt **crt, const uint64_t *moduli, size_t count)
{
    if (crt == NULL || moduli == NULL || count == 0)
        return TRI_ERR_ARGUMENT;
    if (count > TRI_MAX_LIMBS)
        return TRI_ERR_TOO_LARGE;
    for (size_t i = 0; i < count; i++) {
        if (moduli[i] < 2)
            return TRI_ERR_ARGUMENT;
    }
    const tri_status status = tri_enter(&ctx);
    return status != TRI_OK ? status : tri_leave(ctx, make(ctx, crt, moduli, count));
}

void tri_crt_free(tri_crt *crt)
{
    tri_free(crt);
}

/* Finds digit i, which adds what the digits before it still lack of the residue modulo m[i]. */
static uint64_t next_digit(const tri_crt *crt, const uint64_t *digits, size_t i, uint64_t residue)
{
    const uint64_t m = crt->moduli[i].m;
    uint64_t so_far = 0;
    for (size_t j = i; j-- > 0;)
        so_far = (uint64_t)(((tri_u128)so_far * crt->moduli[j].m + digits[j]) % m);
    return tri_mulmod(tri_submod(residue % m, so_far, m), crt->moduli[i].inverse, m);
}

/* Horner's rule in place: the number in x[i + 1...] is multiplied by m[i], and moves down over the digit it gains. */
static void digits_to_limbs(const tri_crt *crt, tri_limb *x)
{
    for (size_t i = crt->count - 1; i-- > 0;) {
        uint64_t carry = x[i];
        for (size_t j = i + 1; j < crt->count; j++) {
            const tri_u128 sum = (tri_u128)x[j] * crt->moduli[i].m + carry;
            x[j - 1] = (uint64_t)sum;
            carry = (uint64_t)(sum >> 64);
        }
        x[crt->count - 1] = carry;
    }
}

tri_status tri_crt_combine(tri_limb *x, const uint64_t *residues, const tri_crt *crt)
{
    if (x == NULL || residues == NULL || crt == NULL)
        return TRI_ERR_ARGUMENT;
    if (x != residues && tri_overlap(x, crt->count * sizeof *x, residues, crt->count * sizeof *residues))
        return TRI_ERR_ARGUMENT;
    for (size_t i = 0; i < crt->count; i++)
        x[i] = next_digit(crt, x, i, residues[i]);
    digits_to_limbs(crt, x);
    return TRI_OK;
}
