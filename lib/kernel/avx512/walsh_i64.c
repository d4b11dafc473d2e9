/* The Walsh and Haar kernels for integers. */
#include "kernel/avx512/lanes.h"

#include "kernel/generic/walsh/i64.inc"

#include "kernel/generic/walsh/table.inc"

const tri_walsh_kernels tri_walsh_i64_avx512 = WALSH_KERNELS;
