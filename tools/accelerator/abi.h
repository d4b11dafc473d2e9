/* What the accelerator knows of GMP's binary interface, which it must state itself since it includes no GMP header. */
#ifndef ACCELERATOR_ABI_H
#define ACCELERATOR_ABI_H

#include <triprime.h>

/* An mpz_t. `size` counts the limbs in use, and has the number's sign. */
typedef struct {
    int capacity, size;
    tri_limb *limbs;
} mpz;

/* The functions that the accelerator defines, and then those that it only calls. GMP puts "__g" before each name. */
/* clang-format off */
#define GMP_ENTRIES(F) \
    F(mpn_mul) F(mpn_mul_n) F(mpn_sqr) F(mpn_mullo_n) F(mpn_mulmod_bnm1) F(mpn_sqrmod_bnm1) \
    F(mpz_mul) F(mpz_addmul) F(mpz_submul) \
    F(mpn_tdiv_qr) F(mpn_divrem) F(mpn_div_q) F(mpz_mod) F(mpz_divexact) \
    F(mpz_tdiv_q) F(mpz_tdiv_r) F(mpz_tdiv_qr) F(mpz_fdiv_q) F(mpz_fdiv_r) F(mpz_fdiv_qr) \
    F(mpz_cdiv_q) F(mpz_cdiv_r) F(mpz_cdiv_qr) \
    F(mpn_sqrtrem) F(mpz_sqrt) F(mpz_sqrtrem) F(mpz_root) F(mpz_rootrem) \
    F(mpn_get_str) F(mpn_set_str) F(mpz_get_str) F(mpz_out_str) F(mpz_set_str) F(mpz_init_set_str) \
    F(mpz_import) F(mpz_export) \
    F(mpn_gcd) F(mpn_gcdext) F(mpz_gcd) F(mpz_gcdext) F(mpz_lcm) F(mpz_invert) \
    F(mpz_pow_ui) F(mpz_ui_pow_ui) F(mpz_powm) F(mpz_powm_ui) \
    F(mpz_fac_ui) F(mpz_bin_ui) F(mpz_bin_uiui) F(mpz_fib_ui) F(mpz_fib2_ui) F(mpz_lucnum_ui) F(mpz_lucnum2_ui)
#define GMP_FUNCTIONS(F) GMP_ENTRIES(F) F(mpz_init) F(mpz_realloc) F(mp_get_memory_functions)
/* clang-format on */

#define GMP_FUNCTION_INDEX(name) GMP_##name,
typedef enum { GMP_FUNCTIONS(GMP_FUNCTION_INDEX) GMP_FUNCTION_COUNT } gmp_function;
enum { GMP_ENTRY_COUNT = GMP_mpz_init };

typedef void any_function(void);

/* One of the GMPs in the process. */
typedef struct {
    any_function *functions[GMP_FUNCTION_COUNT];
    uintptr_t module; /* tells the GMPs apart; 0 in a free record */
    bool known;       /* its version and limb size are ones whose calls may be taken */
} gmp;

static inline size_t limbs_of(const mpz *z)
{
    return z->size < 0 ? -(size_t)z->size : (size_t)z->size;
}

/* Makes room for n limbs, by the allocator of z's own GMP, and keeps the value. GMP and its callers make some mpz_t on
 * the stack, with just the room that GMP needs: so n must never be more than GMP's own function would ask for. */
static inline void grow(const gmp *g, mpz *z, size_t n)
{
    if (n > (size_t)z->capacity)
        ((void *(*)(mpz *, long))g->functions[GMP_mpz_realloc])(z, (long)n);
}

#endif
