#ifndef TRIPRIME_NTT_H
#define TRIPRIME_NTT_H

#include "core.h"

#endif
