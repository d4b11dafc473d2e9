/* Times the gcd and its kin, and sums of products, on tri_int, mpz_t and fmpz_t. */
#include "integers.h"

#include <stdlib.h>

#ifdef HAVE_FLINT
#include <flint/fmpz.h>
#endif

typedef enum { GCD, EXTENDED, LCM, INVERSE, MATRICES, TASKS } task;

static const char *const titles[TASKS] = {"Gcd of n limbs", "Gcd of n limbs, with both cofactors", "Lcm of n limbs",
                                          "Inverse modulo n limbs", "Product of 2 x 2 matrices of n limbs an entry"};

/* A run takes many short pairs, or the processor would learn one pair's branches. */
enum { LIMBS_A_RUN = 2048, MOST_PAIRS = 256, RESULTS = 4, NUMBERS = RESULTS + 2 * MOST_PAIRS };
enum { DEFAULT_LARGEST = 200000 };

/* In each library, the results and then the operands. */
typedef struct {
    tri_ctx *ctx;
    task task;
    size_t pairs;
    tri_int ours[NUMBERS];
    mpz_t gmp[NUMBERS];
#ifdef HAVE_FLINT
    fmpz flint[NUMBERS];
#endif
} job;

/* Where the factors of term k of the matrices' product lie. It belongs to result k / 2. */
static size_t left_of(size_t k)
{
    return RESULTS + k / 4 * 2 + k % 2;
}

static size_t right_of(size_t k)
{
    return RESULTS + 4 + k % 2 * 2 + k / 2 % 2;
}

static void run_ours(void *argument)
{
    job *j = argument;
    tri_int *r = j->ours;
    for (const tri_int *a = r + RESULTS; a < r + RESULTS + 2 * j->pairs; a += 2) {
        if (j->task == GCD) {
            require(tri_int_gcd(j->ctx, r, a, a + 1));
        } else if (j->task == EXTENDED) {
            require(tri_int_gcd_extended(j->ctx, r, r + 1, r + 2, a, a + 1));
        } else if (j->task == LCM) {
            require(tri_int_lcm(j->ctx, r, a, a + 1));
        } else if (j->task == INVERSE) {
            require(tri_int_invert_mod(j->ctx, r, a, a + 1));
        } else {
            tri_term terms[8];
            for (size_t k = 0; k < 8; k++)
                terms[k] = (tri_term){r + k / 2, r + left_of(k), r + right_of(k), false};
            require(tri_int_sum_products(j->ctx, terms, 8));
        }
    }
}

static void run_gmp(void *argument)
{
    job *j = argument;
    mpz_t *v = j->gmp;
    for (size_t a = RESULTS; a < RESULTS + 2 * j->pairs; a += 2) {
        if (j->task == GCD) {
            mpz_gcd(v[0], v[a], v[a + 1]);
        } else if (j->task == EXTENDED) {
            mpz_gcdext(v[0], v[1], v[2], v[a], v[a + 1]);
        } else if (j->task == LCM) {
            mpz_lcm(v[0], v[a], v[a + 1]);
        } else if (j->task == INVERSE) {
            mpz_invert(v[0], v[a], v[a + 1]);
        } else {
            for (size_t k = 0; k < 8; k++)
                (k % 2 == 0 ? mpz_mul : mpz_addmul)(v[k / 2], v[left_of(k)], v[right_of(k)]);
        }
    }
}

#ifdef HAVE_FLINT
static void run_flint(void *argument)
{
    job *j = argument;
    fmpz *r = j->flint;
    for (const fmpz *a = r + RESULTS; a < r + RESULTS + 2 * j->pairs; a += 2) {
        if (j->task == GCD) {
            fmpz_gcd(r, a, a + 1);
        } else if (j->task == EXTENDED) {
            fmpz_xgcd_canonical_bezout(r, r + 1, r + 2, a, a + 1);
        } else if (j->task == LCM) {
            fmpz_lcm(r, a, a + 1);
        } else if (j->task == INVERSE) {
            fmpz_invmod(r, a, a + 1);
        } else {
            for (size_t k = 0; k < 8; k += 2)
                fmpz_fmma(r + k / 2, r + left_of(k), r + right_of(k), r + left_of(k + 1), r + right_of(k + 1));
        }
    }
}
#endif

