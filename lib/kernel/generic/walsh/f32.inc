/* Elements of type float. Follows a back end's lanes.h. */
#ifndef TRI_KERNEL_GENERIC_WALSH_F32_INC
#define TRI_KERNEL_GENERIC_WALSH_F32_INC

typedef float element;
typedef int32_t lane_word;
typedef vec_f32 vec;

TRI_INLINE vec multiply_add(vec a, vec b, vec c)
{
    return multiply_add_f32(a, b, c);
}

#include "kernel/generic/walsh/real.inc"

#endif
