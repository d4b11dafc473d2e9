/* What follows from a base: its constants, sizes, and valid digits. */
#include "limbs/radix/radix.h"

#include "core/parallel.h"

#include <stdatomic.h>

enum { DIGITS_A_TASK = 1 << 19 };

/* Deriving these would take longer than a short number's text does. */
const tri_radix tri_radixes[] = {
    {2, 1, 1, 1, 2, 0x400000000000000, 0},
    {3, 3, 0, 40, 0xa8b8b452291fe821, 0x6570068e7ef8cd6, 0xa1849cc1a9a9e94f},
    {4, 1, 2, 1, 4, 0x800000000000000, 0},
    {5, 5, 0, 27, 0x6765c793fa10079d, 0x949a784bcd202fc, 0x6e40d1a4143dcb95},
    {6, 3, 1, 24, 0x41c21cb8e1000000, 0xa570068e7efacd6, 0x6308c91b702a7cf5},
    {7, 7, 0, 22, 0x3642798750226111, 0xb3abb3faa027041, 0x5b3064eb3aa6d389},
    {8, 1, 3, 1, 8, 0xc00000000000000, 0},
    {9, 9, 0, 20, 0xa8b8b452291fe821, 0xcae00d1cfdf19ac, 0x50c24e60d4d4f4a8},
    {10, 5, 1, 19, 0x8ac7230489e80000, 0xd49a784bcd222fc, 0x4d104d427de7fbcd},
    {11, 11, 0, 18, 0x4d28cb56c33fa539, 0xdd6753e032f0fa2, 0x4a00270775914e89},
    {12, 3, 2, 17, 0x1eca170c00000000, 0xe570068e7efccd6, 0x4768ce0d05818e13},
    {13, 13, 0, 17, 0x780c7372621bd74d, 0xecd4011c8f18fe3, 0x452e53e365907bdb},
    {14, 7, 1, 16, 0x1e39a5057d810000, 0xf3abb3faa029041, 0x433cfffb4b5aae56},
    {15, 15, 0, 16, 0x5b27ac993df97701, 0xfa0a7eda4c18fd3, 0x41867711b4f85356},
    {16, 1, 4, 1, 16, 0x1000000000000000, 0},
    {17, 17, 0, 15, 0x27b95e997e21d9f1, 0x10598fdbeb24cf25, 0x3ea16afd58b10967},
    {18, 9, 1, 15, 0x5da0e1e53c5c8000, 0x10ae00d1cfdf39ac, 0x3d64598d154dc4df},
    {19, 19, 0, 15, 0xd2ae3299c1c4aedb, 0x10fde0b5c813c840, 0x3c43c23018bb5564},
    {20, 5, 2, 14, 0x16bcc41e90000000, 0x1149a784bcd242fc, 0x3b3b9a42873069c8},
    {21, 21, 0, 14, 0x2d04b7fdd9c0ef49, 0x1191bba891f1fd18, 0x3a4898f06cf41aca},
    {22, 11, 1, 14, 0x5658597bcaa24000, 0x11d6753e032f2fa2, 0x39680b13582e7c19},
    {23, 23, 0, 14, 0xa0e2073737609371, 0x121820a01ac7e58c, 0x3897b2b751ae561b},
    {24, 3, 3, 13, 0xc29e98000000000, 0x12570068e7efecd6, 0x37d5aed131f19c99},
    {25, 25, 0, 13, 0x14adf4b7320334b9, 0x12934f0979a405f9, 0x372068d20a1ee5cb},
    {26, 13, 1, 13, 0x226ed36478bfa000, 0x12cd4011c8f1afe3, 0x3676867e5d60de2a},
    {27, 27, 0, 13, 0x383d9170b85ff80b, 0x1305013ab7cea683, 0x35d6deeb388df870},
    {28, 7, 2, 13, 0x5a3c23e39c000000, 0x133abb3faa02b041, 0x354071d61c77fa2f},
    {29, 29, 0, 13, 0x8e65137388122bcd, 0x136e9291eaa6f6bd, 0x34b260c5671b18ad},
    {30, 15, 1, 13, 0xdd41bb36d259e000, 0x13a0a7eda4c1afd3, 0x342be986572b45cd},
    {31, 31, 0, 12, 0xaee5720ee830681, 0x13d118d66c4decdd, 0x33ac61b998fbbdf3},
    {32, 1, 5, 1, 32, 0x1400000000000000, 0},
    {33, 33, 0, 12, 0x172588ad4f5f0981, 0x142d75a6eb1e9c79, 0x32bfd90114c12862},
    {34, 17, 1, 12, 0x211e44f7d02c1000, 0x14598fdbeb24ef25, 0x3251dcf6169e45f3},
    {35, 35, 0, 12, 0x2ee56725f06e5c71, 0x148462c466d4733f, 0x31e8d59f180dc631},
    {36, 9, 2, 12, 0x41c21cb8e1000000, 0x14ae00d1cfdf59ac, 0x3184648db8153e7b},
};

typedef unsigned char sixteen_bytes __attribute__((vector_size(16)));
typedef signed char sixteen_flags __attribute__((vector_size(16)));

/* The eight characters at each of two places. A flag is set for each that is no digit. */
static inline sixteen_flags find_bad(const char *first, const char *second, unsigned char numerals,
                                     unsigned char letters)
{
    uint64_t low, high;
    memcpy(&low, first, sizeof low);
    memcpy(&high, second, sizeof high);
    const sixteen_bytes c = (sixteen_bytes)(tri_two_limbs){low, high};
    return (c - '0' >= numerals) & ((c | 32) - 'a' >= letters);
}

bool tri_are_digits(const tri_radix *radix, const char *digits, size_t count)
{
    const unsigned char numerals = (unsigned char)tri_min(radix->base, 10);
    const unsigned char letters = (unsigned char)(radix->base - numerals);
    if (count < 8) {
        for (size_t i = 0; i < count; i++) {
            const unsigned char c = (unsigned char)digits[i];
            if ((unsigned char)(c - '0') >= numerals && (unsigned char)((c | 32) - 'a') >= letters)
                return false;
        }
        return true;
    }
    /* The last sixteen overlap the others. */
    sixteen_flags bad = find_bad(digits + count - tri_min(count, 16), digits + count - 8, numerals, letters);
    for (size_t i = 0; i + 16 < count; i += 16)
        bad |= find_bad(digits + i, digits + i + 8, numerals, letters);
    return (((tri_two_limbs)bad)[0] | ((tri_two_limbs)bad)[1]) == 0;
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
    if (!all->bad && !tri_are_digits(all->radix, all->digits + start, tri_min(DIGITS_A_TASK, all->count - start)))
        all->bad = true;
}

tri_status tri_radix_validate(tri_ctx *ctx, const tri_radix *radix, const char *digits, size_t count)
{
    if (count <= DIGITS_A_TASK)
        return tri_are_digits(radix, digits, count) ? TRI_OK : TRI_ERR_SYNTAX;
    validation all = {radix, digits, count, false};
    const tri_status status =
        tri_parallel(ctx, ctx->threads, "reading digits", tri_ceil_div(count, DIGITS_A_TASK), validate_task, &all);
    return all.bad ? TRI_ERR_SYNTAX : status;
}
