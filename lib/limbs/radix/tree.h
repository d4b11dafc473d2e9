/* The tree that printing descends and parsing climbs, a level at a time, in place.
 *
 * The digits are cut into leaves, and each leaf owns a slot of limbs. A node of level k joins a first part of 2^k
 * leaves to a second part of as many, or, at the text's far end, of what is left. The top level may chain two nodes,
 * which spares a power nearly as long as the number. Leaves have a multiple of 64 digits, so that a level's power of
 * the base is a power of its odd part times whole limbs.
 */
#ifndef TRI_LIMBS_RADIX_TREE_H
#define TRI_LIMBS_RADIX_TREE_H

#include "limbs/linear/buffer.h"
#include "limbs/mul/prepared.h"
#include "limbs/radix/radix.h"

enum { TRI_GUARD_BITS = 48, TRI_RADIX_LEVELS = 40 };

typedef struct {
    const tri_radix *radix;
    size_t digits, leaf_digits, leaves, slot;
    unsigned levels;
} tri_radix_tree;

tri_radix_tree tri_plan_radix_tree(const tri_ctx *ctx, const tri_radix *radix, size_t digits);

/* The limbs that hold so many digits, with guard bits. */
static inline size_t tri_guarded_limbs(const tri_radix *radix, size_t digits)
{
    return (tri_radix_bits(radix, digits) + TRI_GUARD_BITS + 63) / 64;
}

typedef struct {
    size_t digits; /* of a node's first part */
    size_t zeros;  /* base^digits = power B^zeros */
    const tri_limb *power;
    size_t power_size;
    size_t whole_nodes; /* with two equal parts, from the start of the text */
    size_t other_nodes; /* after those: each runs to the text's end, and starts where the first part before it ends */
} tri_radix_level;

typedef struct {
    tri_radix_level at[TRI_RADIX_LEVELS];
    tri_buffer buffer;
} tri_levels;

/* Its buffer is to be closed, even after a failure. */
TRI_NODISCARD tri_status tri_levels_open(tri_ctx *ctx, tri_levels *levels, const tri_radix_tree *tree);

/* Work on one of a level's nodes or leaves, with scratch of its own. */
typedef tri_status tri_node_work(tri_ctx *ctx, const void *argument, size_t index, tri_limb *scratch);

typedef struct {
    const char *phase;
    size_t count;
    size_t node_limbs, scratch_limbs;
    tri_node_work *work;
    const void *argument;
} tri_nodes;

/* Gives each thread its own nodes where they are many, and else shares each product among the threads. */
TRI_NODISCARD tri_status tri_nodes_run(tri_ctx *ctx, const tri_nodes *nodes);

#endif
