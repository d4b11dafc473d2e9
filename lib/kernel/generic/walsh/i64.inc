/* Elements of type int64_t, computed unsigned so that they wrap. Follows a back end's lanes.h. */
#ifndef TRI_KERNEL_GENERIC_WALSH_I64_INC
#define TRI_KERNEL_GENERIC_WALSH_I64_INC

#include "kernel/walsh.h"

typedef uint64_t element;
typedef int64_t lane_word;
typedef element vec __attribute__((vector_size(VECTOR_BYTES)));

#include "kernel/generic/walsh/vector.inc"

/* The floor of (a + b) / 2, signed, without forming a + b. */
TRI_INLINE vec mean(vec a, vec b)
{
    return (a & b) + (vec)((lanes)(a ^ b) >> 1);
}

TRI_INLINE vec negated_in(lanes mask, vec v)
{
    return (v ^ (vec)mask) - (vec)mask;
}

TRI_INLINE void butterfly(vec *a, vec *b, tri_pair_rule rule)
{
    const vec first = rule == TRI_PAIR_MEAN ? mean(*a, *b) : *a + *b;
    *b = (rule == TRI_PAIR_MEAN ? first : *a) - *b;
    *a = first;
}

TRI_INLINE vec lane_butterflies(vec v, vec partners, lanes seconds, tri_pair_rule rule)
{
    return rule == TRI_PAIR_MEAN ? mean(v, partners) - (v & (vec)seconds) : partners + negated_in(seconds, v);
}

#endif
