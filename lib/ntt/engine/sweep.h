/* A long operand taken in pieces, each convolved with a short operand that is prepared once. Integers and sequences
 * differ in how the pieces' results are joined; they share the choice of length, the memory and the threads. */
#ifndef TRI_NTT_ENGINE_SWEEP_H
#define TRI_NTT_ENGINE_SWEEP_H

#include "ntt/engine/convolve.h"

/* The cost of a sweep by transforms of that length, in any unit. */
typedef size_t tri_sweep_cost(size_t length, size_t long_count, size_t short_count);

/* The length from `shortest`, a power of two, to `longest` that costs least; 0 if none costs less than `to_beat`. */
static inline size_t tri_cheapest_sweep(tri_sweep_cost *cost, size_t long_count, size_t short_count, size_t shortest,
                                        size_t longest, size_t to_beat)
{
    size_t best = 0;
    for (size_t length = shortest; length <= longest; length *= 2) {
        const size_t total = cost(length, long_count, short_count);
        if (total < to_beat) {
            to_beat = total;
            best = length;
        }
    }
    return best;
}

/* Neighbouring pieces, done in order in one worker's memory, with the prepared operand. Only a poll may make it fail.
 */
typedef tri_status tri_segment_work(tri_ctx *ctx, const void *argument, size_t index, uint64_t *memory,
                                    const tri_source *prepared);

typedef struct {
    const tri_conv_plan *conv; /* of a piece; its length is 0 if the pieces need no transforms */
    size_t segments;
    unsigned workers; /* that take whole segments; 1 if the threads share each piece instead */
    size_t worker_words;
    tri_segment_work *work;
    const void *argument;
} tri_sweep;

/* What conv->memory must hold: each worker's words, and then the prepared operand. */
size_t tri_sweep_words(const tri_sweep *sweep);

/* Prepares b, if there are transforms, and runs every segment. */
TRI_NODISCARD tri_status tri_sweep_run(tri_ctx *ctx, const tri_sweep *sweep, const tri_source *b);

#endif
