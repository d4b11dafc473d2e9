/* The float-trick product. */
#include "mod/arith.h"

#include <fenv.h>

/* Whether an inexact long double would raise SIGFPE. Reading the x87 control word takes next to no time. */
static bool inexact_traps(void)
{
#if defined(__x86_64__)
    uint16_t control;
    __asm__ volatile("fnstcw %0" : "=m"(control) : : "memory");
    return (control & FE_INEXACT) == 0;
#elif defined(__GLIBC__)
    return (fegetexcept() & FE_INEXACT) != 0;
#else
    return false;
#endif
}

/* a + b / c, which may be inexact, and yet never traps. */
static long double add_quotient(long double a, long double b, long double c)
{
    fenv_t saved;
    const bool held = inexact_traps() && feholdexcept(&saved) == 0;
    const volatile long double divisor = c, result = a + b / divisor;
    if (held)
        (void)fesetenv(&saved);
    return result;
}

/* Measured, because an x87 unit can be set to 53 bits, and an emulated one may have no more. */
uint64_t tri_float_modulus_limit(void)
{
    return (uint64_t)1 << (add_quotient(1, 1, 0x1p63L) - 1 == 0x1p-63L ? 62 : 50);
}

tri_status tri_float_modulus_init(tri_float_modulus *modulus, uint64_t m)
{
    if (modulus == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    if (m >= tri_float_modulus_limit())
        return TRI_ERR_TOO_LARGE;
    *modulus = (tri_float_modulus){.reciprocal = add_quotient(0, 1, (long double)m), .m = m};
    return TRI_OK;
}

/* The quotient is below 2^62, and in any rounding mode each step errs by less than a unit in its last place. The
 * reciprocal and the product a * b cost 1/2 each, the second product and the sum 1/4 each, and rounding to an integer
 * 1/2. So the remainder lies within (-2m, 2m), and fits a signed word. With 53 bits and 2^50 the errors are halved. */
uint64_t tri_float_modulus_mul(const tri_float_modulus *modulus, uint64_t a, uint64_t b)
{
    const uint64_t m = modulus->m, x = tri_reduced(a, m), y = tri_reduced(b, m);
    if (inexact_traps())
        return (uint64_t)((tri_u128)x * y % m);
    const int64_t quotient = (int64_t)((long double)(int64_t)x * (long double)(int64_t)y * modulus->reciprocal + 0.5L);
    uint64_t rest = x * y - (uint64_t)quotient * m;
    rest += rest >> 63 != 0 ? 2 * m : 0;
    return rest - (rest >= m ? m : 0);
}
