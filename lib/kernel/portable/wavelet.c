/* The wavelet kernels. */
#include "kernel/portable/lanes.h"

#include "kernel/generic/wavelet.inc"

const tri_wavelet_kernels tri_wavelet_portable = {analyse, synthesise};
