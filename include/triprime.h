/* triprime: exact multiplication of huge integers. This header includes all the others but triprime/mpi.h. */
#ifndef TRIPRIME_H
#define TRIPRIME_H

#include "triprime/core.h"
#include "triprime/int.h"
#include "triprime/limbs.h"
#include "triprime/mod.h"
#include "triprime/ntt.h"
#include "triprime/ranks.h"
#include "triprime/walsh.h"
#include "triprime/wavelet.h"

#endif
