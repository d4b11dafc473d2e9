/* The suite of convolutions modulo a word. GMP multiplies the sequences packed into integers (Kronecker's
 * substitution), with just the bits that a sum needs; its time includes the packing and the remainders. */
#include "baseline.h"
#include "bench.h"

#include <gmp.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef HAVE_FLINT
#include <flint/nmod_poly.h>
#endif

__extension__ typedef unsigned __int128 u128;

enum { OURS, GMP, FLINT, BASELINE, CONTESTANTS };

typedef struct {
    tri_ctx *ctx;
    uint64_t m, *a, *b, *r[CONTESTANTS];
    size_t an, bn;
    size_t bits; /* of a packed value */
    mp_limb_t *packed;
#ifdef HAVE_FLINT
    nmod_poly_t flint_a, flint_b, flint_r;
#endif
} convolution;

static void run_ours(void *self)
{
    const convolution *c = self;
    require(tri_convolve_mod(c->ctx, c->r[OURS], c->a, c->an, c->b, c->bn, c->m));
}

static void run_baseline(void *self)
{
    const convolution *c = self;
    require(baseline.convolve_mod(baseline.ctx, c->r[BASELINE], c->a, c->an, c->b, c->bn, c->m));
}

static size_t limbs_for(const convolution *c, size_t count)
{
    return (count * c->bits + 63) / 64;
}

/* Clears one limb more than it fills. */
static void pack(const convolution *c, mp_limb_t *limbs, const uint64_t *x, size_t count)
{
    memset(limbs, 0, (limbs_for(c, count) + 1) * sizeof *limbs);
    for (size_t i = 0, bit = 0; i < count; i++, bit += c->bits) {
        limbs[bit / 64] |= x[i] << bit % 64;
        limbs[bit / 64 + 1] |= x[i] >> 1 >> ~bit % 64;
    }
}

static uint64_t unpack(const convolution *c, const mp_limb_t *limbs, size_t bit)
{
    uint64_t rest = 0;
    for (size_t word = (c->bits + 63) / 64, top = 1; word-- > 0; top = 0) {
        const mp_limb_t *at = limbs + bit / 64 + word;
        const uint64_t piece = (at[0] >> bit % 64 | at[1] << 1 << ~bit % 64) & UINT64_MAX >> (top ? -c->bits % 64 : 0);
        rest = top && piece < c->m ? piece : (uint64_t)(((u128)rest << 64 | piece) % c->m);
    }
    return rest;
}

static void run_gmp(void *self)
{
    const convolution *c = self;
    const size_t an = limbs_for(c, c->an), bn = limbs_for(c, c->bn);
    mp_limb_t *a = c->packed, *b = a + an + 1, *product = b + bn + 1;
    pack(c, a, c->a, c->an);
    pack(c, b, c->b, c->bn);
    mpn_mul(product, a, (mp_size_t)an, b, (mp_size_t)bn);
    product[an + bn] = 0;
    for (size_t k = 0; k < c->an + c->bn - 1; k++)
        c->r[GMP][k] = unpack(c, product, k * c->bits);
}

#ifdef HAVE_FLINT
static void run_flint(void *self)
{
    convolution *c = self;
    nmod_poly_mul(c->flint_r, c->flint_a, c->flint_b);
}

static void flint_begin(convolution *c, contestant *flint)
{
    nmod_poly_init(c->flint_a, c->m);
    nmod_poly_init(c->flint_b, c->m);
    nmod_poly_init(c->flint_r, c->m);
    for (size_t i = c->an; i-- > 0;)
        nmod_poly_set_coeff_ui(c->flint_a, (slong)i, c->a[i]);
    for (size_t i = c->bn; i-- > 0;)
        nmod_poly_set_coeff_ui(c->flint_b, (slong)i, c->b[i]);
    flint_set_num_threads((int)tri_ctx_threads(c->ctx));
    flint->run = run_flint;
}

