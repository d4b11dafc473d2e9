/* The sign, syntax and room of text. */
#include "int/value.h"
#include "limbs/radix/radix.h"

#include <string.h>

enum { DIGITS_PER_POLL = 1 << 22 };

static bool is_base(unsigned base)
{
    return base >= 2 && base <= 36;
}

static __attribute__((noinline)) tri_status parse(tri_ctx *ctx, tri_int *r, const char *digits, size_t count,
                                                  const tri_radix *radix, bool negative)
{
    tri_status status = tri_radix_validate(ctx, radix, digits, count);
    if (status != TRI_OK)
        return status;
    for (; count > 1 && *digits == '0'; count--) {
        if (count % DIGITS_PER_POLL == 0 && tri_poll(ctx, "reading digits", 0) != TRI_OK)
            return TRI_ERR_CANCELLED;
        digits++;
    }
    const size_t n = tri_nat_parse_room(ctx, radix, count);
    tri_draft draft;
    status = tri_draft_open(ctx, &draft, r, n);
    if (status == TRI_OK)
        status = tri_nat_parse(ctx, draft.limbs, digits, count, radix);
    return tri_draft_close(&draft, status, n, negative);
}

tri_status tri_int_set_text(tri_ctx *ctx, tri_int *r, const char *text, size_t length, unsigned base)
{
    if (!is_base(base))
        return TRI_ERR_ARGUMENT;
    const tri_radix *radix = tri_radix_of(base);
    if (!tri_radix_fits(radix, length))
        return TRI_ERR_TOO_LARGE;
    const size_t sign = length > 0 && (*text == '+' || *text == '-');
    if (length == sign)
        return TRI_ERR_SYNTAX;
    if (length <= TRI_SHORT_DIGITS) {
        if (!tri_are_digits(radix, text + sign, length - sign))
            return TRI_ERR_SYNTAX;
        tri_limb limbs[TRI_SHORT_TEXT_LIMBS];
        const size_t n = tri_nat_parse_short(limbs, text + sign, length - sign, radix);
        return tri_int_assign(ctx, r, limbs, tri_nat_size(limbs, n), *text == '-');
    }
    const tri_status status = tri_enter(&ctx);
    return status != TRI_OK ? status : tri_leave(ctx, parse(ctx, r, text + sign, length - sign, radix, *text == '-'));
}

size_t tri_int_text_size(const tri_int *x, unsigned base)
{
    if (!is_base(base))
        return 0;
    const tri_radix *radix = tri_radix_of(base);
    return x->negative + tri_radix_digits(radix, tri_nat_bit_length(x->limbs, x->size)) + 1;
}

/* Writes the digits of |x| and a NUL. `count` is how many they are, or one more. */
static tri_status print_digits(tri_ctx *ctx, char *digits, size_t count, const tri_int *x, const tri_radix *radix)
{
    tri_status status = tri_nat_print(ctx, digits, count, x->limbs, x->size, radix);
    const bool leading_zero = status == TRI_OK && count > 1 && *digits == '0';
    count -= leading_zero;
    for (size_t done = 0; leading_zero && done < count && status == TRI_OK; done += DIGITS_PER_POLL) {
        memmove(digits + done, digits + done + 1, tri_min(DIGITS_PER_POLL, count - done));
        if (count > DIGITS_PER_POLL)
            status = tri_poll(ctx, "writing digits", 1);
    }
    digits[count] = '\0';
    return tri_confirmed(ctx, status);
}

static tri_status print(tri_ctx *ctx, char *text, size_t size, const tri_int *x, unsigned base)
{
    if (!is_base(base))
        return TRI_ERR_ARGUMENT;
    const tri_radix *radix = tri_radix_of(base);
    const size_t count = tri_radix_digits(radix, tri_nat_bit_length(x->limbs, x->size));
    if (size <= x->negative + count)
        return TRI_ERR_ARGUMENT;
    const tri_status status = tri_enter(&ctx);
    if (x->negative)
        *text = '-';
    return status != TRI_OK ? status : tri_leave(ctx, print_digits(ctx, text + x->negative, count, x, radix));
}

tri_status tri_int_get_text(tri_ctx *ctx, char *text, size_t size, const tri_int *x, unsigned base)
{
    const tri_status status = print(ctx, text, size, x, base);
    if (status != TRI_OK && size > 0)
        *text = '\0';
    return status;
}

tri_status tri_int_get_fraction_digits(tri_ctx *ctx, char *digits, size_t count, const tri_int *x, uint64_t point,
                                       unsigned base)
{
    if (!is_base(base))
        return TRI_ERR_ARGUMENT;
    const tri_radix *radix = tri_radix_of(base);
    if (!tri_radix_fits(radix, count))
        return TRI_ERR_TOO_LARGE;
    const tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    return tri_leave(ctx,
                     tri_confirmed(ctx, tri_nat_print_fraction(ctx, digits, count, x->limbs, x->size, point, radix)));
}
