/* Limbs to digits, by a scaled remainder tree (Bernstein; Bouvier and Zimmermann), which multiplies but never divides.
 *
 * A node of D digits that spell N holds the fraction (N + t) / base^D, at the top of its slots, for some t in (0, 1).
 * Its first part is the same fraction, cut short; its second is the fractional part of its product with the level's
 * power. Rounding moves t by less than 2^-32 in all, and each first part has its t pushed away from 0 and 1.
 */
#include "limbs/div/divide.h"
#include "limbs/div/word/limb.h"
#include "limbs/linear/long.h"
#include "limbs/mul/power.h"
#include "limbs/radix/digits.h"
#include "limbs/radix/tree.h"

enum {
    SCALED_FROM_LIMBS = 17, /* a shorter integer is divided down, a limb of digits at a time */
    SPARE_LIMBS = 6         /* above the slots, for the zeros that lead a rough quotient */
};

static const char phase[] = "writing digits";

typedef struct {
    tri_radix_tree tree;
    tri_limb *top; /* just past the first leaf's slot; later slots lie lower */
    char *digits;
} print;

/* Nodes of one shape, side by side. */
typedef struct {
    tri_limb *top;
    size_t half;                      /* limbs in the slots of a first part */
    size_t size, high_size, low_size; /* of the fractions of a node and its two parts */
    size_t used;                      /* a node's limbs that the power's zeros leave below the point */
    uint64_t high_bits;
    tri_nat_prepared by;
} splits;

/* Moves t up or down by between 1/18 and 1/8, in a fraction of n limbs whose digits span `bits`. */
static void nudge(tri_limb *fraction, size_t n, uint64_t bits, bool up)
{
    const uint64_t place = 64 * n - bits - 3;
    tri_limb *at = fraction + place / 64;
    (up ? tri_nat_add_1 : tri_nat_sub_1)(at, at, n - place / 64, (tri_limb)1 << place % 64);
}

static tri_status split_node(tri_ctx *ctx, const void *argument, size_t index, tri_limb *product)
{
    const splits *job = argument;
    tri_limb *top = job->top - 2 * job->half * index;
    tri_status status = tri_nat_mul_prepared(ctx, product, top - job->size, job->used, &job->by);
    tri_long_copy(ctx, &status, top - job->half - job->low_size, product + job->used - job->low_size, job->low_size);
    if (status != TRI_OK)
        return status;
    nudge(top - job->high_size, job->high_size, job->high_bits, product[job->used - 1] >> 63 == 0);
    return TRI_OK;
}

/* `count` nodes of `digits` each, from digit `start` on. The top of a cyclic product wraps onto limbs below the
 * second part, which it changes by a carry at most. */
static tri_status split_nodes(tri_ctx *ctx, const print *whole, const tri_radix_level *level, size_t start,
                              size_t count, size_t digits)
{
    const tri_radix_tree *tree = &whole->tree;
    splits job = {.top = whole->top - start / tree->leaf_digits * tree->slot,
                  .half = level->digits / tree->leaf_digits * tree->slot,
                  .size = tri_guarded_limbs(tree->radix, digits),
                  .high_size = tri_guarded_limbs(tree->radix, level->digits),
                  .low_size = tri_guarded_limbs(tree->radix, digits - level->digits),
                  .high_bits = tri_radix_bits(tree->radix, level->digits)};
    job.used = job.size - level->zeros;
    const size_t pn = level->power_size;
    const size_t cyclic = tri_cheaper_cyclic_size(ctx, tri_max(job.used, pn + job.low_size), job.used, pn);
    const tri_nodes nodes = {phase, count, job.size, cyclic != 0 ? cyclic : job.used + pn, split_node, &job};
    tri_status status = tri_nat_prepare_for_uses(ctx, &job.by, level->power, pn, job.used, cyclic, count);
    if (status == TRI_OK)
        status = tri_nodes_run(ctx, &nodes);
    tri_nat_release(&job.by);
    return status;
}

static void write_short_chunk(char *digits, size_t count, tri_limb value, const tri_radix *radix)
{
    char chunk[64];
    tri_write_chunk(chunk, value, radix);
    memcpy(digits, chunk + radix->chunk_digits - count, count);
}

/* Multiplies a leaf's fraction out, a limb of digits at a time, which leaves its t at the top of the slot. The
 * characters are written in a second loop, whose rounds are independent, so that the CPU overlaps them. */
