/* All the kernels of kernel/walsh.h. Follows a back end's lanes.h, and then one of f64.h, f32.h and i64.h. */
#ifndef TRI_KERNEL_WALSH_TABLE_H
#define TRI_KERNEL_WALSH_TABLE_H

#include "kernel/walsh/butterflies.h"
#include "kernel/walsh/pairs.h"
#include "kernel/walsh/permutations.h"
#include "kernel/walsh/pointwise.h"

#define WALSH_KERNELS                                                                                                  \
    {                                                                                                                  \
        .element_bytes = sizeof(element), .leaf = LEAF, .columns = columns, .leaves = leaves,                          \
        .change_signs = change_signs, .reverse_bits = reverse_bits, .gray = gray, .reverse = reverse,                  \
        .multiply = multiply, .scale = scale, .rotate = rotate, .split = split, .merge = merge                         \
    }

#endif
