#ifndef TRIPRIME_MOD_H
#define TRIPRIME_MOD_H

#include "core.h"

#endif
