/* Measures the size from which the accelerator is quicker than GMP. Usage: thresholds [KIND]...
 *
 * Prints each kind's number in kinds.h, its threshold, and the speed as times GMP's at each size that was tried. */
#include "../../../tools/accelerator/report.h"

#include <gmp.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): gmp.h does not declare it. */
void __gmpn_mullo_n(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n);

/* A threshold is the first of WINS sizes in a row at which the accelerator is quicker by MARGIN. */
enum { WINS = 4, MOST_LIMBS = 250000, TURNS = 5, TURN_NANOSECONDS = 200000, SIZE_NANOSECONDS = 100000000 };
static const double MARGIN = 1.05, STEP = 1.25;

/* a and b have n limbs, and c is their product. */
static mpz_t a, b, c, exponent, r, s;
static char *text;
static unsigned long factors;

static void prepare(gmp_randstate_t random, call_kind kind, size_t n)
{
    mpz_urandomb(a, random, 64 * n), mpz_setbit(a, 64 * n - 1);
    mpz_urandomb(b, random, 64 * n), mpz_setbit(b, 64 * n - 3), mpz_setbit(b, 0);
    mpz_urandomb(exponent, random, n < 64 ? 256 : n < 1000 ? 64 : 20);
    mpz_mul(c, a, b);
    if (kind == KIND_ROOT)
        mpz_mul(c, c, a);
    mpz_realloc2(r, 64 * (2 * n + 8));
    free(text);
    text = kind == KIND_PARSE || kind == KIND_PRINT ? mpz_get_str(NULL, 10, a) : NULL;
    for (factors = 4; (double)factors * log2((double)factors / 4 + 1) < 64.0 * (double)n;)
        factors += factors / 64 + 1;
}

static void run(call_kind kind, size_t n)
{
    switch (kind) {
    case KIND_PRODUCT:
        mpz_mul(r, a, b);
        break;
    case KIND_SQUARE:
        mpz_mul(r, a, a);
        break;
    case KIND_PART_PRODUCT:
        __gmpn_mullo_n(mpz_limbs_write(r, (mp_size_t)n), mpz_limbs_read(a), mpz_limbs_read(b), (mp_size_t)n);
        break;
    case KIND_QUOTIENT:
        mpz_tdiv_qr(r, s, c, b);
        break;
    case KIND_EXACT_QUOTIENT:
        mpz_divexact(r, c, b);
        break;
    case KIND_SQUARE_ROOT:
        mpz_sqrt(r, a);
        break;
    case KIND_ROOT:
        mpz_root(r, c, 3);
        break;
    case KIND_PRINT:
        mpz_get_str(text, 10, a);
        break;
    case KIND_PARSE:
        mpz_set_str(r, text, 10);
        break;
    case KIND_BYTES:
        mpz_import(r, 2 * n, -1, 4, 0, 0, mpz_limbs_read(a));
        break;
    case KIND_GCD:
        mpz_gcd(r, a, b);
        break;
    case KIND_EXTENDED_GCD:
        mpz_gcdext(r, s, NULL, a, b);
        break;
    case KIND_POWER:
        mpz_ui_pow_ui(r, 1000003, 64 * n / 19);
        break;
    case KIND_MODULAR_POWER:
        mpz_powm(r, a, exponent, b);
        break;
    case KIND_FACTORIAL:
        mpz_fac_ui(r, factors);
        break;
    case KIND_BINOMIAL:
        mpz_bin_uiui(r, 64 * n, 32 * n);
        break;
    default:
        mpz_fib_ui(r, 92 * n);
    }
}

static void take(call_kind kind)
{
    for (call_kind k = 0; k < KIND_COUNT; k++)
        settings.thresholds[k] = k == kind ? 1 : SIZE_MAX;
}

static double time_once(call_kind kind, size_t n, uint64_t repeats)
{
    const uint64_t start = nanoseconds();
    for (uint64_t i = 0; i < repeats; i++)
        run(kind, n);
    return (double)(nanoseconds() - start);
}

/* The contestants take turns, and each one's best counts. */
static double speed_up(call_kind kind, size_t n)
{
    const uint64_t start = nanoseconds();
    const uint64_t repeats = n > 10000 ? 1 : 1 + (uint64_t)(TURN_NANOSECONDS / time_once(kind, n, 1));
    double ours = INFINITY, theirs = INFINITY;
    for (int turn = 0; turn < TURNS && (turn == 0 || nanoseconds() - start < SIZE_NANOSECONDS); turn++) {
        take(kind);
        ours = fmin(ours, time_once(kind, n, repeats));
        take(KIND_COUNT);
        theirs = fmin(theirs, time_once(kind, n, repeats));
    }
    return theirs / ours;
}

static void measure(gmp_randstate_t random, call_kind kind)
{
    char row[1024] = "";
    size_t threshold = 0, used = 0;
    int wins = 0;
    for (size_t n = 3; wins < WINS && n <= MOST_LIMBS; n = (size_t)((double)n * STEP) + 1) {
        take(KIND_COUNT);
        prepare(random, kind, n);
        const double ratio = speed_up(kind, n);
        wins = ratio >= MARGIN ? wins + 1 : 0;
        threshold = wins == 1 ? n : threshold;
        if (ratio > 0.8)
            used += (size_t)snprintf(row + used, sizeof row - used, " %zu:%.2f", n, ratio);
    }
    if (wins == WINS)
        printf("%2d %6zu  %s\n", kind, threshold, row);
    else
        printf("%2d  never  %s\n", kind, row);
    fflush(stdout);
}

int main(int argc, char **argv)
{
    gmp_randstate_t random;
    gmp_randinit_default(random);
    mpz_inits(a, b, c, exponent, r, s, NULL);
    printf("%s against GMP %s\n", settings.backend, gmp_version);
    for (int i = 1; i < argc; i++)
        measure(random, (call_kind)(strtoul(argv[i], NULL, 10) % KIND_COUNT));
    for (call_kind k = 0; argc == 1 && k < KIND_COUNT; k++)
        measure(random, k);
    return EXIT_SUCCESS;
}
