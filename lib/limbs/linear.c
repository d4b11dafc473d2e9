/* One-pass operations on natural numbers. */
#include "limbs/linear.h"

tri_limb tri_nat_add_n(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n)
{
    tri_u128 sum = 0;
    for (size_t i = 0; i < n; i++, sum >>= 64) {
        sum += (tri_u128)a[i] + b[i];
        r[i] = (tri_limb)sum;
    }
    return (tri_limb)sum;
}

tri_limb tri_nat_sub_n(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n)
{
    tri_limb borrow = 0;
    for (size_t i = 0; i < n; i++) {
        const tri_u128 difference = (tri_u128)a[i] - b[i] - borrow;
        r[i] = (tri_limb)difference;
        borrow = (tri_limb)(difference >> 127);
    }
    return borrow;
}

tri_limb tri_nat_add(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    const tri_limb carry = tri_nat_add_n(r, a, b, bn);
    return an == bn ? carry : tri_nat_add_1(r + bn, a + bn, an - bn, carry);
}

tri_limb tri_nat_sub(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    const tri_limb borrow = tri_nat_sub_n(r, a, b, bn);
    return an == bn ? borrow : tri_nat_sub_1(r + bn, a + bn, an - bn, borrow);
}

tri_limb tri_nat_add_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b)
{
    size_t i = 0;
    for (; i < n && b != 0; i++) {
        r[i] = a[i] + b;
        b = r[i] < b;
    }
    if (i < n)
        tri_nat_copy(r + i, a + i, n - i);
    return b;
}

tri_limb tri_nat_sub_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b)
{
    size_t i = 0;
    for (; i < n && b != 0; i++) {
        const tri_limb x = a[i];
        r[i] = x - b;
        b = x < b;
    }
    if (i < n)
        tri_nat_copy(r + i, a + i, n - i);
    return b;
}

tri_limb tri_nat_mul_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b)
{
    tri_u128 sum = 0;
    for (size_t i = 0; i < n; i++, sum >>= 64) {
        sum += (tri_u128)a[i] * b;
        r[i] = (tri_limb)sum;
    }
    return (tri_limb)sum;
}

tri_limb tri_nat_addmul_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b)
{
    tri_u128 sum = 0;
    for (size_t i = 0; i < n; i++, sum >>= 64) {
        sum += (tri_u128)a[i] * b + r[i];
        r[i] = (tri_limb)sum;
    }
    return (tri_limb)sum;
}

tri_limb tri_nat_submul_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b)
{
    tri_limb borrow = 0;
    for (size_t i = 0; i < n; i++) {
        const tri_u128 product = (tri_u128)a[i] * b + borrow;
        borrow = (tri_limb)(product >> 64) + (r[i] < (tri_limb)product);
        r[i] -= (tri_limb)product;
    }
    return borrow;
}

tri_limb tri_nat_lshift(tri_limb *r, const tri_limb *a, size_t n, unsigned bits)
{
    if (n == 0 || bits == 0) {
        tri_nat_copy(r, a, n);
        return 0;
    }
    const tri_limb out = a[n - 1] >> (64 - bits);
    for (size_t i = n - 1; i > 0; i--)
        r[i] = a[i] << bits | a[i - 1] >> (64 - bits);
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
    for (size_t i = 0; i + 1 < n; i++)
        r[i] = a[i] >> bits | a[i + 1] << (64 - bits);
    r[n - 1] = a[n - 1] >> bits;
    return out;
}

void tri_nat_complement(tri_limb *r, const tri_limb *a, size_t n)
{
    for (size_t i = 0; i < n; i++)
        r[i] = ~a[i];
}

tri_limb tri_nat_negate(tri_limb *r, const tri_limb *a, size_t n)
{
    tri_nat_complement(r, a, n);
    return 1 - tri_nat_add_1(r, r, n, 1);
}
