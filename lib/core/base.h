/* Small things that every folder uses. */
#ifndef TRI_CORE_BASE_H
#define TRI_CORE_BASE_H

#include "core/exact_float.h"

#include <triprime/core.h>

/* Contracts inside the library are asserted in a debug build (--enable-debug) only. */
#ifdef TRI_DEBUG
#include <assert.h>
#define TRI_ASSERT(condition) assert(condition)
#else
#define TRI_ASSERT(condition) ((void)(false && (condition)))
#endif

/* For kernels' building blocks, whose constant arguments must fold and whose vectors must stay in registers.
 * Unoptimised or under a sanitizer they would not, and forced copies would only cost stack and compile time. */
#if defined(__OPTIMIZE__) && !defined(TRI_SANITIZED)
#define TRI_INLINE static inline __attribute__((always_inline))
#else
#define TRI_INLINE static inline
#endif

__extension__ typedef unsigned __int128 tri_u128;
__extension__ typedef __int128 tri_i128;

static inline size_t tri_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t tri_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

static inline size_t tri_ceil_div(size_t a, size_t b)
{
    return a / b + (a % b != 0);
}

static inline size_t tri_round_up(size_t a, size_t multiple)
{
    return tri_ceil_div(a, multiple) * multiple;
}

/* 0 for 0. */
static inline unsigned tri_bit_length(uint64_t x)
{
    return x == 0 ? 0 : 64 - (unsigned)__builtin_clzll(x);
}

/* The least k with 2^k >= x, for x >= 1. */
static inline unsigned tri_ceil_log2(uint64_t x)
{
    return tri_bit_length(x - 1);
}

static inline bool tri_is_power_of_two(uint64_t x)
{
    return x != 0 && (x & (x - 1)) == 0;
}

/* Converts between a word and its image in memory with the least significant byte first, either way. */
static inline uint64_t tri_little_endian(uint64_t x)
{
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(x) : x;
}

/* Whether two ranges of bytes share one. An empty range shares none. */
static inline bool tri_overlap(const void *a, size_t a_bytes, const void *b, size_t b_bytes)
{
    const uintptr_t x = (uintptr_t)a, y = (uintptr_t)b;
    return x < y + b_bytes && y < x + a_bytes && a_bytes != 0 && b_bytes != 0;
}

#endif
