/* All the kernels of kernel/walsh.h. Follows a back end's lanes.h, and then one of f64.h, f32.h and i64.h. */
#ifndef TRI_KERNEL_WALSH_TABLE_H
#define TRI_KERNEL_WALSH_TABLE_H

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
