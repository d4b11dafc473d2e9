/* The float-trick product. */
#include "mod/arith.h"

/* Measured, because an x87 unit can be set to 53 bits, and an emulated one may have no more. */
uint64_t tri_float_modulus_limit(void)
{
    const volatile long double last_bit = 0x1p-63L, sum = 1 + last_bit;
    return (uint64_t)1 << (sum - 1 == last_bit ? 62 : 50);
}

tri_status tri_float_modulus_init(tri_float_modulus *modulus, uint64_t m)
{
    if (modulus == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    if (m >= tri_float_modulus_limit())
        return TRI_ERR_TOO_LARGE;
    *modulus = (tri_float_modulus){.reciprocal = 1 / (long double)m, .m = m};
    return TRI_OK;
}

/* The quotient is below 2^62, and in any rounding mode each step errs by less than a unit in its last place. The
 * reciprocal and the product a * b cost 1/2 each, the second product and the sum 1/4 each, and rounding to an integer
 * 1/2. So the remainder lies within (-2m, 2m), and fits a signed word. With 53 bits and 2^50 the errors are halved. */
uint64_t tri_float_modulus_mul(const tri_float_modulus *modulus, uint64_t a, uint64_t b)
{
    const uint64_t m = modulus->m, x = tri_reduced(a, m), y = tri_reduced(b, m);
    const int64_t quotient = (int64_t)((long double)(int64_t)x * (long double)(int64_t)y * modulus->reciprocal + 0.5L);
    uint64_t rest = x * y - (uint64_t)quotient * m;
    rest += rest >> 63 != 0 ? 2 * m : 0;
    return rest - (rest >= m ? m : 0);
}
