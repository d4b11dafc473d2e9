/* Loads, stores and shuffles of `vec`, a vector of `element`, in the vector extension of gcc and clang.
 * Follows the definitions of those two types, and of `lane_word`, the signed integer of an element's size.
 */
#ifndef TRI_KERNEL_GENERIC_WALSH_VECTOR_INC
#define TRI_KERNEL_GENERIC_WALSH_VECTOR_INC

#include <string.h>

enum { LANES = VECTOR_BYTES / sizeof(element), LANE_BITS = (LANES > 1) + (LANES > 2) + (LANES > 4) + (LANES > 8) };

/* A number for each lane: an index, or a mask of all ones or none. */
typedef lane_word lanes __attribute__((vector_size(VECTOR_BYTES)));

/* Goes before a loop over registers, whose arrays must not end up in memory. With a sanitizer's checks in every copy,
 * clang would take minutes. */
#if defined(TRI_SANITIZED)
#define UNROLLED
#elif defined(__clang__)
#define UNROLLED _Pragma("clang loop unroll(full)")
#else
#define UNROLLED _Pragma("GCC unroll 16")
#endif

TRI_INLINE vec load(const element *x)
{
    vec v;
    memcpy(&v, x, sizeof v);
    return (vec)in_register((vec_f64)v);
}

TRI_INLINE void store(element *x, vec v)
{
    memcpy(x, &v, sizeof v);
}

/* The first min(count, LANES) elements; the other lanes are zero. */
TRI_INLINE vec load_some(const element *x, size_t count)
{
    if (count >= LANES)
        return load(x);
    element part[LANES] = {0};
    memcpy(part, x, count % LANES * sizeof *x);
    return load(part);
}

TRI_INLINE void store_some(element *x, vec v, size_t count)
{
    if (count >= LANES) {
        store(x, v);
    } else {
        element part[LANES];
        store(part, v);
        memcpy(x, part, count % LANES * sizeof *x);
    }
}

TRI_INLINE lanes lane_numbers(void)
{
    static const int8_t counting[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    int8_t numbers __attribute__((vector_size(LANES)));
    memcpy(&numbers, counting, sizeof numbers);
    return __builtin_convertvector(numbers, lanes);
}

TRI_INLINE vec choose(lanes mask, vec where_set, vec elsewhere)
{
    return (vec)((mask & (lanes)where_set) | (~mask & (lanes)elsewhere));
}

/* Lane i is element index[i] of a followed by b. A constant index compiles to the machine's own shuffles. */
TRI_INLINE vec shuffle(vec a, vec b, lanes index)
{
#ifdef __clang__
    return choose(index < LANES, __builtin_shufflevector(a, index), __builtin_shufflevector(b, index));
#else
    return __builtin_shuffle(a, b, index);
#endif
}

/* Lane i is lane i ^ bits of v. */
TRI_INLINE vec flipped(vec v, int bits)
{
    return shuffle(v, v, lane_numbers() ^ (lane_word)bits);
}

TRI_INLINE vec reversed(vec v)
{
    return flipped(v, LANES - 1);
}

/* (a, b) becomes their even elements and their odd elements. */
TRI_INLINE void unzip(vec *a, vec *b)
{
    const vec evens = shuffle(*a, *b, lane_numbers() * 2);
    *b = shuffle(*a, *b, lane_numbers() * 2 + 1);
    *a = evens;
}

TRI_INLINE void zip(vec *a, vec *b)
{
    const lanes index = (lane_numbers() >> 1) + (lane_numbers() & 1) * (lane_word)LANES;
    const vec low = shuffle(*a, *b, index);
    *b = shuffle(*a, *b, index + LANES / 2);
    *a = low;
}

/* Swaps the lanes of a whose number has `bit` with the lanes of b whose number has not: a step of a transposition. */
TRI_INLINE void exchange(vec *a, vec *b, int bit)
{
    const lane_word step = (lane_word)bit;
    const lanes index = lane_numbers() + (((lane_numbers() & step) != 0) & (LANES - step));
    const vec low = shuffle(*a, *b, index);
    *b = shuffle(*a, *b, index + step);
    *a = low;
}

#endif
