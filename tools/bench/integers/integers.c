/* Times division, square roots and text on tri_int, mpz_t and fmpz_t, and what prepared and cyclic products save. */
#include "integers.h"

#include <stdlib.h>
#include <string.h>

#ifdef HAVE_FLINT
#include <flint/fmpz.h>
#endif

enum { DEFAULT_LARGEST = 100000 };

typedef enum { DIVIDE, QUOTIENT, ROOT_AND_REST, ROOT, PRINT, PARSE, TASKS } task;

static const char *const titles[TASKS] = {"Quotient and remainder of 2n by n limbs",
                                          "Quotient alone",
                                          "Square root and remainder of 2n limbs",
                                          "Square root alone",
                                          "Printing n limbs in decimal",
                                          "Parsing n limbs in decimal"};

/* In each library: a, of 2n limbs, b, of n, and two results. */
enum { A, B, X, Y, NUMBERS };

typedef struct {
    tri_ctx *ctx;
    task task;
    tri_int ours[NUMBERS];
    mpz_t gmp[NUMBERS];
#ifdef HAVE_FLINT
    fmpz flint[NUMBERS];
#endif
    char *digits, *texts[LIBRARIES]; /* b in decimal, and room for each library's */
    size_t length, text_size;
    tri_prepared *prepared;
    uint64_t cyclic_bits;
} work;

static void run_ours(void *argument)
{
    work *w = argument;
    tri_int *v = w->ours, *rest = w->task == DIVIDE || w->task == ROOT_AND_REST ? v + Y : NULL;
    if (w->task <= QUOTIENT)
        require(tri_int_div_trunc(w->ctx, v + X, rest, v + A, v + B));
    else if (w->task <= ROOT)
        require(tri_int_sqrt(w->ctx, v + X, rest, v + A));
    else if (w->task == PRINT)
        require(tri_int_get_text(w->ctx, w->texts[TRIPRIME], w->text_size, v + B, 10));
    else
        require(tri_int_set_text(w->ctx, v + X, w->digits, w->length, 10));
}

static void run_gmp(void *argument)
{
    work *w = argument;
    mpz_t *v = w->gmp;
    switch (w->task) {
    case DIVIDE:
        mpz_tdiv_qr(v[X], v[Y], v[A], v[B]);
        break;
    case QUOTIENT:
        mpz_tdiv_q(v[X], v[A], v[B]);
        break;
    case ROOT_AND_REST:
        mpz_sqrtrem(v[X], v[Y], v[A]);
        break;
    case ROOT:
        mpz_sqrt(v[X], v[A]);
        break;
    case PRINT:
        mpz_get_str(w->texts[GMP], 10, v[B]);
        break;
    default:
        mpz_set_str(v[X], w->digits, 10);
    }
}

#ifdef HAVE_FLINT
static void run_flint(void *argument)
{
    work *w = argument;
    fmpz *v = w->flint;
    switch (w->task) {
    case DIVIDE:
        fmpz_tdiv_qr(v + X, v + Y, v + A, v + B);
        break;
    case QUOTIENT:
        fmpz_tdiv_q(v + X, v + A, v + B);
        break;
    case ROOT_AND_REST:
        fmpz_sqrtrem(v + X, v + Y, v + A);
        break;
    case ROOT:
        fmpz_sqrt(v + X, v + A);
        break;
    case PRINT:
        fmpz_get_str(w->texts[FLINT], 10, v + B);
        break;
    default:
        fmpz_set_str(v + X, w->digits, 10);
    }
}
#endif

static void begin_work(work *w, tri_ctx *ctx, task kind, size_t n)
{
    *w = (work){.ctx = ctx, .task = kind};
    for (int i = 0; i < NUMBERS; i++) {
        const size_t size = i == A ? 2 * n : i == B ? n : 0;
        tri_limb *limbs = random_limbs(size);
        require(tri_int_set_limbs(ctx, &w->ours[i], limbs, size));
        mpz_init(w->gmp[i]);
        mpz_import(w->gmp[i], size, -1, sizeof *limbs, 0, 0, limbs);
#ifdef HAVE_FLINT
        fmpz_set_mpz(&w->flint[i], w->gmp[i]);
#endif
        free(limbs);
    }
    w->text_size = kind == PRINT || kind == PARSE ? tri_int_text_size(&w->ours[B], 10) + 2 : 1;
    w->digits = memset(allocate(w->text_size), 0, w->text_size);
    for (int i = 0; i < LIBRARIES; i++)
        w->texts[i] = memset(allocate(w->text_size), 0, w->text_size);
    if (kind == PARSE)
        w->length = strlen(mpz_get_str(w->digits, 10, w->gmp[B]));
}

static void end_work(work *w)
{
    for (int i = 0; i < NUMBERS; i++) {
        tri_int_clear(&w->ours[i]);
        mpz_clear(w->gmp[i]);
#ifdef HAVE_FLINT
        fmpz_clear(&w->flint[i]);
#endif
    }
    for (int i = 0; i < LIBRARIES; i++)
        free(w->texts[i]);
    free(w->digits);
    tri_prepared_free(w->prepared);
}

