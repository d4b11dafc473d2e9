/* Elements of type double. Follows a back end's lanes.h. */
#ifndef TRI_KERNEL_GENERIC_WALSH_F64_INC
#define TRI_KERNEL_GENERIC_WALSH_F64_INC

typedef double element;
typedef int64_t lane_word;
typedef vec_f64 vec;

TRI_INLINE vec multiply_add(vec a, vec b, vec c)
{
    return multiply_add_f64(a, b, c);
}

#include "kernel/generic/walsh/real.inc"

#endif
