/* Two power series with positive terms, so that every truncation errs downwards. */
#include "mod/logarithm.h"

#include "mod/arith.h"

/* Term j is 2^63 / ((2j + 1) ln 2), rounded down. */
static const uint64_t log_terms[] = {0xb8aa3b295c17f0bb, 0x3d8e13b87407fae9, 0x24eed8a1df37fcf2, 0x1a61762a7aded93f,
                                     0x1484b13d7c02a8f8, 0x10c9a84994022d28, 0x0e347ab4698bb00e, 0x0c4f9d8b4a67fefb,
                                     0x0adcd64dba1f86a1, 0x09b81e0fa687ff32, 0x08cb27637e4a486a, 0x080766bf04010a77,
                                     0x0762f8205fd7ff63, 0x06d6e5bf29563852, 0x065e2559b3ba3470, 0x05f4f9a67ed77b60,
                                     0x05988d6ddc00b9b8, 0x0546b13bb22c91d9, 0x04fdae926a45d612, 0x04bc28e6cdd93aaf,
                                     0x048107afd689f323};

/* Term j is 2^63 (ln 2)^j / j!, rounded down. */
static const uint64_t exp_terms[] = {0x8000000000000000, 0x58b90bfbe8e7bcd5, 0x1ebfbdff82c58ea8, 0x071ac235c1282fe2,
                                     0x013b2ab6fba4e772, 0x002bb0ffcf14ce62, 0x00050c244be1b1e1, 0x00007ff2ff1622c3,
                                     0x00000b160111d2e4, 0x000000da929e9caf, 0x0000000f267a8ac5, 0x00000000f465639a,
                                     0x000000000e1deb28, 0x0000000000c0b0c9, 0x0000000000098a4b, 0x00000000000070db,
                                     0x00000000000004e3, 0x0000000000000033, 0x0000000000000001, 0x0000000000000000};

/* The sum of terms[j] (x / 2^64)^j for j <= last. */
static uint64_t series(const uint64_t *terms, unsigned last, uint64_t x)
{
    uint64_t sum = terms[last];
    while (last-- > 0)
        sum = terms[last] + tri_mul_high(sum, x);
    return sum;
}

/* log2(y) = 2 atanh(z) / ln 2 for z = (y - 1) / (y + 1) < 1/3, so each term adds over three bits. */
uint64_t tri_log2_fraction(uint64_t x, unsigned bits)
{
    const uint64_t above_one = x - (UINT64_C(1) << 63);
    const uint64_t z = (uint64_t)(((tri_u128)above_one << 63) / (x / 2 + (UINT64_C(1) << 62) + x % 2));
    return (uint64_t)((tri_u128)series(log_terms, bits / 3, tri_mul_high(z, z)) * z >> 62);
}

uint64_t tri_exp2_fraction(uint64_t f, unsigned bits)
{
    return series(exp_terms, bits / 4 + 4, f);
}
