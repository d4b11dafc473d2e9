/* The ends of a convolution of words on AVX-512. */
#include "kernel/avx512/sequence_lanes.h"
#include "kernel/generic/sequence_words.inc"

#include "kernel/generic/sequence_loops.inc"
#include "kernel/generic/sequence_short.inc"

const tri_sequence_kernels tri_sequence_avx512 = {largest, shift_above, weigh, convolve_short};
