/* The wavelet kernels. */
#include "kernel/avx512/lanes.h"

#include "kernel/generic/wavelet.inc"

const tri_wavelet_kernels tri_wavelet_avx512 = {analyse, synthesise};
