/* Passes over the steps, with a rising allowance of time. Each pass bounds all that it does not compute. */
#include "evaluate.h"

#include "../../cli/budget.h"
#include "../../cli/machine.h"
#include "bounds.h"
#include "compute.h"
#include "operations.h"

#include <math.h>

/* After a step that took so long, what it has revealed about the later ones is worth a pass. */
#define LONG_SECONDS 0.2

/* Steps that take longer are computed in their order, so the values before them that are not yet used lie waiting. */
#define IN_ORDER_SECONDS 1

/* Work that is done out of turn may hold this part of the memory. */
#define EARLY_SHARE (1.0 / 16)

static double bytes_of(double bits)
{
    return fmax(bits, 0) / 8;
}

/* A step and its operands. */
typedef struct {
    step *step, *operands[MOST_OPERANDS];
    bool ready;
    double operand_bytes, longest_bytes; /* lower bounds: of all operands, and of the longest or the result */
} work;

static work work_at(const expression *e, size_t index)
{
    work w = {.step = &e->steps[index], .ready = e->steps[index].kind != STEP_FILE};
    for (unsigned i = 0; i < operations[w.step->kind].operands; i++) {
        w.operands[i] = &e->steps[w.step->operands[i]];
        w.ready &= w.operands[i]->known;
        w.operand_bytes += bytes_of(w.operands[i]->bounds.low);
        w.longest_bytes = fmax(w.longest_bytes, bytes_of(w.operands[i]->bounds.low));
    }
    return w;
}

static double product_seconds(double bits)
{
    return 1.2e-11 * (bits + 1000) * log2(bits + 1000);
}

static double forecast(const work *w)
{
    const step_kind kind = w->step->kind;
    const double products = operations[kind].products, bits = fmax(8 * w->longest_bytes, w->step->bounds.high);
    if (kind == STEP_POWMOD)
        return products * product_seconds(fmax(w->operands[2]->bounds.high, 0)) * fmax(w->operands[1]->bounds.high, 1) +
               product_seconds(bits);
    return products * product_seconds(bits) * (kind == STEP_ISPRIME ? bits : 1);
}

double least_text_bytes(const expression *e, unsigned base)
{
    return fmax(e->steps[e->count - 1].bounds.low, 0) / log2(base);
}

/* Operations of less than a product's time, such as sums, may work in place. */
static double least_bytes(const work *w)
{
    const operation *op = &operations[w->step->kind];
    const double result = bytes_of(w->step->bounds.low);
    return op->products < 1 ? fmax(w->operand_bytes, result)
                            : w->operand_bytes + result + op->scratch * w->longest_bytes;
}

/* A power multiplies only the odd part of its base. */
static double odd_share(const step *base)
{
    const double bits = base->known ? (double)tri_int_bit_length(&base->value) : 0;
    return bits > 1 ? 1 - (double)tri_int_trailing_zeros(&base->value) / (bits - 1) : 0;
}

/* The length that an operation's products follow. With a short operand or quotient, they are short too. */
static double product_bytes(const work *w)
{
    if (operations[w->step->kind].operands < 2)
        return w->longest_bytes;
    const bounds a = w->operands[0]->bounds, b = w->operands[1]->bounds;
    switch (w->step->kind) {
    case STEP_MULTIPLY:
        return whole_product(bytes_of(a.low), bytes_of(b.low));
    case STEP_DIVIDE:
    case STEP_MODULO:
        return 2 * bytes_of(fmin(b.low, a.low - b.high));
    case STEP_POWER:
        return odd_share(w->operands[0]) * bytes_of(w->step->bounds.low);
    case STEP_POWMOD:
        return bytes_of(w->operands[2]->bounds.low);
    case STEP_ROOT:
        return w->longest_bytes;
    case STEP_BINOMIAL:
        return bytes_of(w->step->bounds.low);
    default:
        return bytes_of(fmin(a.low, b.low));
    }
}

static bool check_room(expression *e, size_t place, const char *what, const char *why)
{
    return why == NULL || expression_fail(e, place, "the result is too large: %s %s", what, why);
}

static bool check_output(expression *e, const evaluation *how)
{
    const step *last = &e->steps[e->count - 1];
    return check_room(e, last->place, "writing it",
                      writing_shortage(how->memory, bytes_of(last->bounds.low), how->output_base));
}

