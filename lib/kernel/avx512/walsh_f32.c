/* The Walsh and Haar kernels for floats. */
#include "kernel/avx512/lanes.h"

#include "kernel/walsh/f32.h"

#include "kernel/walsh/table.h"

const tri_walsh_kernels tri_walsh_f32_avx512 = WALSH_KERNELS;
