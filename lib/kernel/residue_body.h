/* The residue kernel, in plain loops that the compiler vectorises for each back end. */
#ifndef TRI_KERNEL_RESIDUE_BODY_H
#define TRI_KERNEL_RESIDUE_BODY_H

#include "kernel/residue.h"

/* 3^ROWS < 2^32, so a column's sum of halves stays below 2^63. */
enum { COLUMNS = 8, ROWS = 20, BLOCK = COLUMNS * ROWS };

/* Montgomery's forms of B^j, of 2^32 * B^j, and of B^BLOCK. */
static const uint64_t low_weights[COLUMNS] = {0x0b36a3169836e8b, 0x150d626b941b0f3, 0x14274dd31a213ee,
                                              0x14c8794636a715c, 0x061f6ccbff29b32, 0x0ae0410dca29431,
                                              0x0fbdde1a419dcc6, 0x000000000000003};
static const uint64_t high_weights[COLUMNS] = {0x088ac436de05626, 0x0f850b82b250851, 0x135d21d9f982439,
                                               0x02b2d035b9f231e, 0x0a17d56bb337cdb, 0x11494c1570524a3,
                                               0x02a218e61ddacae, 0x000000300000000};
static const uint64_t block_weight = 0xf52dbf4f1e7f90;

/* From a sum of forms' multiples that is below 2^126. Taking multiples of P from the high word changes no residue. */
TRI_INLINE uint64_t reduce(tri_u128 sum)
{
    const uint64_t high = (uint64_t)(sum >> 64) % tri_check_prime.m;
    return tri_mont_reduce(&tri_check_prime, (tri_u128)high << 64 | (uint64_t)sum);
}

/* The form of a number of `rows` rows, below 2^124. */
TRI_INLINE tri_u128 weigh_rows(const tri_limb *x, size_t rows)
{
    uint64_t whole[COLUMNS] = {0}, high[COLUMNS] = {0};
#pragma GCC unroll 20
    for (size_t r = rows; r-- > 0;) {
        for (size_t j = 0; j < COLUMNS; j++) {
            whole[j] = 3 * whole[j] + x[r * COLUMNS + j];
            high[j] = 3 * high[j] + (x[r * COLUMNS + j] >> 32);
        }
    }
    tri_u128 sum = 0;
#pragma GCC unroll 8
    for (size_t j = 0; j < COLUMNS; j++)
        sum += (tri_u128)(whole[j] - (high[j] << 32)) * low_weights[j] + (tri_u128)high[j] * high_weights[j];
    return sum;
}

TRI_INLINE uint64_t residue(const tri_limb *x, size_t n)
{
    tri_u128 top = 0;
    for (; n % COLUMNS != 0; n--)
        top += (tri_u128)x[n - 1] * low_weights[(n - 1) % COLUMNS];
    uint64_t value = reduce(top), row_weight = tri_check_prime.one;
    return value;
}

#endif
