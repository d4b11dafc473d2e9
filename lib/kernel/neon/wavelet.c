/* The wavelet kernels. */
#include "kernel/neon/lanes.h"

#include "kernel/wavelet/filters.h"

const tri_wavelet_kernels tri_wavelet_neon = {analyse, synthesise};
