/* Hides the library's floating-point arithmetic from the host, whatever its rounding mode, traps and flags.
 *
 * The compiler keeps only memory accesses between the two calls, so guarded work must load its operands and store its
 * results there. Estimates need no guard: see core/estimate.h. */
#ifndef TRI_CORE_FLOAT_GUARD_H
#define TRI_CORE_FLOAT_GUARD_H

#include "core/base.h"

#if defined(__x86_64__)
/* Sets rounding to nearest, and masks every trap. */
static inline uint64_t tri_float_begin(void)
{
    enum { FLAGS = 0x3f };
    static const uint32_t nearest_without_traps = 0x1f80;
    uint32_t saved;
    __asm__ volatile("stmxcsr %0" : "=m"(saved) : : "memory");
    if (__builtin_expect((saved & ~(uint32_t)FLAGS) != nearest_without_traps, 0))
        __asm__ volatile("ldmxcsr %0" : : "m"(nearest_without_traps) : "memory");
    return saved;
}

/* Restores the settings and the flags. Writing the register costs less than reading it to see whether it changed. */
static inline void tri_float_end(uint64_t saved)
{
    const uint32_t control = (uint32_t)saved;
    __asm__ volatile("ldmxcsr %0" : : "m"(control) : "memory");
}
#elif defined(__aarch64__)
/* FPCR, whose zero means rounding to nearest without traps, in the low half; the flags of FPSR in the high half. */
static inline uint64_t tri_float_begin(void)
{
    uint64_t control, flags;
    __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr" : "=r"(control), "=r"(flags) : : "memory");
    if (control != 0)
        __asm__ volatile("msr fpcr, xzr" : : : "memory");
    return control | flags << 32;
}

static inline void tri_float_end(uint64_t saved)
{
    if ((saved & UINT32_MAX) != 0)
        __asm__ volatile("msr fpcr, %0" : : "r"(saved & UINT32_MAX) : "memory");
    __asm__ volatile("msr fpsr, %0" : : "r"(saved >> 32) : "memory");
}
#endif

#endif
