/* Knuth's long division, with each quotient limb estimated through a reciprocal. B is 2^64.
 *
 * d has two or more limbs and its top bit set, and `reciprocal` is tri_reciprocal_2 of its top two. Nothing here polls.
 */
#ifndef TRI_LIMBS_DIV_ROWS_H
#define TRI_LIMBS_DIV_ROWS_H

#include "core/base.h"

/* q = w / d in qn limbs unless q is NULL, for a w of qn + dn limbs that is below d B^qn. The remainder is left in w. */
void tri_nat_divide_rows(tri_limb *q, size_t qn, tri_limb *w, const tri_limb *d, size_t dn, tri_limb reciprocal);

/* The same quotient in about half the work, since its limb i needs only the top i + 2 of d. True if
 * it is surely right, and then the remainder is not zero. w's lowest dn - 2 limbs are not read, and the rest is spoilt.
 */
bool tri_nat_divide_by_top(tri_limb *q, size_t qn, tri_limb *w, const tri_limb *d, size_t dn, tri_limb reciprocal);

#endif
