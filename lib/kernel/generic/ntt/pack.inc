/* Limbs to coefficients and back, a word at a time. */
#ifndef TRI_KERNEL_GENERIC_NTT_PACK_INC
#define TRI_KERNEL_GENERIC_NTT_PACK_INC

#include "kernel/ntt.h"

static void unpack(uint64_t *words, const tri_limb *limbs, size_t count, unsigned width)
{
    const uint64_t mask = UINT64_MAX >> (64 - width);
    for (size_t i = 0, bit = 0; i < count; i++, bit += width) {
        const tri_limb *at = limbs + bit / 64;
        words[i] = (at[0] >> (bit % 64) | at[1] << 1 << (~bit % 64)) & mask;
    }
}

static void pack(tri_limb *limbs, const uint64_t *words, size_t count, unsigned width)
{
    for (size_t at = 0, i = 0, used = 0; at < count / TRI_BLOCK * width; at++) {
        limbs[at] = words[i] >> used | words[i + 1] << (width - used);
        used += 64 - width;
        if (used > width) /* a third coefficient reaches into the limb */
            limbs[at] |= words[i + 2] << (64 + width - used);
        i += used >= width ? 2 : 1;
        used -= used >= width ? width : 0;
    }
}

#endif
