/* The wavelet kernels. */
#include "kernel/avx512/lanes.h"

#include "kernel/wavelet/filters.h"

const tri_wavelet_kernels tri_wavelet_avx512 = {analyse, synthesise};
