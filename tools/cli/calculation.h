/* What a command needs around its arithmetic to write one integer: a context, an output and a progress bar. */
#ifndef CLI_CALCULATION_H
#define CLI_CALCULATION_H

#include "output/output.h"
#include "output/progress.h"
#include "settings.h"

typedef struct {
    tri_ctx *ctx;
    unsigned base;
    output out;
    progress_bar bar;
    const char *phase;
    double phase_start, phase_seconds; /* the last is a forecast */
} calculation;

/* Tries the output, and makes the context. `c` must stay in place until calculation_close, which is due even if this
 * returns false, as it does after a message. */
bool calculation_open(calculation *c, const settings *chosen);
void calculation_close(calculation *c);

/* Names the work for the bar and for messages. It should take about `share` of the time so far, or of a second. */
void calculation_phase(calculation *c, const char *phase, double share);

/* Whether the status is TRI_OK. Any other is reported, with the phase. */
bool calculation_succeeded(const calculation *c, tri_status status);

/* Writes the result, once. False after a message. */
bool calculation_write(calculation *c, const tri_int *result);

#endif
