/* All the kernels of kernel/walsh.h. Follows a back end's lanes.h, and then one of f64.inc, f32.inc and i64.inc. */
#ifndef TRI_KERNEL_GENERIC_WALSH_TABLE_INC
#define TRI_KERNEL_GENERIC_WALSH_TABLE_INC

#include "kernel/generic/walsh/butterflies.inc"
#include "kernel/generic/walsh/pairs.inc"
#include "kernel/generic/walsh/permutations.inc"
#include "kernel/generic/walsh/pointwise.inc"

#define WALSH_KERNELS                                                                                                  \
    {                                                                                                                  \
        .element_bytes = sizeof(element), .leaf = LEAF, .columns = columns, .leaves = leaves,                          \
        .change_signs = change_signs, .reverse_bits = reverse_bits, .gray = gray, .reverse = reverse,                  \
        .multiply = multiply, .scale = scale, .rotate = rotate, .split = split, .merge = merge                         \
    }

#endif
