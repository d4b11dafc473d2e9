/* k-th roots from estimates with guard bits. Only a remainder, or a doubt about the last bit, costs a power as long as
 * the operand. */
#include "limbs/root/root.h"

#include "limbs/linear/buffer.h"
#include "limbs/mul/power.h"
#include "limbs/root/estimate.h"

tri_limb tri_word_root(tri_limb *rest, tri_limb a, uint64_t k)
{
    const tri_radicand p = tri_radicand_of(&a, 1, k);
    const unsigned guard = 8;
    /* This is the root or, rarely, one more. */
    tri_limb root = (tri_first_root_estimate(&p, (unsigned)p.root_bits + guard) + TRI_ROOT_SHORTFALL) >> guard;
    for (;; root--) {
        tri_limb power = root;
        bool over = false;
        for (unsigned bit = tri_bit_length(k >> 1); bit-- > 0;) {
            over |= __builtin_mul_overflow(power, power, &power);
            over |= __builtin_mul_overflow(power, k >> bit & 1 ? root : 1, &power);
        }
        *rest = a - power;
        if (!over && power <= a)
            return root;
    }
}

/* r = a - s^k in an limbs, in room for two more, for s^k < 2a. Sets *over instead if that is negative. */
static tri_status subtract_power(tri_ctx *ctx, const tri_radicand *p, tri_limb *r, bool *over, const tri_limb *s,
                                 size_t sn)
{
    size_t n = 0;
    tri_status status = tri_nat_power(ctx, r, &n, p->an + 2, s, tri_nat_size(s, sn), p->k);
    *over = status == TRI_OK && (n > p->an || tri_long_sub(ctx, &status, r, p->a, p->an, r, n) != 0);
    return status;
}

/* s is the root or one more. */
static tri_status correct(tri_ctx *ctx, const tri_radicand *p, tri_limb *s, size_t sn, tri_limb *r)
{
    tri_buffer buffer;
    tri_limb *own = tri_buffer_open(ctx, &buffer, r != NULL ? 0 : p->an + 2);
    bool over = false;
    tri_status status = own != NULL ? subtract_power(ctx, p, r != NULL ? r : own, &over, s, sn) : TRI_ERR_MEMORY;
    tri_buffer_close(ctx, &buffer);
    tri_long_sub_1(ctx, &status, s, s, sn, over);
    return status == TRI_OK && over && r != NULL ? subtract_power(ctx, p, r, &over, s, sn) : status;
}

tri_status tri_nat_root(tri_ctx *ctx, tri_limb *s, tri_limb *r, const tri_limb *a, size_t an, uint64_t k)
{
    const tri_radicand p = tri_radicand_of(a, an, k);
    /* With these guard bits the power of a root that is rounded up stays below 2a, and doubt is rare. */
    const unsigned guard = (unsigned)tri_min(tri_bit_length(k) + 9 + p.root_bits / 16, 63);
    const uint64_t bits = p.root_bits + guard;
    const size_t sn = tri_root_limbs(an, k), xn = bits / 64 + 1;
    tri_buffer buffer;
    tri_limb *x = tri_buffer_open(ctx, &buffer, xn + 2);
    tri_status status = x != NULL ? tri_estimate_root(ctx, &p, x, bits) : TRI_ERR_MEMORY;
    bool doubt = false;
    if (status == TRI_OK) {
        tri_long_add_1(ctx, &status, x, x, xn, TRI_ROOT_SHORTFALL);
        doubt = (x[0] & ((UINT64_C(1) << guard) - 1)) <= TRI_ROOT_SHORTFALL;
        s[sn - 1] = 0;
        tri_long_rshift(ctx, &status, s, x, xn, guard);
    }
    tri_buffer_close(ctx, &buffer);
    return status == TRI_OK && (doubt || r != NULL) ? correct(ctx, &p, s, sn, r) : status;
}
