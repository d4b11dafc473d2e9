/* The Walsh and Haar kernels for doubles. */
#include "kernel/avx512/lanes.h"

#include "kernel/generic/walsh/f64.inc"

#include "kernel/generic/walsh/table.inc"

const tri_walsh_kernels tri_walsh_f64_avx512 = WALSH_KERNELS;
