/* The decimal digits of pi: the code of `triprime pi` beside a plain Chudnovsky on GMP, and FLINT's arb_const_pi. Each
 * run starts with nothing cached, and ends with the text in memory. */
#include "pi.h"

#include "../bench.h"

#include <gmp.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef HAVE_FLINT
#include <flint/arb.h>
#endif

enum { FEWEST_DIGITS = 100000, USUAL_DIGITS = 10000000, MOST_SIZES = 7, PEER_GUARD_DIGITS = 20 };

typedef struct {
    uint64_t digits;
    const char *backend;
    char *text; /* a peer's, with no point, and with guard digits */
    pi_result ours;
} pi_run;

static void keep_text(pi_run *run, char *text)
{
    free(run->text);
    run->text = text;
}

void compute_pi(pi_result *result, uint64_t digits, const char *backend, unsigned threads)
{
    tri_ctx *ctx = NULL;
    require(tri_ctx_new(&ctx));
    require(tri_ctx_set_backend(ctx, backend));
    require(tri_ctx_set_threads(ctx, threads));
    pi_result_free(result);
    require(pi_compute(ctx, result, &(pi_request){digits, 10, .guard_digits = PI_GUARD_DIGITS}));
    tri_ctx_free(ctx);
}

static void run_ours(void *argument)
{
    pi_run *run = argument;
    compute_pi(&run->ours, run->digits, run->backend, 1);
}

/* Textbook binary splitting; p is left out where no terms follow. */
static void split(mpz_t p, mpz_t q, mpz_t t, unsigned long first, unsigned long end, bool last)
{
    if (end - first == 1) {
        mpz_set_si(p, -(long)(6 * first - 5));
        mpz_mul_ui(p, p, 2 * first - 1);
        mpz_mul_ui(p, p, 6 * first - 1);
        mpz_ui_pow_ui(q, first, 3);
        mpz_mul_ui(q, q, 10939058860032000);
        mpz_mul_ui(t, p, 13591409 + 545140134 * first);
        return;
    }
    mpz_t p2, q2, t2;
    mpz_inits(p2, q2, t2, NULL);
    split(p, q, t, first, (first + end) / 2, false);
    split(p2, q2, t2, (first + end) / 2, end, last);
    mpz_mul(t, t, q2);
    mpz_addmul(t, p, t2);
    mpz_mul(q, q, q2);
    if (!last)
        mpz_mul(p, p, p2);
    mpz_clears(p2, q2, t2, NULL);
}

static void run_gmp(void *argument)
{
    pi_run *run = argument;
    const unsigned long digits = run->digits + PEER_GUARD_DIGITS;
    mpz_t p, q, t;
    mpz_inits(p, q, t, NULL);
    split(p, q, t, 1, digits * 100 / 1418 + 3, true);
    mpz_addmul_ui(t, q, 13591409);
    mpz_ui_pow_ui(p, 100, digits);
    mpz_mul_ui(p, p, 10005);
    mpz_sqrt(p, p);
    mpz_mul_ui(p, p, 426880);
    mpz_mul(p, p, q);
    mpz_tdiv_q(p, p, t);
    keep_text(run, mpz_get_str(allocate(digits + 4), 10, p));
    mpz_clears(p, q, t, NULL);
}

#ifdef HAVE_FLINT
static void run_flint(void *argument)
{
    pi_run *run = argument;
    const ulong digits = run->digits + PEER_GUARD_DIGITS;
    const slong bits = (slong)((double)digits * log2(10)) + 64;
    arb_t pi;
    fmpz_t n;
    arb_init(pi);
    fmpz_init(n);
    arb_const_pi(pi, bits);
    fmpz_ui_pow_ui(n, 10, digits);
    arb_mul_fmpz(pi, pi, n, bits);
    arf_get_fmpz(n, arb_midref(pi), ARF_RND_FLOOR);
    keep_text(run, fmpz_get_str(allocate(digits + 4), 10, n));
    fmpz_clear(n);
    arb_clear(pi);
    flint_cleanup(); /* it keeps pi */
}
#else
static void (*const run_flint)(void *) = NULL;
#endif

static void race_pi(const bench_options *options, pi_run size)
{
    enum { GMP, FLINT, ALONE, COUNT };
    pi_run runs[COUNT] = {size, size, size};
    contestant field[COUNT] = {{run_gmp, &runs[GMP], 0}, {run_flint, &runs[FLINT], 0}, {run_ours, &runs[ALONE], 0}};
    race(options, field, COUNT);
    for (int i = FLINT; i < COUNT; i++) {
        if (field[i].run != NULL) {
            const char *digits = i == FLINT ? runs[i].text + 1 : runs[i].ours.text + 2;
            require_equal(memcmp(digits, runs[GMP].text + 1, size.digits) == 0, "pi");
        }
        pi_result_free(&runs[i].ours);
        free(runs[i].text);
    }
    free(runs[GMP].text);

    char label[24];
    snprintf(label, sizeof label, "%.0f", (double)size.digits);
    const double gmp = field[GMP].best, flint = field[FLINT].best, alone = field[ALONE].best;
    table_row(label, (const double[]){gmp, flint, alone, gmp / flint, gmp / alone, flint / alone});
}

void bench_pi(const bench_options *options)
{
    static const char *const columns[] = {"digits",      "GMP s",      "FLINT s",      "ours s",
                                          "FLINT x GMP", "ours x GMP", "ours x FLINT", NULL};
    const uint64_t largest = options->largest != 0 ? options->largest : USUAL_DIGITS;
    pi_run sizes[MOST_SIZES];
    size_t count = 0;
    for (uint64_t digits = largest; count == 0 || (digits >= FEWEST_DIGITS && digits >= options->smallest);
         digits /= 10)
        sizes[count++] = (pi_run){digits, tri_ctx_backend(options->ctx), .text = NULL};

    table_begin("Pi in decimal, on one thread", columns);
    while (count-- > 0)
        race_pi(options, sizes[count]);
}