static tri_status print_leaf(tri_ctx *ctx, const void *argument, size_t index, tri_limb *chunks)
{
    (void)ctx;
    const print *job = argument;
    const tri_radix radix = *job->tree.radix;
    tri_limb *top = job->top - index * job->tree.slot;
    char *digits = job->digits + index * job->tree.leaf_digits;
    size_t left = tri_min(job->tree.digits - index * job->tree.leaf_digits, job->tree.leaf_digits), count = 0;
    for (; left >= radix.chunk_digits; left -= radix.chunk_digits) {
        const size_t n = tri_guarded_limbs(&radix, left);
        chunks[count++] = tri_nat_mul_1(top - n, top - n, n, radix.chunk_base);
    }
    for (size_t i = 0; i < count; i++, digits += radix.chunk_digits)
        tri_write_chunk(digits, chunks[i], &radix);
    if (left > 0) {
        tri_limb power = radix.base;
        for (size_t i = 1; i < left; i++)
            power *= radix.base;
        const size_t n = tri_guarded_limbs(&radix, left);
        write_short_chunk(digits, left, tri_nat_mul_1(top - n, top - n, n, power), &radix);
    }
    return TRI_OK;
}

static tri_status print_tree(tri_ctx *ctx, const print *job)
{
    tri_levels levels;
    tri_status status = tri_levels_open(ctx, &levels, &job->tree);
    for (unsigned k = job->tree.levels; k-- > 0 && status == TRI_OK;) {
        const tri_radix_level *level = &levels.at[k];
        if (level->whole_nodes > 0)
            status = split_nodes(ctx, job, level, 0, level->whole_nodes, 2 * level->digits);
        for (size_t i = 0; i < level->other_nodes && status == TRI_OK; i++) {
            const size_t start = (2 * level->whole_nodes + i) * level->digits;
            status = split_nodes(ctx, job, level, start, 1, job->tree.digits - start);
        }
    }
    tri_buffer_close(ctx, &levels.buffer);
    if (status != TRI_OK)
        return status;
    return tri_nodes_run(ctx,
                         &(tri_nodes){phase, job->tree.leaves, job->tree.slot, 2 * job->tree.slot, print_leaf, job});
}

static tri_status open_print(tri_ctx *ctx, print *job, tri_buffer *buffer, char *digits, size_t count,
                             const tri_radix *radix)
{
    job->tree = tri_plan_radix_tree(ctx, radix, count);
    job->digits = digits;
    const size_t slots = job->tree.leaves * job->tree.slot;
    tri_limb *limbs = tri_buffer_open(ctx, buffer, slots + SPARE_LIMBS);
    if (limbs == NULL)
        return TRI_ERR_MEMORY;
    job->top = limbs + slots;
    return TRI_OK;
}

static size_t odd_power_room(const tri_radix *radix, size_t count)
{
    return (tri_radix_bits(radix, count) - count * radix->twos) / 64 + 3;
}

/* Sets the root to (a + t) / base^count, with t about 1/10. */
static tri_status scale_down(tri_ctx *ctx, const print *job, const tri_limb *a, size_t an)
{
    const tri_radix *radix = job->tree.radix;
    const size_t count = job->tree.digits, n = tri_guarded_limbs(radix, count), twos = count * radix->twos;
    const size_t room = odd_power_room(radix, count);
    const tri_limb odd = radix->odd;
    const tri_shifted scaled = {a, an, n - twos / 64};
    tri_limb *root = job->top - n;
    size_t pn = 0;
    tri_buffer buffer;
    tri_limb *power = tri_buffer_open(ctx, &buffer, room);
    tri_status status = power != NULL ? tri_nat_power(ctx, power, &pn, room, &odd, 1, count) : TRI_ERR_MEMORY;
    if (status == TRI_OK)
        status = tri_nat_divide_roughly(ctx, root, scaled, power, pn);
    if (status == TRI_OK) {
        const size_t size = an + scaled.shift - pn + 2;
        tri_long_zero(ctx, &status, root + size, n + SPARE_LIMBS - size);
        tri_long_rshift(ctx, &status, root, root, n + 1, twos % 64);
    }
    if (status == TRI_OK)
        nudge(root, n, tri_radix_bits(radix, count), true);
    tri_buffer_close(ctx, &buffer);
    return status;
}

static void print_short(char *digits, size_t count, const tri_limb *a, size_t an, const tri_radix *radix)
{
    tri_limb rest[SCALED_FROM_LIMBS];
    for (; count > radix->chunk_digits; a = rest) {
        count -= radix->chunk_digits;
        tri_write_chunk(digits + count, tri_nat_divide_1(rest, 0, a, an, radix->chunk_base), radix);
        an = tri_nat_size(rest, an);
    }
    write_short_chunk(digits, count, an > 0 ? a[0] : 0, radix);
}

static void write_zeros(void *digits, size_t start, size_t count)
{
    memset((char *)digits + start, '0', count);
}

