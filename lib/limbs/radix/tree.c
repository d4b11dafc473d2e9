/* Plans the radix tree, makes its powers, and shares a level's nodes among threads. */
#include "limbs/radix/tree.h"

#include "core/parallel.h"
#include "limbs/linear/linear.h"
#include "limbs/mul/power.h"

enum {
    LEAST_PAIR_LIMBS = 40,     /* a pair of leaves makes a product of this many limbs, or up to twice as many */
    LIMBS_PER_POLL = 1 << 14,  /* the work between polls, and the least that a thread is given */
    LONE_NODE_LIMBS = 1 << 15, /* a larger node keeps several threads busy */
    JOBS_PER_THREAD = 4,
    WORDS_A_SCRATCH_LIMB = 6 /* that a job needs, with the workspace of its product */
};

/* Printing multiplies modulo B^L - 1, with L a node's limbs less the zeros of its power. Cyclic sizes double as the
 * nodes do, so one choice of leaf makes every level nearly fill its transform. */
static size_t leaf_digits(const tri_ctx *ctx, const tri_radix *radix, size_t digits)
{
    const tri_u128 bits_a_digit = radix->log - ((uint64_t)radix->twos << (TRI_LOG_POINT - 1));
    const size_t limbs = (size_t)(digits * bits_a_digit >> TRI_LOG_POINT) / 64;
    tri_u128 pair_limbs = (tri_u128)tri_nat_cyclic_size(ctx, tri_max(limbs / 4, 4096)) << TRI_LOG_POINT;
    while (pair_limbs >> TRI_LOG_POINT >= 2 * (size_t)LEAST_PAIR_LIMBS)
        pair_limbs /= 2;
    return (size_t)(99 * pair_limbs / (200 * bits_a_digit)) * 64;
}

tri_radix_tree tri_plan_radix_tree(const tri_ctx *ctx, const tri_radix *radix, size_t digits)
{
    tri_radix_tree tree = {.radix = radix, .digits = digits, .leaf_digits = digits, .leaves = 1};
    if (tri_guarded_limbs(radix, digits) > 2 * (size_t)LEAST_PAIR_LIMBS) {
        tree.leaf_digits = leaf_digits(ctx, radix, digits);
        tree.leaves = tri_ceil_div(digits, tree.leaf_digits);
        tree.levels = tri_ceil_log2(tri_ceil_div(tree.leaves, 3)) + 1;
    }
    tree.slot = tri_guarded_limbs(radix, tree.leaf_digits);
    return tree;
}

static size_t power_room(const tri_radix_tree *tree, unsigned level)
{
    const size_t digits = tree->leaf_digits << level;
    return tri_guarded_limbs(tree->radix, digits) - digits / 64 * tree->radix->twos + 2;
}

static tri_radix_level describe_level(const tri_radix_tree *tree, unsigned k, const tri_limb *power, size_t power_size)
{
    const size_t digits = tree->leaf_digits << k;
    const size_t whole = k + 1 < tree->levels ? tree->digits / (2 * digits) : 0;
    const size_t parts_left = tri_ceil_div(tree->digits - 2 * digits * whole, digits);
    return (tri_radix_level){digits, digits / 64 * tree->radix->twos, power, power_size,
                             whole,  tri_max(parts_left, 1) - 1};
}

tri_status tri_levels_open(tri_ctx *ctx, tri_levels *levels, const tri_radix_tree *tree)
{
    size_t total = 0, size = 0;
    for (unsigned k = 0; k < tree->levels; k++)
        total += power_room(tree, k);
    tri_limb *power = tri_buffer_open(ctx, &levels->buffer, total);
    if (power == NULL)
        return TRI_ERR_MEMORY;
    const tri_limb odd = tree->radix->odd;
    for (unsigned k = 0; k < tree->levels; power += power_room(tree, k++)) {
        const tri_limb *root = k > 0 ? levels->at[k - 1].power : NULL;
        const tri_status status =
            k > 0 ? tri_nat_mul(ctx, power, root, size, root, size)
                  : tri_nat_power(ctx, power, &size, power_room(tree, 0), &odd, 1, tree->leaf_digits);
        if (status != TRI_OK)
            return status;
        size = k > 0 ? tri_nat_size(power, 2 * size) : size;
        levels->at[k] = describe_level(tree, k, power, size);
    }
    return TRI_OK;
}

typedef struct {
    const tri_nodes *nodes;
    size_t jobs;
} shares;

static tri_status run_share(tri_ctx *ctx, void *argument, size_t job)
{
    const shares *all = argument;
    const tri_nodes *nodes = all->nodes;
    tri_buffer buffer;
    tri_limb *scratch = tri_buffer_open(ctx, &buffer, nodes->scratch_limbs);
    tri_status status = scratch != NULL ? TRI_OK : TRI_ERR_MEMORY;
    const size_t end = nodes->count * (job + 1) / all->jobs;
    for (size_t i = nodes->count * job / all->jobs, limbs = 0; i < end && status == TRI_OK; i++) {
        limbs += nodes->node_limbs;
        if (limbs >= LIMBS_PER_POLL) {
            limbs = 0;
            status = tri_poll(ctx, nodes->phase, tri_fraction(i, nodes->count));
        }
        if (status == TRI_OK)
            status = nodes->work(ctx, nodes->argument, i, scratch);
    }
    tri_buffer_close(ctx, &buffer);
    return status;
}

tri_status tri_nodes_run(tri_ctx *ctx, const tri_nodes *nodes)
{
    if (ctx->threads == 1 || nodes->count == 1)
        return run_share(ctx, &(shares){nodes, 1}, 0);
    const size_t most = (size_t)ctx->threads * JOBS_PER_THREAD;
    shares all = {nodes, tri_min(tri_min(most, nodes->count), nodes->count * nodes->node_limbs / LIMBS_PER_POLL)};
    const size_t job_words = tri_memory_room(ctx) / sizeof(tri_limb) / ctx->threads;
    const bool fits =
        nodes->scratch_limbs <= TRI_BUFFER_LIMBS || WORDS_A_SCRATCH_LIMB * nodes->scratch_limbs <= job_words;
    if (all.jobs > 1 && fits && (all.jobs == most || nodes->node_limbs <= LONE_NODE_LIMBS))
        return tri_parallel_jobs(ctx, nodes->phase, all.jobs, run_share, &all);
    all.jobs = 1;
    return run_share(ctx, &all, 0);
}
