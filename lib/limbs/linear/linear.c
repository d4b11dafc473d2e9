/* One-pass operations on natural numbers. */
#include "limbs/linear/linear.h"

#include "kernel/limbs.h"

#include <stdatomic.h>

/* The kernels here use no back end's vectors, so they follow the CPU and need no context. */
#ifdef TRI_HAVE_AVX2
#define ON_X86(assembly, plain) (assembly)
#else
#define ON_X86(assembly, plain) (plain)
#endif

static inline bool has_adx(void)
{
    static atomic_bool seen; /* on a CPU with ADX, this spares the call after the first time */
    if (__builtin_expect(atomic_load_explicit(&seen, memory_order_relaxed), 1))
        return true;
    if (!tri_cpu_has_adx())
        return false;
    atomic_store_explicit(&seen, true, memory_order_relaxed);
    return true;
}

static inline tri_scale_kernel *with_adx(tri_scale_kernel *adx, tri_scale_kernel *plain)
{
    return adx != NULL && has_adx() ? adx : plain;
}

tri_limb tri_nat_add_n(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n)
{
    return ON_X86(tri_x86_add_n, tri_plain_add_n)(r, a, b, n);
}

tri_limb tri_nat_sub_n(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n)
{
    return ON_X86(tri_x86_sub_n, tri_plain_sub_n)(r, a, b, n);
}

/* The first limb takes b with no test, since a carry into it is as good as random. */
TRI_INLINE tri_limb carry_through(tri_limb *r, const tri_limb *a, size_t n, tri_limb b, bool subtract)
{
    if (n == 0)
        return b;
    size_t i = 0;
    do {
        const tri_limb x = a[i], y = subtract ? x - b : x + b;
        b = subtract ? x < b : y < b;
        r[i] = y;
    } while (++i < n && b != 0);
    if (r != a && i < n)
        tri_few_copy(r + i, a + i, n - i);
    return b;
}

tri_limb tri_nat_add(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    const tri_limb carry = tri_nat_add_n(r, a, b, bn);
    return an == bn ? carry : carry_through(r + bn, a + bn, an - bn, carry, false);
}

tri_limb tri_nat_sub(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    const tri_limb borrow = tri_nat_sub_n(r, a, b, bn);
    return an == bn ? borrow : carry_through(r + bn, a + bn, an - bn, borrow, true);
}

tri_limb tri_nat_add_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b)
{
    return carry_through(r, a, n, b, false);
}

tri_limb tri_nat_sub_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b)
{
    return carry_through(r, a, n, b, true);
}

tri_limb tri_nat_mul_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b)
{
    return with_adx(ON_X86(tri_adx_mul_1, NULL), tri_plain_mul_1)(r, a, n, b);
}

tri_limb tri_nat_addmul_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b)
{
    return with_adx(ON_X86(tri_adx_addmul_1, NULL), tri_plain_addmul_1)(r, a, n, b);
}

tri_limb tri_nat_submul_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b)
{
    return with_adx(ON_X86(tri_adx_submul_1, NULL), tri_plain_submul_1)(r, a, n, b);
}

/* r[0] and r[1] are the windows of 64 bits that start `down` bits into a[0] and a[1]. */
static inline void shift_two(tri_limb *r, const tri_limb *a, uint64_t down)
{
    *(tri_two_limbs *)r = *(const tri_two_limbs *)a >> down | *(const tri_two_limbs *)(a + 1) << (64 - down);
}

tri_limb tri_nat_lshift(tri_limb *r, const tri_limb *a, size_t n, unsigned bits)
{
    if (n == 0 || bits == 0) {
        tri_nat_copy(r, a, n);
        return 0;
    }
    const tri_limb out = a[n - 1] >> (64 - bits);
#pragma GCC unroll 2
    for (; n > 2; n -= 2)
        shift_two(r + n - 2, a + n - 3, 64 - bits);
    if (n == 2)
        r[1] = a[1] << bits | a[0] >> (64 - bits);
    r[0] = a[0] << bits;
    return out;
}

tri_limb tri_nat_rshift(tri_limb *r, const tri_limb *a, size_t n, unsigned bits)
{
    if (n == 0 || bits == 0) {
        tri_nat_copy(r, a, n);
        return 0;
    }
    const tri_limb out = a[0] << (64 - bits);
#pragma GCC unroll 2
    for (size_t i = 0; i + 2 < n; i += 2)
        shift_two(r + i, a + i, bits);
    if (n % 2 == 0)
        r[n - 2] = a[n - 2] >> bits | a[n - 1] << (64 - bits);
    r[n - 1] = a[n - 1] >> bits;
    return out;
}

void tri_nat_complement(tri_limb *r, const tri_limb *a, size_t n)
{
#pragma GCC unroll 2
    for (size_t i = 0; i + 2 <= n; i += 2)
        *(tri_two_limbs *)(r + i) = ~*(const tri_two_limbs *)(a + i);
    if (n % 2 != 0)
        r[n - 1] = ~a[n - 1];
}

tri_limb tri_nat_negate(tri_limb *r, const tri_limb *a, size_t n)
{
    tri_nat_complement(r, a, n);
    return 1 - tri_nat_add_1(r, r, n, 1);
}

/* Each byte of the result counts the bits of that byte of x. */
static inline tri_two_limbs count_in_bytes(tri_two_limbs x)
{
    x -= x >> 1 & 0x5555555555555555;
    x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
    return (x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f;
}

uint64_t tri_plain_popcount(const tri_limb *a, size_t n)
{
    uint64_t count = 0;
    for (size_t i = 0; i < n;) {
        /* Fifteen pairs keep the sum of two bytes' counts within a byte. */
        const size_t end = tri_min(i + 30, n);
        tri_two_limbs sums = {0};
        for (; i + 2 <= end; i += 2)
            sums += count_in_bytes(*(const tri_two_limbs *)(a + i));
        if (i < end)
            sums += count_in_bytes((tri_two_limbs){a[i++], 0});
        const tri_limb bytes = sums[0] + sums[1];
        count += ((bytes & 0x00ff00ff00ff00ff) + (bytes >> 8 & 0x00ff00ff00ff00ff)) * 0x0001000100010001 >> 48;
    }
    return count;
}

uint64_t tri_nat_popcount(const tri_limb *a, size_t n)
{
    return ON_X86(has_adx() ? tri_adx_popcount : tri_plain_popcount, tri_plain_popcount)(a, n);
}
