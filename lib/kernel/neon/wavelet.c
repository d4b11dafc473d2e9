/* The wavelet kernels. */
#include "kernel/neon/lanes.h"

#include "kernel/generic/wavelet.inc"

const tri_wavelet_kernels tri_wavelet_neon = {analyse, synthesise};
