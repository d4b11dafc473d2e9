/* The Walsh and Haar kernels for doubles. */
#include "kernel/neon/lanes.h"

#include "kernel/walsh/f64.h"

#include "kernel/walsh/table.h"

const tri_walsh_kernels tri_walsh_f64_neon = WALSH_KERNELS;
