/* The arithmetic of floating-point elements. i64.inc has the same three functions. */
#ifndef TRI_KERNEL_GENERIC_WALSH_REAL_INC
#define TRI_KERNEL_GENERIC_WALSH_REAL_INC

#include "kernel/generic/walsh/vector.inc"
#include "kernel/walsh.h"

#include <math.h>

TRI_INLINE vec broadcast(element value)
{
    vec v = {value};
    return shuffle(v, v, (lanes){0});
}

/* -1 in the mask's lanes, 1 in the others. */
TRI_INLINE vec signs_of(lanes mask)
{
    return choose(mask, broadcast(-1), broadcast(1));
}

TRI_INLINE vec scaled(vec v, tri_pair_rule rule)
{
    return rule == TRI_PAIR_SUM ? v : v * (element)(rule == TRI_PAIR_MEAN ? 0.5 : M_SQRT1_2);
}

TRI_INLINE void butterfly(vec *a, vec *b, tri_pair_rule rule)
{
    const vec sum = *a + *b;
    *b = scaled(*a - *b, rule);
    *a = scaled(sum, rule);
}

/* Butterflies within v. Each lane's partner is in `partners`, and `seconds` marks the second of each pair. */
TRI_INLINE vec lane_butterflies(vec v, vec partners, lanes seconds, tri_pair_rule rule)
{
    return scaled(multiply_add(v, signs_of(seconds), partners), rule);
}

/* Adding zero keeps a zero from turning into -0. */
TRI_INLINE vec negated_in(lanes mask, vec v)
{
    return multiply_add(v, signs_of(mask), broadcast(0));
}

#endif
