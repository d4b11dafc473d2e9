/* Times higher roots, exact division, counting, bits and doubles on tri_int, mpz_t and fmpz_t. */
#include "integers.h"

#include <math.h>
#include <stdlib.h>

#ifdef HAVE_FLINT
#include <flint/fmpz.h>
#endif

typedef enum {
    CUBE_ROOT,
    ROOT_AND_REST,
    SQUARE,
    NO_SQUARE,
    EXACT,
    FACTORIAL,
    BINOMIAL,
    FEW_CHOSEN,
    FIBONACCI,
    AND,
    OR,
    XOR,
    NOT,
    BIT,
    POPCOUNT,
    TRAILING_ZEROS,
    GET_DOUBLE,
    SET_DOUBLE,
    TASKS
} task;

/* Sizes are 1, 3, 10, 30 and so on, times `unit`, up to `largest` times that unless the options say otherwise. */
static const struct {
    const char *title;
    size_t unit, largest;
} tasks[TASKS] = {
    {"Cube root of n limbs", 1, 300000},
    {"Seventh root and remainder of n limbs", 1, 100000},
    {"Testing a square of 2n limbs", 1, 100000},
    {"Testing an odd number of n limbs that ends as a square does", 1, 100000},
    {"Exact quotient of 2n by n limbs", 1, 100000},
    {"n!", 10, 1000000},
    {"Binomial coefficient of n and n / 2", 100, 100000},
    {"Binomial coefficient of 10^18 and n", 1, 10000},
    {"Fibonacci number n", 100, 100000},
    {"And of n limbs", 1, 1000},
    {"Or of n limbs, one negative", 1, 1000},
    {"Xor of n limbs", 1, 1000},
    {"Not of n limbs", 1, 1000},
    {"A bit of n limbs", 1, 30},
    {"Population count of n limbs", 1, 1000},
    {"Trailing zeros of n limbs", 1, 30},
    {"From n limbs to a double", 1, 10},
    {"From a double to n limbs", 1, 10},
};

#define HUGE_N UINT64_C(1000000000000000000)

enum { A, B, RESULT, REST, NUMBERS };

typedef struct {
    tri_ctx *ctx;
    task task;
    uint64_t n;
    tri_int ours[NUMBERS];
    mpz_t gmp[NUMBERS];
#ifdef HAVE_FLINT
    fmpz flint[NUMBERS];
#endif
    uint64_t words[LIBRARIES]; /* an answer that is no number */
    double reals[LIBRARIES];
} job;

static tri_status call_ours(job *j)
{
    tri_int *a = j->ours + A, *b = j->ours + B, *r = j->ours + RESULT;
    switch (j->task) {
    case CUBE_ROOT:
        return tri_int_root(j->ctx, r, NULL, a, 3);
    case ROOT_AND_REST:
        return tri_int_root(j->ctx, r, j->ours + REST, a, 7);
    case SQUARE:
    case NO_SQUARE: {
        bool square = false;
        const tri_status status = tri_int_is_square(j->ctx, &square, a);
        j->words[TRIPRIME] = square;
        return status;
    }
    case EXACT:
        return tri_int_div_exact(j->ctx, r, a, b);
    case FACTORIAL:
        return tri_int_factorial(j->ctx, r, j->n);
    case BINOMIAL:
        return tri_int_binomial(j->ctx, r, j->n, j->n / 2);
    case FEW_CHOSEN:
        return tri_int_binomial(j->ctx, r, HUGE_N, j->n);
    case FIBONACCI:
        return tri_int_fibonacci(j->ctx, r, j->n);
    case AND:
        return tri_int_and(j->ctx, r, a, b);
    case OR:
        return tri_int_or(j->ctx, r, a, b);
    case XOR:
        return tri_int_xor(j->ctx, r, a, b);
    case NOT:
        return tri_int_not(j->ctx, r, a);
    case BIT:
        j->words[TRIPRIME] = tri_int_bit(a, 32 * j->n);
        return TRI_OK;
    case POPCOUNT:
        j->words[TRIPRIME] = tri_int_popcount(a);
        return TRI_OK;
    case TRAILING_ZEROS:
        j->words[TRIPRIME] = tri_int_trailing_zeros(a);
        return TRI_OK;
    case GET_DOUBLE:
        return tri_int_get_double(&j->reals[TRIPRIME], a);
    default:
        return tri_int_set_double(j->ctx, r, j->reals[TRIPRIME]);
    }
}