tri_status tri_nat_print(tri_ctx *ctx, char *digits, size_t count, const tri_limb *a, size_t an, const tri_radix *radix)
{
    if (radix->odd == 1)
        return tri_nat_print_bits(ctx, digits, count, a, an, 0, radix->twos);
    const size_t needed = tri_min(count, tri_radix_digits(radix, tri_nat_bit_length(a, an)));
    tri_status status = TRI_OK;
    if (count > needed)
        tri_long_ranges(ctx, &status, count - needed, write_zeros, digits);
    if (status != TRI_OK)
        return status;
    digits += count - needed;
    if (an < SCALED_FROM_LIMBS) {
        print_short(digits, needed, a, an, radix);
        return TRI_OK;
    }
    print job;
    tri_buffer buffer;
    status = open_print(ctx, &job, &buffer, digits, needed, radix);
    if (status == TRI_OK)
        status = scale_down(ctx, &job, a, an);
    if (status == TRI_OK)
        status = print_tree(ctx, &job);
    tri_buffer_close(ctx, &buffer);
    return status;
}

/* r = n limbs of a from bit `low` up, where a has zeros on both sides. */
static tri_status extract(tri_ctx *ctx, tri_limb *r, size_t n, const tri_limb *a, size_t an, int64_t low)
{
    const unsigned bits = (unsigned)((uint64_t)low % 64);
    const int64_t first = (low - (int64_t)bits) / 64;
    const size_t below = first < 0 ? tri_min((size_t)-first, n) : 0, from = first < 0 ? 0 : tri_min((size_t)first, an);
    const size_t present = tri_min(n - below, an - from), end = below + present;
    tri_status status = TRI_OK;
    tri_long_zero(ctx, &status, r, below);
    if (present > 0)
        tri_long_rshift(ctx, &status, r + below, a + from, present, bits);
    tri_long_zero(ctx, &status, r + end, n - end);
    /* The last limb of the zeros, and of the shifted part, takes bits from the next. */
    if (below > 0)
        r[below - 1] = tri_nat_bits_at(a, an, low + 64 * (int64_t)(below - 1));
    if (present > 0)
        r[end - 1] = tri_nat_bits_at(a, an, low + 64 * (int64_t)(end - 1));
    return status;
}

/* Prints the whole part of the exact product of the fraction and base^count. */
static tri_status print_fraction_exactly(tri_ctx *ctx, char *digits, size_t count, const tri_limb *a, size_t an,
                                         uint64_t point, const tri_radix *radix)
{
    const size_t fn = tri_ceil_div(point, 64), room = odd_power_room(radix, count), n = tri_guarded_limbs(radix, count);
    const size_t shared = tri_max(fn + room, n);
    const tri_limb odd = radix->odd;
    tri_buffer buffer;
    tri_limb *fraction = tri_buffer_open(ctx, &buffer, shared + fn + room);
    if (fraction == NULL)
        return TRI_ERR_MEMORY;
    tri_limb *power = fraction + fn, *product = fraction + shared, *whole = fraction;
    size_t pn = 0;
    tri_status status = extract(ctx, fraction, fn, a, an, (int64_t)point - 64 * (int64_t)fn);
    if (status == TRI_OK)
        status = tri_nat_power(ctx, power, &pn, room, &odd, 1, count);
    if (status == TRI_OK)
        status = tri_nat_mul(ctx, product, fraction, fn, power, pn);
    if (status == TRI_OK)
        status = extract(ctx, whole, n, product, fn + pn, 64 * (int64_t)fn - (int64_t)(count * radix->twos));
    if (status == TRI_OK)
        status = tri_nat_print(ctx, digits, count, whole, tri_nat_size(whole, n), radix);
    tri_buffer_close(ctx, &buffer);
    return status;
}

tri_status tri_nat_print_fraction(tri_ctx *ctx, char *digits, size_t count, const tri_limb *a, size_t an,
                                  uint64_t point, const tri_radix *radix)
{
    if (count == 0)
        return TRI_OK;
    /* A point further out than this gives only zeros, as this one does. */
    point = tri_min(point, 64 * an + tri_radix_bits(radix, count));
    if (radix->odd == 1)
        return tri_nat_print_bits(ctx, digits, count, a, an, (int64_t)point - (int64_t)(count * radix->twos),
                                  radix->twos);
    print job;
    tri_buffer buffer;
    tri_status status = open_print(ctx, &job, &buffer, digits, count, radix);
    const size_t n = tri_guarded_limbs(radix, count);
    if (status == TRI_OK)
        status = extract(ctx, job.top - n, n, a, an, (int64_t)point - 64 * (int64_t)n);
    if (status == TRI_OK)
        status = print_tree(ctx, &job);
    /* Here t is whatever follows the last digit. Within 2^-32 of 0 or 1, rounding may have carried it across. */
    const tri_limb t = status == TRI_OK ? (job.top - (job.tree.leaves - 1) * job.tree.slot)[-1] >> 32 : 1;
    tri_buffer_close(ctx, &buffer);
    return t == 0 || t == UINT32_MAX ? print_fraction_exactly(ctx, digits, count, a, an, point, radix) : status;
}
