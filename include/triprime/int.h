#ifndef TRIPRIME_INT_H
#define TRIPRIME_INT_H

#include "core.h"

#endif
