/* Division of short numbers, on the stack, which needs no context and cannot fail. */
#ifndef TRI_LIMBS_DIV_SHORT_H
#define TRI_LIMBS_DIV_SHORT_H

#include "core/base.h"

/* The longest numerator; and the area of a quotient by a divisor below which no back end has a quicker way. */
enum { TRI_SHORT_NUMERATOR = 64, TRI_SHORT_AREA = 28 * 28 };

static inline bool tri_division_is_short(size_t an, size_t dn)
{
    return an <= TRI_SHORT_NUMERATOR && (an - dn + 1) * dn < TRI_SHORT_AREA;
}

/* q = a / d in an - dn + 1 >= 1 limbs, and the remainder in dn, for dn >= 2 and an <= TRI_SHORT_NUMERATOR. Either
 * output may be NULL or a, but not d. Returns whether there is a remainder. */
bool tri_nat_divide_short(tri_limb *q, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *d, size_t dn);

#endif
