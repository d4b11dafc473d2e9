/* Defines one of GMP's functions, given
 *
 *     static outcome take_NAME(const gmp *g, PARAMETERS);
 *
 * `bound` is a quick upper bound on the size that the threshold of `kind` applies to. Below the threshold the call goes
 * to GMP by a jump, after one comparison. Otherwise take_NAME looks closer, and takes it or declines.
 *
 * These are macros because each function has its own parameters, and must read its own return address. */
#ifndef ACCELERATOR_ENTRY_H
#define ACCELERATOR_ENTRY_H

#include "../call.h"
#include "../routing/route.h"

#define UNPACK(...) __VA_ARGS__

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define DEFINE_GATE(type, give, name, index, parameters, arguments)                                                    \
    static type gate##index##_##name parameters                                                                        \
    {                                                                                                                  \
        give weigh_##name(UNPACK arguments, &gmp_records[index]);                                                      \
    }

#define DEFINE_ENTRY(type, give, result, name, kind, bound, parameters, arguments)                                     \
    static __attribute__((noinline)) type weigh_##name(UNPACK parameters, const void *caller)                          \
    {                                                                                                                  \
        const gmp *own = route(caller, GMP_##name);                                                                    \
        const outcome o = own->known && is_large(kind, bound) ? take_##name(own, UNPACK arguments) : declined;         \
        if (o.taken)                                                                                                   \
            return result;                                                                                             \
        give((type(*) parameters)own->functions[GMP_##name]) arguments;                                                \
    }                                                                                                                  \
    DEFINE_GATE(type, give, name, 0, parameters, arguments)                                                            \
    DEFINE_GATE(type, give, name, 1, parameters, arguments)                                                            \
    DEFINE_GATE(type, give, name, 2, parameters, arguments)                                                            \
    DEFINE_GATE(type, give, name, 3, parameters, arguments)                                                            \
    any_function *const name##_gates[GATE_COUNT] = {(any_function *)gate0_##name, (any_function *)gate1_##name,        \
                                                    (any_function *)gate2_##name, (any_function *)gate3_##name};       \
    TRI_API type __g##name parameters;                                                                                 \
    __attribute__((aligned(64))) type __g##name parameters                                                             \
    {                                                                                                                  \
        if (__builtin_expect((bound) < atomic_load_explicit(&shortcut.limits[kind], memory_order_acquire), 1))         \
            give((type(*) parameters)shortcut.gmp.functions[GMP_##name]) arguments;                                    \
        else                                                                                                           \
            give weigh_##name(UNPACK arguments, __builtin_return_address(0));                                          \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

#define PROCEDURE(name, kind, bound, parameters, arguments)                                                            \
    DEFINE_ENTRY(void, , , name, kind, bound, parameters, arguments)

#define FUNCTION(type, name, kind, bound, parameters, arguments)                                                       \
    DEFINE_ENTRY(type, return, (type)o.value, name, kind, bound, parameters, arguments)

static inline size_t shorter(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t longer(size_t a, size_t b)
{
    return a > b ? a : b;
}

/* The limbs that remain once the zero ones at the bottom are dropped, as several of GMP's functions begin by doing. */
static inline size_t stripped_limbs(const mpz *z)
{
    size_t low = 0;
    while (low < limbs_of(z) && z->limbs[low] == 0)
        low++;
    return limbs_of(z) - low;
}

/* Such a call is best left to GMP, which then makes a smaller one with what remains. */
static inline bool is_mostly_zeros(const mpz *z)
{
    return stripped_limbs(z) < limbs_of(z) / 4;
}

static inline outcome taken(uint64_t value)
{
    return (outcome){true, value};
}

/* NULL is ignored. */
static inline void negate(mpz *z)
{
    if (z != NULL)
        z->size = -z->size;
}

/* For a method: an output if the caller wants it, or else NULL. */
static inline tri_int *if_wanted(values *v, size_t index)
{
    return v->wanted[index] ? &v->out[index] : NULL;
}

#endif
