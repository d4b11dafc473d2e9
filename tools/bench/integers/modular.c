/* Times modular powers, the test for primes and prepared divisors on tri_int, mpz_t and fmpz_t. */
#include "integers.h"

#include <stdlib.h>

#ifdef HAVE_FLINT
#include <flint/fmpz.h>
#endif

typedef enum { ODD_POWER, EVEN_POWER, SHORT_POWER, PRIME, DIVISION, PRODUCT, TASKS } task;

/* Sizes go up to `largest` unless the options say otherwise, and never past `most`. */
static const struct {
    const char *title;
    size_t largest, most;
} tasks[TASKS] = {
    {"Power modulo an odd number of n limbs, to an exponent of n limbs, or 32 from n = 32, or 4 past 4K", 2048,
     SIZE_MAX},
    {"The same modulo an even number", 256, SIZE_MAX},
    {"Power modulo an odd number of n limbs, to the exponent 65537", 2048, SIZE_MAX},
    {"Baillie-PSW test of a prime of n limbs", 32, 32},
    {"Quotient and remainder of 2n limbs by a prepared divisor of n", 20480, SIZE_MAX},
    {"Product modulo a prepared divisor of n limbs", 20480, SIZE_MAX},
};

static const size_t sizes[] = {1, 2, 3, 4, 6, 10, 16, 30, 32, 100, 256, 320, 1000, 2048, 2560, 20480, 204800, 2048000};

/* FLINT's longer powers, like its test for primes, need its generic rings, which a partial build lacks. They are chains
 * of the modular products that are timed here. */
enum { FLINT_POWER_LIMBS = 1000 };

/* B is an exponent or a factor. */
enum { A, B, MODULUS, RESULT, QUOTIENT, NUMBERS };

typedef struct {
    tri_ctx *ctx;
    task task;
    tri_int ours[NUMBERS];
    tri_divisor *divisor;
    mpz_t gmp[NUMBERS], product;
#ifdef HAVE_FLINT
    fmpz flint[NUMBERS], flint_product;
    fmpz_preinvn_t inverse;
#endif
} job;

static void run_ours(void *argument)
{
    job *j = argument;
    tri_int *v = j->ours;
    bool prime = true;
    const tri_status status = j->task <= SHORT_POWER ? tri_int_pow_mod(j->ctx, v + RESULT, v + A, v + B, v + MODULUS)
                              : j->task == PRIME     ? tri_int_is_probable_prime(j->ctx, &prime, v + MODULUS)
                              : j->task == DIVISION
                                  ? tri_int_div_prepared(j->ctx, v + QUOTIENT, v + RESULT, v + A, j->divisor)
                                  : tri_int_mul_mod(j->ctx, v + RESULT, v + A, v + B, j->divisor);
    if (status != TRI_OK || !prime) {
        require(status);
        require_equal(prime, tasks[PRIME].title);
    }
}

static void run_gmp(void *argument)
{
    job *j = argument;
    mpz_t *v = j->gmp;
    if (j->task <= SHORT_POWER) {
        mpz_powm(v[RESULT], v[A], v[B], v[MODULUS]);
    } else if (j->task == PRIME) {
        require_equal(mpz_probab_prime_p(v[MODULUS], BAILLIE_PSW_ROUNDS) != 0, tasks[PRIME].title);
    } else if (j->task == DIVISION) {
        mpz_tdiv_qr(v[QUOTIENT], v[RESULT], v[A], v[MODULUS]);
    } else {
        mpz_mul(j->product, v[A], v[B]);
        mpz_tdiv_r(v[RESULT], j->product, v[MODULUS]);
    }
}

#ifdef HAVE_FLINT
static void run_flint(void *argument)
{
    job *j = argument;
    fmpz *v = j->flint;
    if (j->task <= SHORT_POWER) {
        fmpz_powm(v + RESULT, v + A, v + B, v + MODULUS);
    } else if (j->task == DIVISION) {
        fmpz_fdiv_qr_preinvn(v + QUOTIENT, v + RESULT, v + A, v + MODULUS, j->inverse);
    } else {
        fmpz_mul(&j->flint_product, v + A, v + B);
        fmpz_fdiv_qr_preinvn(&j->flint_product, v + RESULT, &j->flint_product, v + MODULUS, j->inverse);
    }
}
#endif

