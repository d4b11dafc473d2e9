/* Fibonacci numbers by doubling: two squares for each bit of n, and one product for the last. */
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"
#include "limbs/mul/mul.h"
#include "limbs/power/counting.h"

const tri_limb tri_word_fibonaccis[] = {
    0x0000000000000000, 0x0000000000000001, 0x0000000000000001, 0x0000000000000002, 0x0000000000000003,
    0x0000000000000005, 0x0000000000000008, 0x000000000000000d, 0x0000000000000015, 0x0000000000000022,
    0x0000000000000037, 0x0000000000000059, 0x0000000000000090, 0x00000000000000e9, 0x0000000000000179,
    0x0000000000000262, 0x00000000000003db, 0x000000000000063d, 0x0000000000000a18, 0x0000000000001055,
    0x0000000000001a6d, 0x0000000000002ac2, 0x000000000000452f, 0x0000000000006ff1, 0x000000000000b520,
    0x0000000000012511, 0x000000000001da31, 0x000000000002ff42, 0x000000000004d973, 0x000000000007d8b5,
    0x00000000000cb228, 0x0000000000148add, 0x0000000000213d05, 0x000000000035c7e2, 0x00000000005704e7,
    0x00000000008cccc9, 0x0000000000e3d1b0, 0x0000000001709e79, 0x0000000002547029, 0x0000000003c50ea2,
    0x0000000006197ecb, 0x0000000009de8d6d, 0x000000000ff80c38, 0x0000000019d699a5, 0x0000000029cea5dd,
    0x0000000043a53f82, 0x000000006d73e55f, 0x00000000b11924e1, 0x000000011e8d0a40, 0x00000001cfa62f21,
    0x00000002ee333961, 0x00000004bdd96882, 0x00000007ac0ca1e3, 0x0000000c69e60a65, 0x0000001415f2ac48,
    0x000000207fd8b6ad, 0x0000003495cb62f5, 0x0000005515a419a2, 0x00000089ab6f7c97, 0x000000dec1139639,
    0x000001686c8312d0, 0x000002472d96a909, 0x000003af9a19bbd9, 0x000005f6c7b064e2, 0x000009a661ca20bb,
    0x00000f9d297a859d, 0x000019438b44a658, 0x000028e0b4bf2bf5, 0x000042244003d24d, 0x00006b04f4c2fe42,
    0x0000ad2934c6d08f, 0x0001182e2989ced1, 0x0001c5575e509f60, 0x0002dd8587da6e31, 0x0004a2dce62b0d91,
    0x000780626e057bc2, 0x000c233f54308953, 0x0013a3a1c2360515, 0x001fc6e116668e68, 0x00336a82d89c937d,
    0x00533163ef0321e5, 0x00869be6c79fb562, 0x00d9cd4ab6a2d747, 0x016069317e428ca9, 0x023a367c34e563f0,
    0x039a9fadb327f099, 0x05d4d629e80d5489, 0x096f75d79b354522, 0x0f444c01834299ab, 0x18b3c1d91e77decd,
    0x27f80ddaa1ba7878, 0x40abcfb3c0325745, 0x68a3dd8e61eccfbd, 0xa94fad42221f2702};

/* Doubling starts from an index below 2^FIRST_BITS. */
enum { STRIDE = TRI_WORD_FIBONACCIS - 2, FIRST_BITS = 9 };

/* Sets r to F(n) and `before` to F(n - 1), and returns their size. Each turn goes 91 places on, by F(m + j) = F(m) F(j
 * + 1) + F(m - 1) F(j). As F(93) is a word, no sum overflows. */
static inline size_t stride_to(tri_limb *r, tri_limb *before, uint64_t n)
{
    const tri_limb *f = tri_word_fibonaccis;
    const size_t turns = (n - 1) / STRIDE;
    r[0] = f[n - turns * STRIDE];
    before[0] = f[n - turns * STRIDE - 1];
    for (size_t size = 1; size <= turns; size++) {
        tri_u128 high = 0, low = 0;
        for (size_t i = 0; i < size; i++) {
            high = (high >> 64) + ((tri_u128)r[i] * f[STRIDE + 1] + (tri_u128)before[i] * f[STRIDE]);
            low = (low >> 64) + ((tri_u128)r[i] * f[STRIDE] + (tri_u128)before[i] * f[STRIDE - 1]);
            r[i] = (tri_limb)high;
            before[i] = (tri_limb)low;
        }
        r[size] = (tri_limb)(high >> 64);
        before[size] = (tri_limb)(low >> 64);
    }
    return turns + 1;
}

