/* Sets up a command's work, shows its phases, and writes its result. */
#include "calculation.h"

#include "budget.h"
#include "machine.h"
#include "message.h"

#include <string.h>

static bool on_progress(void *user, const char *library_phase, double done)
{
    calculation *c = user;
    (void)library_phase, (void)done;
    progress_show(&c->bar, c->phase, likely_progress(c->phase_start, c->phase_seconds));
    return true;
}

bool calculation_open(calculation *c, const settings *chosen)
{
    *c = (calculation){.base = (unsigned)chosen->base, .bar = progress_start(chosen->quiet), .phase = "starting"};
    if (!output_open(&c->out, chosen->path, 0))
        return false;
    if (chosen->scratch != NULL && output_shares_disk(&c->out, chosen->scratch))
        count_output_file();
    return (c->ctx = context_for(chosen)) != NULL &&
           calculation_succeeded(c, tri_ctx_set_progress(c->ctx, c->bar.visible ? on_progress : NULL, c));
}

void calculation_close(calculation *c)
{
    tri_ctx_free(c->ctx);
    c->ctx = NULL;
}

void calculation_phase(calculation *c, const char *phase, double share)
{
    c->phase = phase;
    c->phase_start = clock_seconds();
    const double so_far = c->phase_start - c->bar.start;
    c->phase_seconds = share * (so_far > 1 ? so_far : 1);
}

bool calculation_succeeded(const calculation *c, tri_status status)
{
    if (status != TRI_OK)
        failure("%s: %s", c->phase, cause_of(c->ctx, status));
    return status == TRI_OK;
}

bool calculation_write(calculation *c, const tri_int *result)
{
    calculation_phase(c, "converting", 1.5);
    const size_t size = tri_int_text_size(result, c->base);
    const double bytes = (double)(tri_int_limb_count(result) * sizeof(tri_limb));
    const double held = has_budget() ? (double)allocated_bytes(c->ctx) : bytes;
    void *text = NULL;
    if (!calculation_succeeded(c, limit_scratch(c->ctx, (double)work_memory(), held + (double)size, bytes)) ||
        !calculation_succeeded(c, tri_block_new(c->ctx, &text, size)))
        return false;
    const bool written = calculation_succeeded(c, tri_int_get_text(c->ctx, text, size, result, c->base)) &&
                         output_line(&c->out, text, strlen(text));
    tri_block_free(text);
    return written;
}
