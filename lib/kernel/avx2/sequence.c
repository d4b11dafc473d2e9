#include "kernel/generic/sequence_words.inc"

#include <immintrin.h>

enum { LANES = 4 };
typedef uint64_t lanes __attribute__((vector_size(8 * LANES), aligned(8), may_alias));

TRI_INLINE lanes load_inside(tri_words x, size_t start)
{
    const lanes indices = (lanes){0, 1, 2, 3} + start;
    const lanes signs = ~indices & (indices - x.count);
    return (lanes)_mm256_maskload_epi64((const long long *)x.words + (ptrdiff_t)start, (__m256i)signs);
}

TRI_INLINE lanes multiply_halves(lanes a, lanes b)
{
    return (lanes)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

#include "kernel/generic/sequence_loops.inc"
#include "kernel/generic/sequence_short.inc"

const tri_sequence_kernels tri_sequence_avx2 = {largest, shift_above, weigh, convolve_short};
