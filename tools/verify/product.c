/* One product, by GMP and on each back end, with its times. */
#include "../cli/machine.h"
#include "verify.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* The first run also pays for fresh memory, in either library. */
enum { RUNS = 3 };

static double time_gmp(pair *r, const pair *a, const pair *b)
{
    double best = HUGE_VAL;
    for (int run = 0; run < RUNS; run++) {
        const double start = clock_seconds();
        mpz_mul(r->gmp, a->gmp, b->gmp);
        best = fmin(best, clock_seconds() - start);
    }
    return best;
}

/* Prints a row of the table. False if any run's product is not GMP's. */
static bool time_ours(tri_ctx *ctx, unsigned threads, pair *r, const pair *a, const pair *b, double gmp_seconds)
{
    require(tri_ctx_set_threads(ctx, threads));
    double best = HUGE_VAL;
    bool agrees = true;
    for (int run = 0; run < RUNS; run++) {
        require(tri_int_set_u64(ctx, &r->ours, 0));
        const double start = clock_seconds();
        require(tri_int_mul(ctx, &r->ours, &a->ours, &b->ours));
        best = fmin(best, clock_seconds() - start);
        agrees &= pair_agrees(r);
    }
    printf("triprime %-11s %7u %12.3f %9.1f  %s\n", tri_ctx_backend(ctx), threads, 1e3 * best,
           best > 0 ? gmp_seconds / best : 1, agrees ? "equals GMP's" : "DIFFERS");
    fflush(stdout);
    return agrees;
}

/* mpz_sizeinbase may give one too many. */
static size_t decimal_digits(mpz_srcptr x)
{
    const size_t most = mpz_sizeinbase(x, 10);
    mpz_t power;
    mpz_init(power);
    mpz_ui_pow_ui(power, 10, most - 1);
    const bool fewer = most > 1 && mpz_cmpabs(x, power) < 0;
    mpz_clear(power);
    return most - fewer;
}

int verify_product(const backend_set *backends, const pair *a, const pair *b)
{
    printf("A product of %zu by %zu digits, best of %d runs\n", decimal_digits(a->gmp), decimal_digits(b->gmp), RUNS);
    printf("%-20s %7s %12s %9s  %s\n", "", "threads", "milliseconds", "speed-up", "product");
    pair r;
    pair_init(&r);
    const double gmp_seconds = time_gmp(&r, a, b);
    printf("GMP %-16s %7d %12.3f\n", gmp_version, 1, 1e3 * gmp_seconds);

    bool agrees = true;
    for (size_t i = 0; i < backends->count; i++) {
        tri_ctx *ctx = backends->contexts[i];
        agrees &= time_ours(ctx, 1, &r, a, b, gmp_seconds);
        if (backends->threads > 1)
            agrees &= time_ours(ctx, backends->threads, &r, a, b, gmp_seconds);
        tri_ctx_trim(ctx);
    }
    pair_clear(&r);
    return agrees ? EXIT_SUCCESS : EXIT_FAILURE;
}
