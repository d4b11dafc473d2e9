/* Transforms on AVX-512 with IFMA. */
#include "kernel/avx512/ntt_pack.h"
#include "kernel/avx512ifma/ntt_digits.h"
#include "kernel/avx512ifma/ntt_leaves.h"
#include "kernel/generic/ntt/passes.inc"
#include "kernel/generic/ntt/row_passes.inc"

#include "kernel/generic/ntt/numbers.inc"

const tri_ntt_kernels tri_ntt_avx512ifma = TRI_NTT_TABLE;
const tri_row_kernels tri_rows_avx512ifma = TRI_ROW_TABLE(&tri_ntt_avx512ifma);