void require_same_number(const tri_int *ours, const mpz_t theirs, const char *what)
{
    mpz_t view;
    mpz_roinit_n(view, (mp_srcptr)tri_int_limbs(ours), tri_int_sign(ours) * (mp_size_t)tri_int_limb_count(ours));
    require_equal(tri_int_sign(ours) == 0 ? mpz_sgn(theirs) == 0 : mpz_cmp(view, theirs) == 0, what);
}

static void require_same_results(work *w)
{
    require_equal(strcmp(w->texts[TRIPRIME], w->texts[GMP]) == 0, titles[w->task]);
    for (int i = X; i <= Y; i++) {
        require_same_number(&w->ours[i], w->gmp[i], titles[w->task]);
#ifdef HAVE_FLINT
        fmpz_get_mpz(w->gmp[i], &w->flint[i]);
        require_same_number(&w->ours[i], w->gmp[i], titles[w->task]);
        require_equal(strcmp(w->texts[TRIPRIME], w->texts[FLINT]) == 0, titles[w->task]);
#endif
    }
}

static void time_task(const bench_options *options, task kind, size_t n)
{
    work w;
    begin_work(&w, options->ctx, kind, n);
    contestant field[LIBRARIES] = {{.run = run_ours, .argument = &w}, {.run = run_gmp, .argument = &w}};
#ifdef HAVE_FLINT
    field[FLINT] = (contestant){.run = run_flint, .argument = &w};
    flint_set_num_threads((int)tri_ctx_threads(options->ctx));
#endif
    race(options, field, LIBRARIES);
    require_same_results(&w);
    const double ours = field[TRIPRIME].best, gmp = field[GMP].best, flint = field[FLINT].best;
    size_row(n, (const double[]){1e6 * ours, 1e6 * gmp, 1e6 * flint, gmp / ours, flint / ours});
    end_work(&w);
}

static void run_plain(void *argument)
{
    work *w = argument;
    require(tri_int_mul(w->ctx, &w->ours[X], &w->ours[A], &w->ours[B]));
}

static void run_prepared(void *argument)
{
    work *w = argument;
    require(tri_int_mul_prepared(w->ctx, &w->ours[Y], &w->ours[A], w->prepared));
}

static void run_cyclic(void *argument)
{
    work *w = argument;
    require(tri_int_mul_cyclic(w->ctx, &w->ours[Y], &w->ours[A], &w->ours[B], w->cyclic_bits));
}

/* The baseline reads our operands, since a tri_int's layout is the same in every build. */
typedef struct {
    const tri_int *a;
    tri_prepared *b;
    tri_int r;
} baseline_work;

static void run_baseline_prepared(void *argument)
{
    baseline_work *w = argument;
    require(baseline.int_mul_prepared(baseline.ctx, &w->r, w->a, w->b));
}

static void time_savings(const bench_options *options, size_t at_least)
{
    uint64_t bits = 0;
    require(tri_int_cyclic_bits(options->ctx, &bits, 64 * at_least));
    work w;
    begin_work(&w, options->ctx, TASKS, bits / 64);
    w.cyclic_bits = bits;
    require(tri_int_shift_right(w.ctx, &w.ours[A], &w.ours[A], bits));
    require(tri_prepared_new(w.ctx, &w.prepared, &w.ours[B], bits));
    baseline_work theirs = {.a = &w.ours[A]};
    if (baseline.ctx != NULL)
        require(baseline.prepared_new(baseline.ctx, &theirs.b, &w.ours[B], bits));
    contestant field[] = {{.run = run_plain, .argument = &w},
                          {.run = run_cyclic, .argument = &w},
                          {.run = run_prepared, .argument = &w},
                          {.run = baseline.ctx != NULL ? run_baseline_prepared : NULL, .argument = &theirs}};
    race(options, field, 4);
    if (baseline.ctx != NULL) {
        require_equal(tri_int_cmp(&w.ours[X], &theirs.r) == 0, "the baseline's prepared product");
        baseline.prepared_free(theirs.b);
        baseline.int_clear(&theirs.r);
    }
    require_equal(tri_int_cmp(&w.ours[X], &w.ours[Y]) == 0, "a prepared product");
    size_row(bits / 64, (const double[]){1e6 * field[0].best, field[2].best / field[0].best,
                                         field[1].best / field[0].best, field[3].best / field[2].best});
    end_work(&w);
}

size_t next_size(size_t n)
{
    return n % 3 == 0 ? n / 3 * 10 : 3 * n;
}

void bench_int(const bench_options *options)
{
    static const char *const columns[] = {"n", "triprime us", "GMP us", "FLINT us", "x GMP", "x FLINT", NULL};
    static const char *const savings[] = {"n", "product us", "prepared", "cyclic", ("prepared " BASELINE_COLUMN), NULL};
    const size_t largest = options->largest != 0 ? options->largest : DEFAULT_LARGEST;
    for (int kind = 0; kind < TASKS; kind++) {
        product_table(options, titles[kind], columns);
        for (size_t n = 1; n <= largest; n = next_size(n)) {
            if (n >= options->smallest)
                time_task(options, (task)kind, n);
        }
    }
    product_table(options, "Prepared and cyclic products of n x n limbs, as parts of a plain one's time", savings);
    for (size_t n = 1000; n <= largest; n *= 10) {
        if (n >= options->smallest)
            time_savings(options, n);
    }
}