static void flint_end(convolution *c)
{
    for (size_t k = 0; k < c->an + c->bn - 1; k++)
        c->r[FLINT][k] = nmod_poly_get_coeff_ui(c->flint_r, (slong)k);
    nmod_poly_clear(c->flint_a);
    nmod_poly_clear(c->flint_b);
    nmod_poly_clear(c->flint_r);
}
#else
static void flint_begin(const convolution *c, const contestant *flint)
{
    (void)c, (void)flint;
}

static void flint_end(const convolution *c)
{
    (void)c;
}
#endif

/* The last value is not 0, so that no library sees a shorter sequence. */
static uint64_t *random_residues(size_t n, uint64_t m)
{
    uint64_t *x = random_limbs(n);
    for (size_t i = 0; i < n; i++)
        x[i] %= m;
    x[n - 1] = m - 1;
    return x;
}

static size_t bits_of_a_sum(size_t terms, uint64_t m)
{
    mpz_t largest;
    mpz_init_set_ui(largest, m - 1);
    mpz_mul(largest, largest, largest);
    mpz_mul_ui(largest, largest, terms);
    const size_t bits = mpz_sizeinbase(largest, 2);
    mpz_clear(largest);
    return bits;
}

static void race_convolution(const bench_options *options, const char *modulus, uint64_t m, size_t an, size_t bn)
{
    if (an < options->smallest || (options->largest != 0 && an > options->largest))
        return;
    const size_t outputs = an + bn - 1;
    convolution c = {.ctx = options->ctx, .m = m, .an = an, .bn = bn, .bits = bits_of_a_sum(bn, m)};
    c.a = random_residues(an, m);
    c.b = random_residues(bn, m);
    c.packed = allocate((2 * (limbs_for(&c, an) + limbs_for(&c, bn)) + 3) * sizeof *c.packed);
    for (int i = 0; i < CONTESTANTS; i++)
        c.r[i] = allocate(outputs * sizeof(uint64_t));

    contestant field[CONTESTANTS] = {{.run = run_ours, .argument = &c},
                                     {.run = run_gmp, .argument = &c},
                                     {.argument = &c},
                                     {.run = baseline.ctx != NULL ? run_baseline : NULL, .argument = &c}};
    flint_begin(&c, &field[FLINT]);
    race(options, field, CONTESTANTS);
    flint_end(&c);

    char label[64];
    snprintf(label, sizeof label, "%zu x %zu mod %s", an, bn, modulus);
    for (int i = GMP; i < CONTESTANTS; i++)
        require_equal(field[i].run == NULL || memcmp(c.r[OURS], c.r[i], outputs * sizeof(uint64_t)) == 0, label);
    const double ours = field[OURS].best;
    table_row(label, (const double[]){ours * 1e9 / (double)outputs, field[GMP].best / ours, field[FLINT].best / ours,
                                      field[BASELINE].best / ours});
    for (int i = 0; i < CONTESTANTS; i++)
        free(c.r[i]);
    free(c.a), free(c.b), free(c.packed);
}

void bench_convolve(const bench_options *options)
{
    static const struct {
        const char *name;
        uint64_t m;
    } moduli[] = {
        {"998244353", 998244353}, {"2^64-59", UINT64_MAX - 58}, {"10^9+7", 1000000007}, {"251", 251}, {"2", 2}};
    static const size_t shapes[][2] = {{4, 4},       {8, 8},         {16, 16},           {40, 40},    {200, 200},
                                       {3000, 3000}, {40000, 40000}, {1 << 19, 1 << 19}, {100000, 4}, {100000, 100}};
    static const char *const columns[] = {"values", "ns a result", "x GMP", "x FLINT", BASELINE_COLUMN, NULL};
    table_begin("Convolutions modulo a word, as times the speed of packing for GMP and of nmod_poly_mul", columns);
    for (size_t i = 0; i < sizeof moduli / sizeof moduli[0]; i++) {
        for (size_t j = 0; j < sizeof shapes / sizeof shapes[0]; j++)
            race_convolution(options, moduli[i].name, moduli[i].m, shapes[j][0], shapes[j][1]);
    }
}
