/* The residue kernel, over the compiler's generic vectors. A back end defines RESIDUE_LANES first. */
#include "kernel/residue.h"
#include "mod/arith.h"

typedef uint64_t lanes __attribute__((vector_size(8 * RESIDUE_LANES), aligned(8), may_alias));

/* 3^ROWS < 2^32, so a column's sum of 32-bit halves stays below 2^63. */
enum { COLUMNS = 8, ROWS = 20 };

/* B^j modulo P. */
static const uint64_t weights[COLUMNS + 1] = {0x000000000000001, 0x0b36a3169836e8b, 0x150d626b941b0f3,
                                              0x14274dd31a213ee, 0x14c8794636a715c, 0x061f6ccbff29b32,
                                              0x0ae0410dca29431, 0x0fbdde1a419dcc6, 0x000000000000003};

typedef struct {
    uint64_t low_words[COLUMNS], high_words[COLUMNS];
} block_sums;

TRI_INLINE lanes row(const tri_limb *x, size_t r)
{
    return *(const lanes *)(x + r * COLUMNS);
}

/* Each column's sum of x[r] * 3^r, in two words. The low word wraps, and the sum of the limbs' high halves shows how
 * often. Two rows a step halve the chain of dependent sums. */
TRI_INLINE void sum_columns(uint64_t *low_words, uint64_t *high_words, const tri_limb *x, size_t rows)
{
    lanes wrapped = rows % 2 != 0 ? row(x, rows - 1) : (lanes){0}, highs = wrapped >> 32;
#pragma GCC unroll 10
    for (size_t pair = rows / 2; pair > 0; pair--) {
        const lanes upper = row(x, 2 * pair - 1), lower = row(x, 2 * pair - 2);
        wrapped = 9 * wrapped + (3 * upper + lower);
        highs = 9 * highs + (3 * (upper >> 32) + (lower >> 32));
    }
    const lanes lows = wrapped - (highs << 32);
    *(lanes *)low_words = wrapped;
    *(lanes *)high_words = (highs + (lows >> 32)) >> 32;
}

TRI_INLINE void sum_block(block_sums *sums, const tri_limb *x, size_t rows)
{
    for (size_t j = 0; j < COLUMNS; j += RESIDUE_LANES)
        sum_columns(sums->low_words + j, sums->high_words + j, x + j, rows);
}

/* A number below 2^125 that is congruent to above * 3^rows plus a block. */
TRI_INLINE tri_u128 append_block(tri_u128 above, const block_sums *sums, size_t rows)
{
    uint64_t scale = 1;
#pragma GCC unroll 20
    for (size_t r = 0; r < rows; r++)
        scale *= 3;
    tri_u128 sum = (tri_u128)(uint64_t)above * scale +
                   (tri_u128)(uint64_t)(above >> 64) * tri_mulmod(weights[1], scale, TRI_CHECK_PRIME);
#pragma GCC unroll 8
    for (size_t j = 0; j < COLUMNS; j++)
        sum += (tri_u128)sums->low_words[j] * weights[j] + (tri_u128)sums->high_words[j] * weights[j + 1];
    return sum;
}

/* Takes the blocks from the top down, by Horner's rule. Each is appended one turn after it is summed, so that its sums
 * have reached memory by the time that they are read. */
TRI_INLINE uint64_t residue(const tri_limb *x, size_t n)
{
    const size_t rows = n / COLUMNS;
    tri_u128 sum = 0;
    for (size_t j = 0; j < n % COLUMNS; j++)
        sum += (tri_u128)x[rows * COLUMNS + j] * weights[j];
    if (rows == 0)
        return (uint64_t)(sum % TRI_CHECK_PRIME);
    block_sums sums[2];
    size_t block = rows / ROWS;
    sum_block(&sums[0], x + block * ROWS * COLUMNS, rows % ROWS);
    sum = append_block(sum, &sums[0], rows % ROWS);
    for (size_t b = block + 1; b-- > 0;) {
        if (b > 0)
            sum_block(&sums[b % 2], x + (b - 1) * ROWS * COLUMNS, ROWS);
        if (b < block)
            sum = append_block(sum, &sums[(b + 1) % 2], ROWS);
    }
    return (uint64_t)(sum % TRI_CHECK_PRIME);
}