size_t tri_short_fibonacci(tri_limb *r, uint64_t n)
{
    tri_limb before[TRI_SHORT_FIBONACCIS / STRIDE + 1];
    return stride_to(r, before, n);
}

/* F(k) and F(k - 1), in `size` limbs each. */
typedef struct {
    tri_limb *now, *before;
    size_t size;
} pair;

/* x = x + 2 (-1)^k. */
static inline void add_sign(tri_limb *x, size_t n, uint64_t k)
{
    (k % 2 == 0 ? tri_nat_add_1 : tri_nat_sub_1)(x, x, n, 2);
}

/* From k = next / 2 to `next`, by F(2k + 1) = 4 F(k)^2 - F(k - 1)^2 + 2 (-1)^k and F(2k - 1) = F(k)^2 + F(k - 1)^2.
 * The pair's arrays and the two of `squares` have room for 2 * size + 1 limbs. */
static tri_status double_pair(tri_ctx *ctx, pair *f, tri_limb *const squares[2], uint64_t next)
{
    const size_t n = 2 * f->size;
    tri_status status = tri_nat_mul(ctx, squares[0], f->now, f->size, f->now, f->size);
    if (status == TRI_OK)
        status = tri_nat_mul(ctx, squares[1], f->before, f->size, f->before, f->size);
    if (status != TRI_OK)
        return status;
    tri_limb *above = f->now, *below = f->before;
    below[n] = tri_long_add_n(ctx, &status, below, squares[0], squares[1], n);
    above[n] = tri_long_lshift(ctx, &status, above, squares[0], n, 2);
    above[n] -= tri_long_sub_n(ctx, &status, above, above, squares[1], n);
    if (status == TRI_OK)
        add_sign(above, n + 1, next / 2);
    tri_long_sub_n(ctx, &status, next % 2 == 0 ? above : below, above, below, n + 1);
    if (status == TRI_OK)
        f->size = tri_nat_size(above, n + 1);
    return status;
}

/* F(2k) = F(k) (F(k) + 2 F(k - 1)), and F(2k + 1) = (2 F(k) + F(k - 1)) (2 F(k) - F(k - 1)) + 2 (-1)^k. */
static tri_status finish(tri_ctx *ctx, tri_limb *r, size_t *rn, const pair *f, uint64_t n)
{
    const size_t size = f->size + 1;
    tri_limb *x = f->now, *y = f->before;
    tri_status status = TRI_OK;
    x[size - 1] = y[size - 1] = 0;
    if (n % 2 == 0) {
        tri_long_lshift(ctx, &status, y, y, size, 1);
        tri_long_add_n(ctx, &status, y, y, x, size);
    } else {
        tri_long_lshift(ctx, &status, r, x, size, 1);
        tri_long_add_n(ctx, &status, x, r, y, size);
        tri_long_sub_n(ctx, &status, y, r, y, size);
    }
    if (status != TRI_OK)
        return status;
    const size_t xn = tri_nat_size(x, size), yn = tri_nat_size(y, size);
    status = tri_nat_mul(ctx, r, x, xn, y, yn);
    *rn = xn + yn;
    if (status == TRI_OK && n % 2 != 0)
        add_sign(r, *rn, n / 2);
    return status;
}

/* The squares lie in r, which nothing else needs until the end. */
tri_status tri_nat_fibonacci(tri_ctx *ctx, tri_limb *r, size_t *rn, uint64_t n)
{
    unsigned shift = tri_bit_length(n >> FIRST_BITS | 1);
    const size_t half = tri_counting_limbs(tri_fibonacci_bits(n)) / 2;
    tri_buffer buffer;
    tri_limb *room = tri_buffer_open(ctx, &buffer, 2 * (half + 2));
    if (room == NULL)
        return TRI_ERR_MEMORY;
    pair f = {room, room + half + 2, 1};
    f.size = tri_nat_size(f.now, stride_to(f.now, f.before, n >> shift));
    tri_status status = TRI_OK;
    while (--shift > 0 && status == TRI_OK)
        status = double_pair(ctx, &f, (tri_limb *[]){r, r + half}, n >> shift);
    if (status == TRI_OK)
        status = finish(ctx, r, rn, &f, n);
    tri_buffer_close(ctx, &buffer);
    return status;
}