static void draw_operands(job *j, size_t n)
{
    const size_t count = j->task == MATRICES ? 8 : 2 * j->pairs;
    tri_limb *limbs = random_limbs(count * n);
    tri_int *g = &j->ours[0];
    for (size_t i = 0; i < count; i++) {
        tri_int *x = &j->ours[RESULTS + i];
        require(tri_int_set_limbs(j->ctx, x, limbs + i * n, n));
        while (j->task == INVERSE && i % 2 == 1 && tri_int_invert_mod(j->ctx, g, x - 1, x) == TRI_ERR_DOMAIN)
            require(tri_int_sub_u64(j->ctx, x, x, 1));
        mpz_import(j->gmp[RESULTS + i], tri_int_limb_count(x), -1, sizeof *limbs, 0, 0, tri_int_limbs(x));
    }
    free(limbs);
}

static void require_same_results(const job *j)
{
    for (size_t i = 0; i < RESULTS; i++)
        require_same_number(&j->ours[i], j->gmp[i], titles[j->task]);
}

static void time_task(const bench_options *options, task kind, size_t n)
{
    const size_t pairs = kind == MATRICES ? 1 : (LIMBS_A_RUN + n - 1) / n;
    job j = {.ctx = options->ctx, .task = kind, .pairs = pairs < MOST_PAIRS ? pairs : MOST_PAIRS};
    for (size_t i = 0; i < NUMBERS; i++)
        mpz_init(j.gmp[i]);
    draw_operands(&j, n);
    contestant field[LIBRARIES] = {{.run = run_ours, .argument = &j}, {.run = run_gmp, .argument = &j}};
#ifdef HAVE_FLINT
    for (size_t i = 0; i < NUMBERS; i++)
        fmpz_set_mpz(&j.flint[i], j.gmp[i]);
    field[FLINT] = (contestant){.run = run_flint, .argument = &j};
    flint_set_num_threads((int)tri_ctx_threads(j.ctx));
#endif
    race(options, field, LIBRARIES);
    require_same_results(&j);
#ifdef HAVE_FLINT
    for (size_t i = 0; i < NUMBERS; i++) {
        fmpz_get_mpz(j.gmp[i], &j.flint[i]);
        fmpz_clear(&j.flint[i]);
    }
    require_same_results(&j);
#endif
    for (size_t i = 0; i < NUMBERS; i++) {
        tri_int_clear(&j.ours[i]);
        mpz_clear(j.gmp[i]);
    }
    const double us = 1e6 / (double)j.pairs, ours = field[TRIPRIME].best, gmp = field[GMP].best,
                 flint = field[FLINT].best;
    size_row(n, (const double[]){us * ours, us * gmp, us * flint, gmp / ours, flint / ours});
}

static void time_tasks(const bench_options *options, task first, task last)
{
    static const size_t sizes[] = {1, 2, 3, 10, 30, 100, 300, 1000, 3000, 10000, 50000, 200000, 2000000};
    static const char *const columns[] = {"n", "triprime us", "GMP us", "FLINT us", "x GMP", "x FLINT", NULL};
    for (task kind = first; kind <= last; kind++) {
        product_table(options, titles[kind], columns);
        for (size_t i = 0; i < sizeof sizes / sizeof sizes[0]; i++) {
            if (size_is_wanted(options, sizes[i], DEFAULT_LARGEST))
                time_task(options, kind, sizes[i]);
        }
    }
}

void bench_gcd(const bench_options *options)
{
    time_tasks(options, GCD, EXTENDED);
}

void bench_lcm(const bench_options *options)
{
    time_tasks(options, LCM, INVERSE);
}

void bench_sums(const bench_options *options)
{
    time_tasks(options, MATRICES, MATRICES);
}
