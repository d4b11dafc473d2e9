/* The wavelet kernels. */
#include "kernel/avx2/lanes.h"

#include "kernel/generic/wavelet.inc"

const tri_wavelet_kernels tri_wavelet_avx2 = {analyse, synthesise};
