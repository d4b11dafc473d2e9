#ifndef TRIPRIME_WAVELET_H
#define TRIPRIME_WAVELET_H

#include "core.h"

#endif
