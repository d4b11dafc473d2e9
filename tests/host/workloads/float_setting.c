/* C has no way to flush to zero, so this goes to the control register. */
#include "float_setting.h"

#include <fenv.h>

#if defined(__x86_64__)
enum { FLUSH_TO_ZERO = 0x8040, RAISED_FLAGS = 0x3f }; /* results and inputs */

static uint64_t read_control(void)
{
    uint32_t control;
    __asm__ volatile("stmxcsr %0" : "=m"(control));
    return control & ~(uint32_t)RAISED_FLAGS;
}

static void flush_to_zero(void)
{
    const uint32_t control = (uint32_t)read_control() | FLUSH_TO_ZERO;
    __asm__ volatile("ldmxcsr %0" : : "m"(control));
}
#elif defined(__aarch64__)
enum { FLUSH_TO_ZERO = 1 << 24 };

static uint64_t read_control(void)
{
    uint64_t control;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    return control;
}

static void flush_to_zero(void)
{
    __asm__ volatile("msr fpcr, %0" : : "r"(read_control() | FLUSH_TO_ZERO));
}
#else
static uint64_t read_control(void)
{
    return 0;
}

static void flush_to_zero(void)
{
}
#endif

void use_float_setting(int number)
{
    static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    fesetenv(FE_DFL_ENV);
    fesetround(modes[number % 4]);
    if (number / 4 == 1)
        flush_to_zero();
#ifdef __GLIBC__
    if (number == FLOAT_SETTINGS - 1)
        feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
#endif
}

void trap_every_exception(void)
{
    feclearexcept(FE_ALL_EXCEPT);
#ifdef __GLIBC__
    feenableexcept(FE_ALL_EXCEPT);
#endif
}

uint64_t float_setting_bits(void)
{
    return read_control() << 32 | (uint32_t)fegetround();
}
