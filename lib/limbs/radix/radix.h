/* Natural numbers to and from digits, in bases 2 to 36. Digits come most significant first. B is 2^64. */
#ifndef TRI_LIMBS_RADIX_RADIX_H
#define TRI_LIMBS_RADIX_RADIX_H

#include "core/context.h"
#include "limbs/linear/linear.h"

enum { TRI_LOG_POINT = 58 };

/* base = odd * 2^twos. */
typedef struct {
    unsigned base, odd, twos;
    unsigned chunk_digits; /* the most digits that always fit a limb */
    tri_limb chunk_base;   /* base^chunk_digits */
    uint64_t log;          /* log2(base) 2^TRI_LOG_POINT, rounded up in about the 45th bit */
    uint64_t digits_a_bit; /* 2^64 / log2(base), rounded up; 0 for a power of two */
} tri_radix;

extern const tri_radix tri_radixes[35];

static inline const tri_radix *tri_radix_of(unsigned base)
{
    return &tri_radixes[base - 2];
}

/* At least log2(base^digits), and less than 1.1 more, while that is within TRI_MAX_LIMBS. */
static inline uint64_t tri_radix_bits(const tri_radix *radix, size_t digits)
{
    return (uint64_t)(((tri_u128)digits * radix->log + ((tri_u128)1 << TRI_LOG_POINT) - 1) >> TRI_LOG_POINT);
}

/* Whether any number of so many digits is within TRI_MAX_LIMBS. */
static inline bool tri_radix_fits(const tri_radix *radix, size_t digits)
{
    return digits <= 64 * TRI_MAX_LIMBS && tri_radix_bits(radix, digits) <= 64 * TRI_MAX_LIMBS;
}

/* The digits in a number of so many bits, or one more. 1 for 0. */
static inline size_t tri_radix_digits(const tri_radix *radix, uint64_t bits)
{
    if (radix->odd == 1)
        return (bits - (bits > 0)) / radix->twos + 1;
    return (size_t)((tri_u128)bits * radix->digits_a_bit >> 64) + 1;
}

/* Whether every character is a digit of the base, in either case. */
bool tri_are_digits(const tri_radix *radix, const char *digits, size_t count);

/* The same for a text that may be long: TRI_ERR_SYNTAX if not. */
TRI_NODISCARD tri_status tri_radix_validate(tri_ctx *ctx, const tri_radix *radix, const char *digits, size_t count);

/* The limbs that tri_nat_parse fills. */
size_t tri_nat_parse_room(const tri_ctx *ctx, const tri_radix *radix, size_t count);

/* r = the value of count >= 1 valid digits. */
TRI_NODISCARD tri_status tri_nat_parse(tri_ctx *ctx, tri_limb *r, const char *digits, size_t count,
                                       const tri_radix *radix);

/* The same with no context, for up to TRI_SHORT_DIGITS digits, in the limbs that it returns. They may have leading
 * zeros. r has room for TRI_SHORT_TEXT_LIMBS. */
enum { TRI_SHORT_DIGITS = 256, TRI_SHORT_TEXT_LIMBS = 22 };
size_t tri_nat_parse_short(tri_limb *r, const char *digits, size_t count, const tri_radix *radix);

/* Writes a < base^count in exactly `count` digits. a's top limb is not zero. */
TRI_NODISCARD tri_status tri_nat_print(tri_ctx *ctx, char *digits, size_t count, const tri_limb *a, size_t an,
                                       const tri_radix *radix);

/* Writes the first `count` digits after the point of a / 2^point. */
TRI_NODISCARD tri_status tri_nat_print_fraction(tri_ctx *ctx, char *digits, size_t count, const tri_limb *a, size_t an,
                                                uint64_t point, const tri_radix *radix);

/* The same in linear time, for a base that is a power of two. The last digit printed starts at a's bit `low`. The first
 * has no threads and no poll, and returns how many limbs it has filled. */
size_t tri_read_bits(tri_limb *r, const char *digits, size_t count, unsigned twos);
TRI_NODISCARD tri_status tri_nat_parse_bits(tri_ctx *ctx, tri_limb *r, const char *digits, size_t count, unsigned twos);
TRI_NODISCARD tri_status tri_nat_print_bits(tri_ctx *ctx, char *digits, size_t count, const tri_limb *a, size_t an,
                                            int64_t low, unsigned twos);

#endif
