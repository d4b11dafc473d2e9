/* Magnitudes to and from bytes. */
#include "int/draft.h"
#include "limbs/linear/long.h"

enum { LIMB_BYTES = sizeof(tri_limb) };

static bool is_order(tri_byte_order order)
{
    return order == TRI_LITTLE_ENDIAN || order == TRI_BIG_ENDIAN;
}

/* Where the `width` bytes that start at the i-th least significant lie. */
static size_t offset_of(size_t i, size_t width, size_t count, tri_byte_order order)
{
    return order == TRI_LITTLE_ENDIAN ? i : count - i - width;
}

/* Between a limb and its image in memory, either way. */
static tri_limb reorder(tri_limb x, tri_byte_order order)
{
    return tri_little_endian(order == TRI_LITTLE_ENDIAN ? x : __builtin_bswap64(x));
}

static void read_bytes(tri_limb *r, const unsigned char *bytes, size_t count, tri_byte_order order)
{
    size_t i = 0;
    for (tri_limb image; count - i >= LIMB_BYTES; i += LIMB_BYTES) {
        memcpy(&image, bytes + offset_of(i, LIMB_BYTES, count, order), LIMB_BYTES);
        *r++ = reorder(image, order);
    }
    if (i == count)
        return;
    tri_limb top = 0;
    for (size_t j = count; j-- > i;)
        top = top << 8 | bytes[offset_of(j, 1, count, order)];
    *r = top;
}

typedef struct {
    tri_limb *r;
    const unsigned char *bytes;
    size_t count;
    tri_byte_order order;
} reading;

static void read_range(void *argument, size_t start, size_t limbs)
{
    const reading *all = argument;
    const size_t first = start * LIMB_BYTES, count = tri_min(limbs * LIMB_BYTES, all->count - first);
    read_bytes(all->r + start, all->bytes + offset_of(first, count, all->count, all->order), count, all->order);
}

tri_status tri_int_set_bytes(tri_ctx *ctx, tri_int *r, const void *bytes, size_t count, tri_byte_order order)
{
    const size_t n = tri_ceil_div(count, LIMB_BYTES);
    if (!is_order(order))
        return TRI_ERR_ARGUMENT;
    if (n > TRI_MAX_LIMBS)
        return TRI_ERR_TOO_LARGE;
    tri_draft draft;
    const bool own = tri_overlap(bytes, count, r->limbs, r->size * LIMB_BYTES);
    tri_status status = own ? tri_draft_open(ctx, &draft, r, n) : tri_draft_open_for_passes(ctx, &draft, r, n);
    tri_long_ranges(ctx, &status, n, read_range, &(reading){draft.limbs, bytes, count, order});
    return tri_draft_close(&draft, status, n, false);
}

tri_status tri_int_get_bytes(void *bytes, size_t count, const tri_int *x, tri_byte_order order)
{
    const size_t needed = tri_ceil_div(tri_int_bit_length(x), 8);
    if (!is_order(order))
        return TRI_ERR_ARGUMENT;
    if (count < needed)
        return TRI_ERR_TOO_LARGE;
    unsigned char *out = bytes;
    size_t i = 0;
    for (; needed - i >= LIMB_BYTES; i += LIMB_BYTES) {
        const tri_limb image = reorder(x->limbs[i / LIMB_BYTES], order);
        memcpy(out + offset_of(i, LIMB_BYTES, count, order), &image, LIMB_BYTES);
    }
    for (; i < needed; i++)
        out[offset_of(i, 1, count, order)] = (unsigned char)(x->limbs[i / LIMB_BYTES] >> i % LIMB_BYTES * 8);
    if (count > needed)
        memset(out + offset_of(needed, count - needed, count, order), 0, count - needed);
    return TRI_OK;
}
