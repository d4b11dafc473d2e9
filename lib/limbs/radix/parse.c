/* Digits to limbs. The tree starts at the last digit: a node's value is its second part times a power, plus its first.
 * Each value lies at the low end of its slots, with zeros above. */
#include "limbs/linear/long.h"
#include "limbs/radix/digits.h"
#include "limbs/radix/tree.h"

static const char phase[] = "reading digits";

typedef struct {
    tri_radix_tree tree;
    tri_limb *r;
    const char *digits;
} parse;

/* Nodes of one shape, side by side. */
typedef struct {
    const tri_radix_level *level;
    tri_limb *first;
    size_t half;       /* limbs in the slots of a first part */
    size_t high_limbs; /* limbs that a second part's value needs */
    size_t high_slots; /* limbs in a second part's slots */
    tri_nat_prepared by;
} joins;

/* Reads the digits as chunks of a limb each, and returns how many. Only the first chunk may be short. */
TRI_INLINE size_t read_chunks(tri_limb *chunks, const char *digits, size_t count, unsigned base, unsigned chunk_digits)
{
    const size_t first = (count - 1) % chunk_digits + 1;
    size_t n = 1;
    chunks[0] = tri_read_chunk(digits, first, base);
    for (size_t i = first; i < count; i += chunk_digits)
        chunks[n++] = tri_read_chunk(digits + i, chunk_digits, base);
    return n;
}

/* r = the digits' value, a chunk at a time, in the limbs that it returns. `chunks` has room for them all. */
static size_t read_number(tri_limb *r, const char *digits, size_t length, const tri_radix *radix, tri_limb *chunks)
{
    const size_t count = radix->base == 10 ? read_chunks(chunks, digits, length, 10, 19)
                                           : read_chunks(chunks, digits, length, radix->base, radix->chunk_digits);
    size_t n = 1;
    r[0] = chunks[0];
    if (count > 1) {
        const tri_halves two =
            tri_halves_add(tri_halves_product(chunks[0], radix->chunk_base), (tri_halves){chunks[1], 0});
        r[0] = two.low;
        if (two.high != 0)
            r[n++] = two.high;
    }
    for (size_t i = 2; i < count; i++) {
        tri_limb top = tri_nat_mul_1(r, r, n, radix->chunk_base);
        r[0] += chunks[i];
        tri_limb carry = r[0] < chunks[i];
        if (n > 1) { /* the second limb takes the carry with no branch on it */
            r[1] += carry;
            carry = r[1] < carry ? tri_nat_add_1(r + 2, r + 2, n - 2, 1) : 0;
        }
        top += carry;
        if (top != 0)
            r[n++] = top;
    }
    return n;
}

size_t tri_nat_parse_short(tri_limb *r, const char *digits, size_t count, const tri_radix *radix)
{
    tri_limb chunks[TRI_SHORT_TEXT_LIMBS];
    return radix->odd == 1 ? tri_read_bits(r, digits, count, radix->twos)
                           : read_number(r, digits, count, radix, chunks);
}

static tri_status parse_leaf(tri_ctx *ctx, const void *argument, size_t index, tri_limb *chunks)
{
    (void)ctx;
    const parse *job = argument;
    const size_t end = job->tree.digits - index * job->tree.leaf_digits, length = tri_min(end, job->tree.leaf_digits);
    tri_limb *r = job->r + index * job->tree.slot;
    const size_t n = read_number(r, job->digits + end - length, length, job->tree.radix, chunks);
    tri_nat_zero(r + n, job->tree.slot - n);
    return TRI_OK;
}

static tri_status join_node(tri_ctx *ctx, const void *argument, size_t index, tri_limb *product)
{
    const joins *job = argument;
    tri_limb *node = job->first + 2 * job->half * index, *high = node + job->half, *sum = node + job->level->zeros;
    const size_t size = tri_nat_size(high, job->high_limbs);
    tri_status status = tri_nat_mul_prepared(ctx, product, high, size, &job->by);
    if (status != TRI_OK)
        return status;
    tri_long_zero(ctx, &status, high, size);
    const size_t room = job->half + job->high_slots - job->level->zeros;
    tri_long_add(ctx, &status, sum, sum, room, product, tri_nat_size(product, size + job->by.bn));
    return status;
}

/* `count` nodes from digit `start` on, whose second parts have `high_digits`. */
static tri_status join_nodes(tri_ctx *ctx, const parse *whole, const tri_radix_level *level, size_t start, size_t count,
                             size_t high_digits)
{
    const tri_radix_tree *tree = &whole->tree;
    joins job = {level, whole->r + start / tree->leaf_digits * tree->slot,
                 level->digits / tree->leaf_digits * tree->slot, tri_guarded_limbs(tree->radix, high_digits),
                 .high_slots = tri_ceil_div(high_digits, tree->leaf_digits) * tree->slot};
    const tri_nodes nodes = {phase, count, 2 * job.half, job.high_limbs + level->power_size, join_node, &job};
    tri_status status =
        tri_nat_prepare_for_uses(ctx, &job.by, level->power, level->power_size, job.high_limbs, 0, count);
    if (status == TRI_OK)
        status = tri_nodes_run(ctx, &nodes);
    tri_nat_release(&job.by);
    return status;
}

static tri_status join_levels(tri_ctx *ctx, const parse *job)
{
    tri_levels levels;
    tri_status status = tri_levels_open(ctx, &levels, &job->tree);
    for (unsigned k = 0; k < job->tree.levels && status == TRI_OK; k++) {
        const tri_radix_level *level = &levels.at[k];
        if (level->whole_nodes > 0)
            status = join_nodes(ctx, job, level, 0, level->whole_nodes, level->digits);
        for (size_t i = level->other_nodes; i-- > 0 && status == TRI_OK;) {
            const size_t start = (2 * level->whole_nodes + i) * level->digits;
            status = join_nodes(ctx, job, level, start, 1, job->tree.digits - start - level->digits);
        }
    }
    tri_buffer_close(ctx, &levels.buffer);
    return status;
}

size_t tri_nat_parse_room(const tri_ctx *ctx, const tri_radix *radix, size_t count)
{
    if (radix->odd == 1)
        return tri_ceil_div(count * radix->twos, 64);
    if (count <= radix->chunk_digits)
        return 1;
    const tri_radix_tree tree = tri_plan_radix_tree(ctx, radix, count);
    return tree.leaves * tree.slot;
}

tri_status tri_nat_parse(tri_ctx *ctx, tri_limb *r, const char *digits, size_t count, const tri_radix *radix)
{
    if (radix->odd == 1)
        return tri_nat_parse_bits(ctx, r, digits, count, radix->twos);
    if (count <= radix->chunk_digits) {
        *r = tri_read_chunk(digits, count, radix->base);
        return TRI_OK;
    }
    const parse job = {tri_plan_radix_tree(ctx, radix, count), r, digits};
    const tri_nodes leaves = {phase, job.tree.leaves, job.tree.slot, 2 * job.tree.slot, parse_leaf, &job};
    const tri_status status = tri_nodes_run(ctx, &leaves);
    return status == TRI_OK && job.tree.levels > 0 ? join_levels(ctx, &job) : status;
}
