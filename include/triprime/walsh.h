#ifndef TRIPRIME_WALSH_H
#define TRIPRIME_WALSH_H

#include "core.h"

#endif
