/* triprime-verify: cross-checks the library against GMP on this machine. */
#include "../cli/context.h"
#include "../cli/machine.h"
#include "../cli/message.h"
#include "../cli/output/signals.h"
#include "../reader/number.h"
#include "verify.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

/* GMP's integers end at 2^31 limbs, and a trial makes some that are four times its size. */
#define MOST_LIMBS ((uint64_t)1 << 28)
#define NOT_GIVEN UINT64_MAX

enum {
    DEFAULT_SECONDS = 5,
    DEFAULT_LIMBS = 100000,
    DIGITS_PER_LIMB = 19,
    /* The most memory that both libraries together need, for each limb of the largest size. */
    TRIAL_BYTES_PER_LIMB = 500,
    PRODUCT_BYTES_PER_LIMB = 200,
    /* Trials use this many even on fewer cores: odd counts split the work unevenly. */
    LEAST_TRIAL_THREADS = 3
};

typedef struct {
    campaign plan;
    uint64_t threads, digits;
    const char *backend;
    number_format format;
} request;

static void close_backends(backend_set *backends)
{
    while (backends->count > 0)
        tri_ctx_free(backends->contexts[--backends->count]);
}

/* The one that --backend or TRIPRIME_BACKEND names, or else all. Returns an exit status. */
static int open_backends(backend_set *backends, const request *r)
{
    const char *forced = getenv("TRIPRIME_BACKEND");
    const char *only = r->backend != NULL ? r->backend : forced != NULL && *forced != '\0' ? forced : NULL;
    for (unsigned i = 0; i < MOST_BACKENDS && tri_backend_name(i) != NULL; i++) {
        tri_ctx *ctx = open_context(r->threads);
        if (ctx == NULL)
            return EXIT_FAILURE;
        require(tri_ctx_set_backend(ctx, tri_backend_name(i)));
        backends->threads = tri_ctx_threads(ctx);
        if (only == NULL || strcmp(only, tri_backend_name(i)) == 0)
            backends->contexts[backends->count++] = ctx;
        else
            tri_ctx_free(ctx);
    }
    if (backends->count == 0)
        return usage_error("--backend: '%s' is not a back end of this CPU, which runs %s", only, backend_list());
    return EXIT_SUCCESS;
}

/* Refuses at once what would end in the out-of-memory killer's hands. */
static bool fits(uint64_t limbs, uint64_t bytes_per_limb)
{
    if (limbs > MOST_LIMBS)
        notice("the operands are too long for GMP");
    else if (limbs * bytes_per_limb > usable_memory())
        notice("numbers of this size need about %.2f GB of memory, and there are %.2f GB",
               1e-9 * (double)(limbs * bytes_per_limb), 1e-9 * (double)usable_memory());
    else
        return true;
    return false;
}

/* Evenly among those with that many digits. */
static void draw_decimal(trial *t, pair *x, uint64_t digits)
{
    mpz_t least, span;
    mpz_inits(least, span, NULL);
    mpz_ui_pow_ui(least, 10, digits - 1);
    mpz_mul_ui(span, least, 9);
    const mp_size_t n = (mp_size_t)mpz_size(span) + 1;
    mp_limb_t *limbs = mpz_limbs_write(x->gmp, n);
    for (mp_size_t i = 0; i < n; i++)
        limbs[i] = random_word(t);
    mpz_limbs_finish(x->gmp, n);
    mpz_mod(x->gmp, x->gmp, span);
    mpz_add(x->gmp, x->gmp, least);
    mpz_clears(least, span, NULL);
    pair_from_gmp(x);
}

static bool get_operands(pair x[2], tri_ctx *ctx, const request *r, char **operands)
{
    if (r->digits != 0) {
        if (!fits(r->digits / DIGITS_PER_LIMB, PRODUCT_BYTES_PER_LIMB))
            return false;
        trial t = {.random = r->plan.seed};
        draw_decimal(&t, &x[0], r->digits);
        draw_decimal(&t, &x[1], r->digits);
        return true;
    }
    if (!read_number(ctx, &x[0].ours, operands[0], &r->format) ||
        !read_number(ctx, &x[1].ours, operands[1], &r->format) ||
        !fits((tri_int_limb_count(&x[0].ours) + tri_int_limb_count(&x[1].ours)) / 2, PRODUCT_BYTES_PER_LIMB))
        return false;
    pair_from_ours(&x[0]);
    pair_from_ours(&x[1]);
    return true;
}