static void run_ours(void *argument)
{
    const tri_status status = call_ours(argument);
    if (status != TRI_OK)
        require(status);
}

static void run_gmp(void *argument)
{
    job *j = argument;
    mpz_ptr a = j->gmp[A], b = j->gmp[B], r = j->gmp[RESULT];
    switch (j->task) {
    case CUBE_ROOT:
        mpz_root(r, a, 3);
        break;
    case ROOT_AND_REST:
        mpz_rootrem(r, j->gmp[REST], a, 7);
        break;
    case SQUARE:
    case NO_SQUARE:
        j->words[GMP] = mpz_perfect_square_p(a) != 0;
        break;
    case EXACT:
        mpz_divexact(r, a, b);
        break;
    case FACTORIAL:
        mpz_fac_ui(r, j->n);
        break;
    case BINOMIAL:
        mpz_bin_uiui(r, j->n, j->n / 2);
        break;
    case FEW_CHOSEN:
        mpz_bin_uiui(r, HUGE_N, j->n);
        break;
    case FIBONACCI:
        mpz_fib_ui(r, j->n);
        break;
    case AND:
        mpz_and(r, a, b);
        break;
    case OR:
        mpz_ior(r, a, b);
        break;
    case XOR:
        mpz_xor(r, a, b);
        break;
    case NOT:
        mpz_com(r, a);
        break;
    case BIT:
        j->words[GMP] = (uint64_t)mpz_tstbit(a, 32 * j->n);
        break;
    case POPCOUNT:
        j->words[GMP] = mpz_popcount(a);
        break;
    case TRAILING_ZEROS:
        j->words[GMP] = mpz_scan1(a, 0);
        break;
    case GET_DOUBLE:
        j->reals[GMP] = mpz_get_d(a);
        break;
    default:
        mpz_set_d(r, j->reals[GMP]);
    }
}

#ifdef HAVE_FLINT
static void run_flint(void *argument)
{
    job *j = argument;
    fmpz *a = j->flint + A, *b = j->flint + B, *r = j->flint + RESULT, *rest = j->flint + REST;
    switch (j->task) {
    case CUBE_ROOT:
        fmpz_root(r, a, 3);
        break;
    case ROOT_AND_REST:
        fmpz_root(r, a, 7);
        fmpz_pow_ui(rest, r, 7);
        fmpz_sub(rest, a, rest);
        break;
    case SQUARE:
    case NO_SQUARE:
        j->words[FLINT] = fmpz_is_square(a) != 0;
        break;
    case EXACT:
        fmpz_divexact(r, a, b);
        break;
    case FACTORIAL:
        fmpz_fac_ui(r, j->n);
        break;
    case BINOMIAL:
        fmpz_bin_uiui(r, j->n, j->n / 2);
        break;
    case FEW_CHOSEN:
        fmpz_bin_uiui(r, HUGE_N, j->n);
        break;
    case FIBONACCI:
        fmpz_fib_ui(r, j->n);
        break;
    case AND:
        fmpz_and(r, a, b);
        break;
    case OR:
        fmpz_or(r, a, b);
        break;
    case XOR:
        fmpz_xor(r, a, b);
        break;
    case NOT:
        fmpz_complement(r, a);
        break;
    case BIT:
        j->words[FLINT] = (uint64_t)fmpz_tstbit(a, 32 * j->n);
        break;
    case POPCOUNT:
        j->words[FLINT] = fmpz_popcnt(a);
        break;
    case TRAILING_ZEROS:
        j->words[FLINT] = fmpz_val2(a);
        break;
    case GET_DOUBLE:
        j->reals[FLINT] = fmpz_get_d(a);
        break;
    default:
        fmpz_set_d(r, j->reals[FLINT]);
    }
}
#endif

