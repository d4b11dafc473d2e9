/* The Walsh and Haar kernels for doubles. */
#include "kernel/avx512/lanes.h"

#include "kernel/walsh/f64.h"

#include "kernel/walsh/table.h"

const tri_walsh_kernels tri_walsh_f64_avx512 = WALSH_KERNELS;
