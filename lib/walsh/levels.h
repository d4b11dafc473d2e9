/* The order in which a Walsh transform's levels run. */
#ifndef TRI_WALSH_LEVELS_H
#define TRI_WALSH_LEVELS_H

#include "walsh/array.h"

/* All the levels of one flavour: see kernel/walsh.h. */
void tri_walsh_levels(tri_array x, tri_walsh_flavour flavour);

/* The Kronecker transform, or its inverse. */
static inline void tri_walsh_kronecker(tri_array x, bool inverse)
{
    tri_walsh_levels(x, (tri_walsh_flavour){.inverse = inverse});
}

#endif
