/* The Walsh and Haar kernels for integers. */
#include "kernel/avx2/lanes.h"

#include "kernel/walsh/i64.h"

#include "kernel/walsh/table.h"

const tri_walsh_kernels tri_walsh_i64_avx2 = WALSH_KERNELS;
