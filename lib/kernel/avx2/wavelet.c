/* The wavelet kernels. */
#include "kernel/avx2/lanes.h"

#include "kernel/wavelet/filters.h"

const tri_wavelet_kernels tri_wavelet_avx2 = {analyse, synthesise};