static int run_one_product(const backend_set *backends, const request *r, char **operands)
{
    pair x[2];
    pair_init(&x[0]);
    pair_init(&x[1]);
    int status = EXIT_FAILURE;
    if (get_operands(x, backends->contexts[0], r, operands)) {
        status = verify_product(backends, &x[0], &x[1]);
        if (status != EXIT_SUCCESS && r->digits != 0)
            notice("the product differs from GMP's; to repeat it, add --seed %lu", (unsigned long)r->plan.seed);
        else if (status != EXIT_SUCCESS)
            notice("the product differs from GMP's");
    }
    pair_clear(&x[0]);
    pair_clear(&x[1]);
    return status;
}

static int run_trials(backend_set *backends, const request *r)
{
    campaign plan = r->plan;
    plan.seconds = plan.seconds != NOT_GIVEN ? plan.seconds : DEFAULT_SECONDS;
    plan.limbs = plan.limbs != 0 ? plan.limbs : DEFAULT_LIMBS;
    if (r->threads == 0 && backends->threads < LEAST_TRIAL_THREADS)
        backends->threads = LEAST_TRIAL_THREADS;
    return fits(plan.limbs, TRIAL_BYTES_PER_LIMB) ? run_campaign(backends, &plan) : EXIT_FAILURE;
}

/* What is wrong with this mix of options and operands, or NULL. */
static const char *conflict(const request *r, int operand_count, char **operands)
{
    const campaign *plan = &r->plan;
    const bool about_trials = plan->seconds != NOT_GIVEN || plan->limbs != 0 || plan->trials != 0 || plan->first != 0;
    if (operand_count == 1)
        return "give two numbers, or none";
    if (operand_count == 2 && r->digits != 0)
        return "give two numbers or --digits, not both";
    if (operand_count == 2 && strcmp(operands[0], "-") == 0 && strcmp(operands[1], "-") == 0)
        return "only one of the numbers can come from standard input";
    if ((operand_count == 2 || r->digits != 0) && about_trials)
        return "--seconds, --limbs, --trials and --first are for trials, not for one product";
    return plan->seconds != NOT_GIVEN && plan->trials != 0 ? "give --seconds or --trials, not both" : NULL;
}

static uint64_t fresh_seed(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (uint64_t)now.tv_nsec ^ (uint32_t)now.tv_sec;
}

int main(int argc, char **argv)
{
    end_on_signals();
    set_program_name("triprime-verify");
    route_gmp_memory();
    request r = {.plan = {.seed = fresh_seed(), .seconds = NOT_GIVEN}};
    const option options[] = {
        {"--seconds", 0, "N", "run trials for N seconds (default: 5)", .count = &r.plan.seconds, .most = UINT32_MAX},
        {"--limbs", 0, "N", "the largest size, in 64-bit limbs (default: 100000)", .count = &r.plan.limbs, .least = 1,
         .most = MOST_LIMBS},
        {"--seed", 0, "N", "draw operands from seed N (default: the clock)", .count = &r.plan.seed, .most = UINT64_MAX},
        {"--trials", 0, "N", "run exactly N trials", .count = &r.plan.trials, .least = 1, .most = INT64_MAX},
        {"--first", 0, "N", "start at trial N (default: 0)", .count = &r.plan.first, .most = INT64_MAX},
        {"--digits", 0, "N", "multiply two random numbers of N digits instead", .count = &r.digits, .least = 1,
         .most = MOST_LIMBS * DIGITS_PER_LIMB},
        {"--backend", 0, "NAME", "check this back end only (default: all that run here)", .text = &r.backend},
        threads_option(&r.threads),
        input_base_option(&r.format),
        max_input_option(&r.format),
        {0},
    };
    const command_syntax syntax = {NULL,
                                   "[A B]",
                                   "Compares triprime with GMP on random and worst-case operands, or on the product\n"
                                   "of A and B: each a number, a file, or - for standard input.",
                                   options,
                                   0,
                                   2};
    int status = parse_options(&syntax, &argc, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    const char *wrong = conflict(&r, argc - 1, argv + 1);
    if (wrong != NULL)
        return usage_error("%s", wrong);

    backend_set backends = {.count = 0};
    status = open_backends(&backends, &r);
    if (status == EXIT_SUCCESS)
        status = argc > 1 || r.digits != 0 ? run_one_product(&backends, &r, argv + 1) : run_trials(&backends, &r);
    close_backends(&backends);
    return finish_standard_output(status);
}
