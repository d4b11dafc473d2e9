/* Runs numbered trials on every back end, and says how to repeat one that goes wrong. */
#include "../cli/machine.h"
#include "../cli/message.h"
#include "verify.h"

#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* No table is empty. */
static size_t count_of(const operation *operations)
{
    size_t count = 1;
    while (operations[count].name != NULL)
        count++;
    return count;
}

static const operation *const integer_tables[] = {arithmetic_operations, conversion_operations, counting_operations,
                                                  modular_operations,    gcd_operations,        NULL};

static size_t integer_operation_count(void)
{
    size_t count = count_of(integer_tables[0]);
    for (size_t i = 1; integer_tables[i] != NULL; i++)
        count += count_of(integer_tables[i]);
    return count;
}

/* Every other trial is a product of limbs, on which all else is built. The others take the rest in turn. */
static bool is_limb_product(uint64_t number)
{
    return number % 2 == 0;
}

static const operation *operation_of(uint64_t number)
{
    if (is_limb_product(number))
        return &limb_operations[number / 2 % count_of(limb_operations)];
    size_t index = number / 2 % integer_operation_count(), i = 0;
    while (integer_tables[i + 1] != NULL && index >= count_of(integer_tables[i]))
        index -= count_of(integer_tables[i++]);
    return &integer_tables[i][index];
}

typedef struct {
    const operation *operation;
    trial start; /* all but the context and the pairs */
    unsigned threads;
    size_t memory_limit;
    bool check;
} settings;

/* Sizes within a factor `range` of the largest are slow, and so much rarer that each octave gets about the same time.
 */
static size_t draw_scale(trial *t, size_t most, size_t range)
{
    for (;;) {
        const size_t size = random_size(t, most);
        if (random_below(t, size) <= most / range + 100)
            return size;
    }
}

static settings settings_of(const campaign *plan, uint64_t number, unsigned threads)
{
    trial t = {.random = plan->seed};
    t.random = random_word(&t) + number;
    t.random = random_word(&t);

    /* The first products are the worst case at the largest size. */
    t.worst = is_limb_product(number) && number / 2 < count_of(limb_operations);
    t.limbs = t.worst ? plan->limbs : draw_scale(&t, plan->limbs, is_limb_product(number) ? 8 : 64);

    settings s = {.operation = operation_of(number), .threads = 1};
    const uint64_t some_threads = 1 + random_below(&t, threads);
    if (random_below(&t, 2))
        s.threads = (unsigned)some_threads;
    if (!t.worst && random_below(&t, 4) == 0)
        s.memory_limit = ((size_t)256 << 10) + 4 * t.limbs * random_size(&t, 32);
    s.check = random_below(&t, 8) == 0;
    s.start = t;
    return s;
}

/* NULL if the two libraries agree, else what went wrong. */
static const char *attempt(tri_status *status, tri_ctx *ctx, const settings *s, size_t memory_limit)
{
    require(tri_ctx_set_threads(ctx, s->threads));
    require(tri_ctx_set_memory_limit(ctx, memory_limit));
    require(tri_ctx_set_check(ctx, s->check));
    trial t = s->start;
    t.ctx = ctx;
    for (size_t i = 0; i < TRIAL_PAIRS; i++) {
        pair_init(&t.pairs[i]);
        if (random_below(&t, 2))
            draw(&t, &t.pairs[i], random_size(&t, 2 * t.limbs)); /* an output's old value must not matter */
    }
    *status = s->operation->run(&t);
    for (size_t i = 0; i < TRIAL_PAIRS; i++) {
        expect(&t, pair_agrees(&t.pairs[i]));
        pair_clear(&t.pairs[i]);
    }
    return *status != TRI_OK ? tri_status_text(*status) : t.differs ? "the result differs from GMP's" : NULL;
}

/* Written before each trial, so that a crash can be reported too. */
static char report[512];

static void describe(const campaign *plan, uint64_t number, const settings *s, const tri_ctx *ctx, unsigned threads)
{
    snprintf(report, sizeof report,
             "  in trial %" PRIu64 ": %s on %s, size %zu limbs, threads %u, memory limit %zu\n"
             "  to repeat it: %s --seed %" PRIu64 " --limbs %" PRIu64 " --threads %u --backend %s --first %" PRIu64
             " --trials 1\n",
             number, s->operation->name, tri_ctx_backend(ctx), s->start.limbs, s->threads, s->memory_limit,
             program_name(), plan->seed, plan->limbs, threads, tri_ctx_backend(ctx), number);
}

static void report_crash(int number)
{
    static const char headline[] = "triprime-verify: crashed\n";
    if (write(STDERR_FILENO, headline, sizeof headline - 1) > 0)
        (void)!write(STDERR_FILENO, report, strlen(report));
    raise(number);
}

/* A sanitizer's handler, which says more, is left in place. */
static void catch_crashes(void)
{
    static const int signals[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT};
    const struct sigaction action = {.sa_handler = report_crash, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < sizeof signals / sizeof signals[0]; i++) {
        struct sigaction old;
        if (sigaction(signals[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            sigaction(signals[i], &action, NULL);
    }
}

static bool run_trial(const backend_set *backends, const campaign *plan, uint64_t number)
{
    const settings s = settings_of(plan, number, backends->threads);
    for (size_t i = 0; i < backends->count; i++) {
        tri_ctx *ctx = backends->contexts[i];
        describe(plan, number, &s, ctx, backends->threads);
        tri_status status;
        const char *fault = attempt(&status, ctx, &s, s.memory_limit);
        /* Only a product promises to fit a memory limit. */
        if (status == TRI_ERR_MEMORY && s.memory_limit != 0 && !is_limb_product(number))
            fault = attempt(&status, ctx, &s, 0);
        if (fault != NULL) {
            notice("%s", fault);
            fputs(report, stderr);
            return false;
        }
    }
    return true;
}

int run_campaign(const backend_set *backends, const campaign *plan)
{
    printf("triprime %s against GMP %s: seed %" PRIu64 ", sizes up to %" PRIu64 " limbs, up to %u thread%s\n",
           tri_version(), gmp_version, plan->seed, plan->limbs, backends->threads, backends->threads > 1 ? "s" : "");
    fflush(stdout);
    catch_crashes();

    /* However short the time, each operation has a turn. */
    const uint64_t least = plan->trials != 0 ? plan->trials : 2 * integer_operation_count();
    const double start = clock_seconds();
    uint64_t done = 0;
    for (; done < least || (plan->trials == 0 && clock_seconds() - start < (double)plan->seconds); done++) {
        if (!run_trial(backends, plan, plan->first + done))
            return EXIT_FAILURE;
    }
    for (size_t i = 0; i < backends->count; i++)
        printf("%-12s agrees in %" PRIu64 " trial%s\n", tri_ctx_backend(backends->contexts[i]), done,
               done > 1 ? "s" : "");
    return EXIT_SUCCESS;
}