/* `waiting` is the bytes of earlier values that only later steps use. */
static bool bound(expression *e, const evaluation *how, work *w, double waiting)
{
    step *s = w->step;
    const char *fault = bound_step(s, w->operands);
    if (fault != NULL)
        return expression_fail(e, s->place, "%s", fault);
    if (s->bounds.low >= MOST_BITS)
        return expression_fail(e, s->place,
                               "the result is too large: it has %.2g bits or more, and the limit is 2^%.0f",
                               s->bounds.low, log2(MOST_BITS));
    w->longest_bytes = fmax(w->longest_bytes, bytes_of(s->bounds.low));
    const bool in_order = operations[s->kind].products * product_seconds(8 * w->longest_bytes) >= IN_ORDER_SECONDS;
    const double bytes = least_bytes(w) + (in_order ? waiting : 0);
    return check_room(e, s->place, "it", shortage(how->memory, bytes, operations[s->kind].disk * product_bytes(w)));
}

void set_known(step *s)
{
    s->known = true;
    s->bounds = bounds_of(&s->value);
}

static double held_bytes(const step *s)
{
    return (double)(tri_int_limb_count(&s->value) * sizeof(tri_limb));
}

/* What a value takes, or at least will. */
static double value_bytes(const step *s)
{
    return s->known ? held_bytes(s) : bytes_of(s->bounds.low);
}

/* *held counts the bytes of all values. */
static bool compute(expression *e, const evaluation *how, const work *w, double *held)
{
    step *s = w->step;
    const operation *op = &operations[s->kind];
    if (how->on_step != NULL)
        how->on_step(how->user, op->phase, forecast(w));
    tri_status status = limit_scratch(how->ctx, how->memory, *held + bytes_of(s->bounds.low), w->longest_bytes);
    for (unsigned i = 0; i < op->operands; i++)
        *held -= held_bytes(w->operands[i]);
    if (status == TRI_OK)
        status = compute_step(how->ctx, s, w->operands);
    if (status == TRI_ERR_DOMAIN)
        return expression_fail(e, s->place, "no inverse: the number has a factor in common with the modulus");
    if (status != TRI_OK)
        return expression_fail(e, s->place, "%s", cause_of(how->ctx, status));
    for (unsigned i = 0; i < op->operands; i++)
        tri_int_clear(&w->operands[i]->value);
    set_known(s);
    *held += held_bytes(s);
    return true;
}

/* With no bound on `seconds`, the pass ends early after a long step. */
bool survey(expression *e, const evaluation *how, double seconds)
{
    double held = 0;
    for (size_t i = 0; i < e->count; i++)
        held += held_bytes(&e->steps[i]);
    double waiting = 0;
    for (size_t i = 0; i < e->count; i++) {
        if (i > 0)
            waiting += value_bytes(&e->steps[i - 1]);
        if (e->steps[i].known)
            continue;
        work w = work_at(e, i);
        for (unsigned k = 0; k < operations[w.step->kind].operands; k++)
            waiting -= value_bytes(&e->steps[w.step->operands[k]]);
        if (!bound(e, how, &w, waiting))
            return false;
        const double expected = forecast(&w);
        const bool spare = expected < INSTANT_SECONDS || isinf(seconds) || held < EARLY_SHARE * how->memory;
        if (!w.ready || expected >= seconds || !spare)
            continue;
        if (i + 1 == e->count && !check_output(e, how))
            return false;
        const double start = clock_seconds();
        if (!compute(e, how, &w, &held))
            return false;
        if (isinf(seconds) && clock_seconds() - start > LONG_SECONDS + 1e-6 * (double)e->count)
            break;
    }
    return check_output(e, how);
}

bool evaluate(expression *e, const evaluation *how)
{
    static const double allowances[] = {INSTANT_SECONDS, 1e-3, 3e-2, IN_ORDER_SECONDS, INFINITY};
    const step *last = &e->steps[e->count - 1];
    for (size_t pass = 0; !last->known; pass++) {
        if (!survey(e, how, allowances[pass % (sizeof allowances / sizeof allowances[0])]))
            return false;
    }
    return check_output(e, how);
}
