/* The digits are written in one part, or with checkpoints in several. A later part's are the first digits of the
 * fractional part of pi base^n, for the n digits before it. Each part has guard digits of its own. */
#include "text.h"

#include "pages.h"
#include "verify.h"

#include <string.h>

typedef struct {
    pi_job *job;
    uint64_t length, guard;  /* digits in every part but the last, and after each */
    const tri_int *fraction; /* pi, or `own` */
    uint64_t point, part;    /* the fraction is over 2^point, and starts with the digits of this part */
    tri_int own, power;      /* the base's odd part to the `length`, or 0 until that is needed */
} conversion;

uint64_t point_for(uint64_t digits, unsigned base)
{
    return (4 * hex_places(digits, base) + 127) / 64 * 64;
}

/* The value is off by less than a unit of the last guard digit. That reaches the digits before them only through a
 * borrow from all zeros or a carry from all of the greatest digit. */
static bool leaves_no_doubt(const char *guard, unsigned base)
{
    const char greatest[] = {pi_digits[base - 1], '\0'};
    return guard[strspn(guard, "0")] != '\0' && guard[strspn(guard, greatest)] != '\0';
}

/* Has the fraction start a part later. The cut moves it by under 2^-64 units of the last guard digit. */
static tri_status skip_part(conversion *c)
{
    tri_ctx *ctx = c->job->ctx;
    const unsigned base = c->job->request->base, twos = (unsigned)__builtin_ctz(base);
    if (tri_int_sign(&c->power) == 0) {
        TRY(tri_int_set_u64(ctx, &c->power, base >> twos));
        TRY(tri_int_pow(ctx, &c->power, &c->power, c->length));
    }
    TRY(tri_int_mul(ctx, &c->own, c->fraction, &c->power));
    const uint64_t point = c->point - twos * c->length;
    const uint64_t needed = point_for(c->job->request->digits - (c->part + 1) * c->length + c->guard, base);
    const size_t dropped = point > needed ? (point - needed) / 64 : 0;
    c->point = point - 64 * dropped;
    return take_limbs(ctx, &c->own, &c->own, dropped, point / 64 + 1);
}

static tri_status skip_to(conversion *c, uint64_t part)
{
    if (part == c->part)
        return TRI_OK;
    tri_int stored; /* a damaged record must not spoil `own` */
    tri_int_init(&stored);
    record r = {{STEP_FRACTION, STEP_FRACTION, TEXT_PARTS - part}, .numbers = {&stored}};
    bool found = false;
    TRY(job_recall(c->job, &found, &r));
    if (found) {
        tri_int_clear(&c->own);
        c->own = stored;
        c->point = r.words[0];
    } else {
        TRY(skip_to(c, part - 1));
        TRY(skip_part(c));
    }
    c->fraction = &c->own;
    c->part = part;
    r.numbers[0] = &c->own;
    r.words[0] = c->point;
    return found ? TRI_OK : job_keep(c->job, &r);
}

/* An empty record takes the place of the last fraction. */
static tri_status drop_fraction(pi_job *job)
{
    record r = {.steps = {STEP_FRACTION, STEP_FRACTION, 0}};
    bool found = false;
    TRY(job_recall(job, &found, &r));
    return found ? TRI_OK : job_keep(job, &r);
}

/* The guard digits and a NUL spill over the parts that follow. */
static tri_status write_part(conversion *c, bool *certain, record *part, uint64_t index)
{
    const unsigned base = c->job->request->base;
    bool found = false;
    TRY(job_recall(c->job, &found, part));
    if (found)
        return TRI_OK;
    TRY(skip_to(c, index));
    TRY(tri_int_get_fraction_digits(c->job->ctx, part->text, part->length + c->guard, c->fraction, c->point, base));
    part->text[part->length + c->guard] = '\0';
    *certain = leaves_no_doubt(part->text + part->length, base);
    return *certain ? job_keep(c->job, part) : TRI_OK;
}

static tri_status write_parts(conversion *c, bool *certain, char *digits)
{
    const uint64_t count = c->job->request->digits, parts = job_parts(c->job, TEXT_PARTS);
    const uint64_t length = c->length = (count + parts - 1) / parts;
    job_begin_phase(c->job, PI_CONVERSION, parts);
    *certain = true;
    for (uint64_t i = 0, start = 0; *certain && start < count; i++, start += length) {
        job_begin_step(c->job, 1);
        record part = {{STEP_TEXT + i, STEP_TEXT + i, 0}, .length = count - start < length ? count - start : length};
        part.text = digits + start;
        TRY(write_part(c, certain, &part, i));
    }
    digits[count] = '\0';
    return drop_fraction(c->job);
}

tri_status pi_text(pi_job *job, pi_result *result, bool *certain, const tri_int *x, uint64_t point, uint64_t guard)
{
    const char *whole = whole_part(job->request->base);
    result->length = strlen(whole) + job->request->digits;
    pages_give_back(); /* the text is written last, so fresh pages leave it out of the peak */
    void *block = NULL;
    TRY(tri_block_new(job->ctx, &block, result->length + guard + 1));
    result->text = block;
    conversion c = {job, .guard = guard, .fraction = x, .point = point};
    tri_int_init(&c.own);
    tri_int_init(&c.power);
    const tri_status status = write_parts(&c, certain, stpcpy(result->text, whole));
    tri_int_clear(&c.own);
    tri_int_clear(&c.power);
    return status;
}
