/* Times contestants in turn, so that the machine's noise falls on all alike. */
#include "bench.h"

#include <math.h>

/* Quick runs are timed in batches at least this long, which hides the clock's own cost. */
#define BATCH_SECONDS 2e-4
/* A first round longer than this is the only one. */
#define LONG_ROUND_SECONDS 20.0
enum { FEWEST_ROUNDS = 3 };

static void take_turn(contestant *c)
{
    const size_t runs = isnan(c->best) ? 1 : (size_t)(BATCH_SECONDS / fmax(c->best, 1e-9)) + 1;
    const double start = clock_seconds();
    for (size_t i = 0; i < runs; i++)
        c->run(c->argument);
    c->best = fmin(c->best, (clock_seconds() - start) / (double)runs);
}

void race(const bench_options *options, contestant *field, size_t count)
{
    for (size_t i = 0; i < count; i++)
        field[i].best = NAN;
    const double start = clock_seconds();
    for (int round = 1;; round++) {
        for (size_t i = 0; i < count; i++) {
            if (field[i].run != NULL)
                take_turn(&field[i]);
        }
        const double spent = clock_seconds() - start;
        if (spent >= options->seconds && (round >= FEWEST_ROUNDS || (round == 1 && spent > LONG_ROUND_SECONDS)))
            return;
    }
}
