/* The wavelet kernels. */
#include "kernel/portable/lanes.h"

#include "kernel/wavelet/filters.h"

const tri_wavelet_kernels tri_wavelet_portable = {analyse, synthesise};
