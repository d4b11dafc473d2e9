/* The floating-point mode that the float trick needs on x86. */
#ifndef TRI_KERNEL_AVX2_NTT_MODE_H
#define TRI_KERNEL_AVX2_NTT_MODE_H

#include <immintrin.h>
#include <stdint.h>

static uint64_t begin(void)
{
    enum { NEAREST_WITHOUT_TRAPS = 0x1f80, FLAGS = 0x3f };
    const unsigned saved = _mm_getcsr();
    if ((saved & ~(unsigned)FLAGS) != NEAREST_WITHOUT_TRAPS)
        _mm_setcsr(NEAREST_WITHOUT_TRAPS);
    return saved;
}

static void end(uint64_t saved)
{
    if (_mm_getcsr() != saved)
        _mm_setcsr((unsigned)saved);
}

#endif
