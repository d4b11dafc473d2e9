/* Transforms on AVX-512 with IFMA. */
#include "kernel/avx512/ntt_leaves.h"
#include "kernel/avx512/ntt_pack.h"
#include "kernel/ntt_passes.h"

const tri_ntt_kernels tri_ntt_avx512 = TRI_NTT_TABLE;
