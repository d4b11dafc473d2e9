/* What follows from a base: its constants, sizes, and valid digits. */
#include "limbs/radix/radix.h"

#include "core/parallel.h"

#include <stdatomic.h>

enum { VALIDATE_BLOCK = 64, DIGITS_A_TASK = 1 << 19 };

/* floor(log2(k) 2^TRI_LOG_POINT) for k = 3, 5, ..., 35. */
static const uint64_t odd_logs[] = {0x6570068e7ef5a1e,  0x949a784bcd1b8af,  0xb3abb3faa02166c,  0xcae00d1cfdeb43c,
                                    0xdd6753e032ea0ef,  0xecd4011c8f11979,  0xfa0a7eda4c112ce,  0x10598fdbeb244c59,
                                    0x10fde0b5c8134051, 0x1191bba891f1708b, 0x121820a01ac754cb, 0x12934f0979a3715f,
                                    0x1305013ab7ce0e5b, 0x136e9291eaa65b49, 0x13d118d66c4d4e55, 0x142d75a6eb1dfb0e,
                                    0x148462c466d3cf1c};

/* Base ten is written out, since deriving its constants would take half of a short number's time. */
static const tri_radix decimal = {10, 5, 1, 19, UINT64_C(10000000000000000000), UINT64_C(957480584338350848)};

tri_radix tri_radix_of(unsigned base)
{
    if (base == 10)
        return decimal;
    const unsigned twos = (unsigned)__builtin_ctz(base);
    tri_radix radix = {base, base >> twos, twos, 1, base, (uint64_t)twos << TRI_LOG_POINT};
    if (radix.odd == 1)
        return radix;
    radix.log += odd_logs[radix.odd / 2 - 1];
    radix.log += radix.log >> 45;
    for (tri_limb next; !__builtin_mul_overflow(radix.chunk_base, (tri_limb)base, &next); radix.chunk_digits++)
        radix.chunk_base = next;
    return radix;
}

size_t tri_radix_digits(const tri_radix *radix, uint64_t bits)
{
    if (radix->odd == 1)
        return tri_max(tri_ceil_div(bits, radix->twos), 1);
    const uint64_t low_log = radix->log - (radix->log >> 44);
    return (size_t)(((tri_u128)bits << TRI_LOG_POINT) / low_log) + 1;
}

/* With a constant count, the compiler does this in vectors. */
TRI_INLINE bool all_valid(const char *digits, size_t count, unsigned char numerals, unsigned char letters)
{
    unsigned char bad = 0;
    for (size_t i = 0; i < count; i++) {
        const unsigned char c = (unsigned char)digits[i];
        bad |= (unsigned char)((unsigned char)(c - '0') >= numerals) & ((unsigned char)((c | 32) - 'a') >= letters);
    }
    return bad == 0;
}

static bool are_digits(const tri_radix *radix, const char *digits, size_t count)
{
    const unsigned char numerals = (unsigned char)tri_min(radix->base, 10);
    const unsigned char letters = (unsigned char)(radix->base - numerals);
    size_t i = 0;
    for (; count - i >= VALIDATE_BLOCK; i += VALIDATE_BLOCK) {
        if (!all_valid(digits + i, VALIDATE_BLOCK, numerals, letters))
            return false;
    }
    return all_valid(digits + i, count - i, numerals, letters);
}

typedef struct {
    const tri_radix *radix;
    const char *digits;
    size_t count;
    atomic_bool bad;
} validation;

static void validate_task(void *argument, size_t index, unsigned worker)
{
    (void)worker;
    validation *all = argument;
    const size_t start = index * DIGITS_A_TASK;
    if (!all->bad && !are_digits(all->radix, all->digits + start, tri_min(DIGITS_A_TASK, all->count - start)))
        all->bad = true;
}

tri_status tri_radix_validate(tri_ctx *ctx, const tri_radix *radix, const char *digits, size_t count)
{
    if (count <= DIGITS_A_TASK)
        return are_digits(radix, digits, count) ? TRI_OK : TRI_ERR_SYNTAX;
    validation all = {radix, digits, count, false};
    const tri_status status =
        tri_parallel(ctx, ctx->threads, "reading digits", tri_ceil_div(count, DIGITS_A_TASK), validate_task, &all);
    return all.bad ? TRI_ERR_SYNTAX : status;
}
