/* The tables of the module's functions, one a file. */
#ifndef TRI_PYTHON_FUNCTIONS_H
#define TRI_PYTHON_FUNCTIONS_H

#include "call.h"

extern PyMethodDef integer_functions[], convolution_functions[], transform_functions[];

#endif
