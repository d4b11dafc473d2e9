#include "kernel/generic/sequence_words.inc"

enum { LANES = 2 };
typedef uint64_t lanes __attribute__((vector_size(8 * LANES), aligned(8), may_alias));

#include "kernel/generic/sequence_loops.inc"

const tri_sequence_kernels tri_sequence_portable = {largest, shift_above, weigh, NULL};
