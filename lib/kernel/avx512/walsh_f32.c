/* The Walsh and Haar kernels for floats. */
#include "kernel/avx512/lanes.h"

#include "kernel/generic/walsh/f32.inc"

#include "kernel/generic/walsh/table.inc"

const tri_walsh_kernels tri_walsh_f32_avx512 = WALSH_KERNELS;
