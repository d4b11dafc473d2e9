/* The Walsh and Haar kernels for doubles. */
#include "kernel/portable/lanes.h"

#include "kernel/walsh/f64.h"

#include "kernel/walsh/table.h"

const tri_walsh_kernels tri_walsh_f64_portable = WALSH_KERNELS;