static void draw_operands(job *j, size_t n)
{
    const size_t exponent = n <= 32 ? n : n <= 4 * (size_t)KILO ? 32 : 4;
    const size_t lengths[] = {
        [A] = j->task == DIVISION ? 2 * n : n, [B] = j->task < PRIME ? exponent : n, [MODULUS] = n};
    for (int i = A; i <= MODULUS; i++) {
        tri_limb *limbs = random_limbs(lengths[i]);
        mpz_import(j->gmp[i], lengths[i], -1, sizeof *limbs, 0, 0, limbs);
        free(limbs);
    }
    mpz_ptr m = j->gmp[MODULUS];
    (j->task == EVEN_POWER ? mpz_clrbit : mpz_setbit)(m, 0);
    if (j->task == PRIME)
        mpz_nextprime(m, m);
    for (int i = A; i <= (j->task == PRODUCT ? B : A) && j->task != DIVISION; i++)
        mpz_mod(j->gmp[i], j->gmp[i], m);
    if (j->task == SHORT_POWER)
        mpz_set_ui(j->gmp[B], 65537);
}

static void require_same_results(const job *j)
{
    for (int i = RESULT; i < NUMBERS; i++)
        require_same_number(&j->ours[i], j->gmp[i], tasks[j->task].title);
}

static void time_task(const bench_options *options, task kind, size_t n)
{
    job j = {.ctx = options->ctx, .task = kind};
    mpz_init(j.product);
    for (int i = 0; i < NUMBERS; i++)
        mpz_init(j.gmp[i]);
    draw_operands(&j, n);
    for (int i = A; i <= MODULUS; i++)
        require(tri_int_set_limbs(j.ctx, &j.ours[i], mpz_limbs_read(j.gmp[i]), mpz_size(j.gmp[i])));
    require(tri_divisor_new(j.ctx, &j.divisor, &j.ours[MODULUS]));
    contestant field[LIBRARIES] = {{.run = run_ours, .argument = &j}, {.run = run_gmp, .argument = &j}};
#ifdef HAVE_FLINT
    for (int i = A; i <= MODULUS; i++)
        fmpz_set_mpz(&j.flint[i], j.gmp[i]);
    fmpz_preinvn_init(j.inverse, &j.flint[MODULUS]);
    field[FLINT] = (contestant){.run = kind > PRIME || (kind < PRIME && n <= FLINT_POWER_LIMBS) ? run_flint : NULL,
                                .argument = &j};
    flint_set_num_threads((int)tri_ctx_threads(j.ctx));
#endif
    race(options, field, LIBRARIES);
    require_same_results(&j);
#ifdef HAVE_FLINT
    for (int i = 0; i < NUMBERS; i++) {
        fmpz_get_mpz(j.gmp[i], &j.flint[i]);
        fmpz_clear(&j.flint[i]);
    }
    if (field[FLINT].run != NULL)
        require_same_results(&j);
    fmpz_clear(&j.flint_product);
    fmpz_preinvn_clear(j.inverse);
#endif
    for (int i = 0; i < NUMBERS; i++) {
        tri_int_clear(&j.ours[i]);
        mpz_clear(j.gmp[i]);
    }
    mpz_clear(j.product);
    tri_divisor_free(j.divisor);
    const double ours = field[TRIPRIME].best, gmp = field[GMP].best, flint = field[FLINT].best;
    size_row(n, (const double[]){1e6 * ours, 1e6 * gmp, 1e6 * flint, gmp / ours, flint / ours});
}

static void time_tasks(const bench_options *options, task first, task last)
{
    static const char *const columns[] = {"n", "triprime us", "GMP us", "FLINT us", "x GMP", "x FLINT", NULL};
    for (task kind = first; kind <= last; kind++) {
        product_table(options, tasks[kind].title, columns);
        for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
            if (sizes[i] <= tasks[kind].most && size_is_wanted(options, sizes[i], tasks[kind].largest))
                time_task(options, kind, sizes[i]);
        }
    }
}

void bench_powmod(const bench_options *options)
{
    time_tasks(options, ODD_POWER, ODD_POWER);
}

void bench_modular(const bench_options *options)
{
    time_tasks(options, EVEN_POWER, PRODUCT);
}