static void draw_operands(job *j)
{
    const size_t n = j->task >= FACTORIAL && j->task <= FIBONACCI ? 1 : j->n;
    mpz_ptr a = j->gmp[A], b = j->gmp[B];
    tri_limb *limbs = random_limbs(2 * n);
    mpz_import(a, n, -1, sizeof *limbs, 0, 0, limbs);
    mpz_import(b, n, -1, sizeof *limbs, 0, 0, limbs + n);
    free(limbs);
    if (j->task == SQUARE || j->task == EXACT)
        mpz_mul(a, a, j->task == SQUARE ? a : b);
    if (j->task == NO_SQUARE)
        mpz_add_ui(a, a, 9 - mpz_fdiv_ui(a, 8));
    if (j->task == OR)
        mpz_neg(b, b);
    for (int i = 0; i < LIBRARIES && j->task == SET_DOUBLE; i++)
        j->reals[i] = mpz_get_d(a);
}

static void require_same_answers(job *j, int library)
{
    const char *title = tasks[j->task].title;
    require_same_number(&j->ours[RESULT], j->gmp[RESULT], title);
    require_same_number(&j->ours[REST], j->gmp[REST], title);
    /* The peers truncate a double where we round. */
    const double truncated = j->reals[library], rounded = j->reals[TRIPRIME];
    require_equal(j->words[TRIPRIME] == j->words[library] &&
                      (rounded == truncated || rounded == nextafter(truncated, INFINITY)),
                  title);
}

static void time_function(const bench_options *options, task kind, size_t n)
{
    job j = {.ctx = options->ctx, .task = kind, .n = n};
    for (int i = 0; i < NUMBERS; i++)
        mpz_init(j.gmp[i]);
    draw_operands(&j);
    contestant field[LIBRARIES] = {{.run = run_ours, .argument = &j}, {.run = run_gmp, .argument = &j}};
    for (int i = A; i <= B; i++) {
        require(tri_int_set_limbs(j.ctx, &j.ours[i], mpz_limbs_read(j.gmp[i]), mpz_size(j.gmp[i])));
        require(mpz_sgn(j.gmp[i]) < 0 ? tri_int_neg(j.ctx, &j.ours[i], &j.ours[i]) : TRI_OK);
#ifdef HAVE_FLINT
        fmpz_set_mpz(&j.flint[i], j.gmp[i]);
        field[FLINT] = (contestant){.run = run_flint, .argument = &j};
        flint_set_num_threads((int)tri_ctx_threads(j.ctx));
#endif
    }
    race(options, field, LIBRARIES);
    require_same_answers(&j, GMP);
#ifdef HAVE_FLINT
    for (int i = 0; i < NUMBERS; i++) {
        fmpz_get_mpz(j.gmp[i], &j.flint[i]);
        fmpz_clear(&j.flint[i]);
    }
    require_same_answers(&j, FLINT);
#endif
    for (int i = 0; i < NUMBERS; i++) {
        tri_int_clear(&j.ours[i]);
        mpz_clear(j.gmp[i]);
    }
    const double ours = field[TRIPRIME].best, gmp = field[GMP].best, flint = field[FLINT].best;
    size_row(n, (const double[]){1e6 * ours, 1e6 * gmp, 1e6 * flint, gmp / ours, flint / ours});
}

static void time_functions(const bench_options *options, task first, task last)
{
    static const char *const columns[] = {"n", "triprime us", "GMP us", "FLINT us", "x GMP", "x FLINT", NULL};
    for (task kind = first; kind <= last; kind++) {
        const size_t unit = tasks[kind].unit;
        /* No double has more limbs, and GMP takes quadratic time to choose a few. */
        const bool fixed = kind >= GET_DOUBLE || kind == FEW_CHOSEN;
        const size_t most = options->largest == 0 || (fixed && options->largest > tasks[kind].largest)
                                ? unit * tasks[kind].largest
                                : options->largest;
        product_table(options, tasks[kind].title, columns);
        for (size_t n = 1; unit * n <= most; n = next_size(n)) {
            if (unit * n >= options->smallest)
                time_function(options, kind, unit * n);
        }
    }
}

void bench_roots(const bench_options *options)
{
    time_functions(options, CUBE_ROOT, EXACT);
}

void bench_counting(const bench_options *options)
{
    time_functions(options, FACTORIAL, FIBONACCI);
}

void bench_bits(const bench_options *options)
{
    time_functions(options, AND, SET_DOUBLE);
}
