/* Numbers held by both libraries, and the tool's own memory. */
#include "../cli/message.h"
#include "trial.h"

#include <stdlib.h>
#include <string.h>

_Static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == 8, "GMP's limbs and words are the library's");

void require(tri_status status)
{
    if (status != TRI_OK)
        exit(failure("%s", tri_status_text(status)));
}

static void *reallocate(void *block, size_t old_bytes, size_t bytes)
{
    (void)old_bytes;
    void *moved = realloc(block, bytes > 0 ? bytes : 1);
    require(moved != NULL ? TRI_OK : TRI_ERR_MEMORY);
    return moved;
}

void *allocate(size_t bytes)
{
    return reallocate(NULL, 0, bytes);
}

void route_gmp_memory(void)
{
    mp_set_memory_functions(allocate, reallocate, NULL);
}

void pair_init(pair *x)
{
    tri_int_init(&x->ours);
    mpz_init(x->gmp);
}

void pair_clear(pair *x)
{
    tri_int_clear(&x->ours);
    mpz_clear(x->gmp);
}

bool pair_agrees(const pair *x)
{
    const size_t n = mpz_size(x->gmp);
    return tri_int_sign(&x->ours) == mpz_sgn(x->gmp) && tri_int_limb_count(&x->ours) == n &&
           (n == 0 || memcmp(tri_int_limbs(&x->ours), mpz_limbs_read(x->gmp), n * sizeof(tri_limb)) == 0);
}

void pair_from_gmp(pair *x)
{
    require(tri_int_set_limbs(NULL, &x->ours, (const tri_limb *)mpz_limbs_read(x->gmp), mpz_size(x->gmp)));
    if (mpz_sgn(x->gmp) < 0)
        require(tri_int_neg(NULL, &x->ours, &x->ours));
}

void pair_from_ours(pair *x)
{
    const size_t n = tri_int_limb_count(&x->ours);
    mpz_set_ui(x->gmp, 0);
    if (n > 0)
        mpz_import(x->gmp, n, -1, sizeof(tri_limb), 0, 0, tri_int_limbs(&x->ours));
    if (tri_int_sign(&x->ours) < 0)
        mpz_neg(x->gmp, x->gmp);
}
