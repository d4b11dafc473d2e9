/* Chooses a ring's method, and carries numbers into it and out. */
#include "limbs/modular/ring.h"

#include "limbs/linear/long.h"
#include "limbs/modular/low.h"
#include "mod/arith.h"

enum {
    PRODUCTS_FOR_FERMAT = 192, /* repay its extended gcd */
    WORK_PER_POLL = 1 << 16,   /* in products of two limbs */
    PRODUCTS_FOR_FORMS = 4     /* fewer do not repay the way into Montgomery's form and out */
};

static size_t in_lines(size_t words)
{
    return tri_round_up(words, TRI_LINE_WORDS);
}

/* The L for a ring of kind TRI_RING_FERMAT, or 0 where another kind is better. Its cost depends on L alone, and
 * equals a prepared divisor's where m fills 23/32 of that. */
static size_t fermat_length(const tri_ctx *ctx, size_t n, uint64_t products)
{
    const size_t least = ctx->backend == TRI_BACKEND_AVX512IFMA ? 225 : 100;
    if (n < least || n > TRI_FERMAT_MOST_LIMBS || products < PRODUCTS_FOR_FERMAT || ctx->check)
        return 0;
    const size_t length = (size_t)1 << tri_ceil_log2(n);
    return 32 * n > 23 * length ? length : 0;
}

void tri_ring_plan(tri_ctx *ctx, tri_ring *ring, const tri_limb *m, size_t n, uint64_t products)
{
    const bool forms = m != NULL && m[0] % 2 == 1 && !ctx->check &&
                       products >= (n <= TRI_MOST_REDUCED_LIMBS ? 2 : PRODUCTS_FOR_FORMS) &&
                       fermat_length(ctx, n, products) == 0 &&
                       tri_plan_forms(ctx, &ring->forms, tri_nat_bit_length(m, n));
    if (!forms && (m != NULL || ctx->check || !tri_plan_low_forms(ctx, &ring->forms, 64 * (uint64_t)n)))
        ring->forms.mul = NULL;
    ring->ctx = ctx;
    ring->kind = forms ? TRI_RING_FORMS : m != NULL ? TRI_RING_DIVISOR : TRI_RING_LOW_LIMBS;
    ring->m = m;
    ring->n = n;
    ring->words = in_lines(forms ? ring->forms.digits : n);
    ring->polls_every = ring->until_poll = ((size_t)WORK_PER_POLL >> tri_min(tri_bit_length(n), 16) * 2) + 1;
}

/* The limbs that hold any number of the forms' digits. */
static size_t form_limbs(const tri_forms *f)
{
    return tri_ceil_div(f->digits * f->digit_bits, 64);
}

static void to_digits(uint64_t *x, size_t count, unsigned bits, const tri_limb *a, size_t an)
{
    for (size_t i = 0; i < count; i++)
        x[i] = tri_nat_bits_at(a, an, (int64_t)(i * bits)) & UINT64_MAX >> (64 - bits);
}

static void from_digits(tri_limb *r, size_t n, const uint64_t *x, size_t count, unsigned bits)
{
    tri_u128 held = 0;
    unsigned held_bits = 0;
    for (size_t i = 0, next = 0; i < n; i++) {
        for (; held_bits < 64; held_bits += bits)
            held |= (tri_u128)(next < count ? x[next++] : 0) << held_bits;
        r[i] = (tri_limb)held;
        held >>= 64;
        held_bits -= 64;
    }
}

/* `room` takes m, its inverse and the kernel's scratch. */
static tri_status start_forms(tri_ring *ring, uint64_t *room)
{
    tri_forms *f = &ring->forms;
    f->scratch = room + 2 * ring->words;
    f->inverse = room + ring->words;
    if (f->digit_bits == 64) {
        f->m = ring->m;
        room[ring->words] = -tri_word_inverse(ring->m[0]);
        return TRI_OK;
    }
    const size_t k = tri_ceil_div(f->inverse_digits * f->digit_bits, 64);
    tri_limb *inverse = ring->scratch;
    const tri_status status = tri_nat_invert_low(ring->ctx, inverse, k, ring->m, ring->n, inverse + k);
    if (status != TRI_OK)
        return status;
    tri_nat_negate(inverse, inverse, k);
    to_digits(room, f->digits, f->digit_bits, ring->m, ring->n);
    to_digits(room + ring->words, f->inverse_digits, f->digit_bits, inverse, k);
    f->m = room;
    if (f->prepare != NULL)
        f->prepare(f);
    return TRI_OK;
}

/* A modulus that shares a factor with R stays with its divisor. */
static tri_status start_divisor(tri_ring *ring, tri_limb *room, tri_limb *fermat_room, size_t length, uint64_t products)
{
    const tri_status status = length != 0
                                  ? tri_fermat_start(ring->ctx, &ring->fermat, fermat_room, length, ring->m, ring->n)
                                  : TRI_ERR_DOMAIN;
    if (status == TRI_OK)
        ring->kind = TRI_RING_FERMAT;
    else if (status != TRI_ERR_DOMAIN)
        return status;
    const size_t uses = ring->kind == TRI_RING_DIVISOR ? tri_min(products, TRI_LASTING - 1) : 1;
    return tri_nat_divisor_start(ring->ctx, &ring->divisor, room, ring->m, ring->n, uses);
}

tri_status tri_ring_open(tri_ring *ring, size_t count, uint64_t products)
{
    const bool forms = ring->kind == TRI_RING_FORMS, low = ring->kind == TRI_RING_LOW_LIMBS;
    const size_t n = ring->n, elements = count * ring->words;
    /* A ring of forms also shifts a number by R in its scratch. That room is enough for m's inverse, and for a form. */
    const size_t scratch = low ? 2 * n : in_lines(tri_divisor_scratch_limbs(n) + (forms ? 2 * ring->words + 2 : 0));
    const size_t divisor = low ? 0 : tri_divisor_limbs(n);
    size_t length = ring->kind == TRI_RING_DIVISOR ? fermat_length(ring->ctx, n, products) : 0;
    size_t own = forms ? 2 * ring->words + in_lines(ring->forms.scratch_words) : 0;
    if (length != 0 && tri_fermat_fits(ring->ctx, length, elements + scratch + divisor + tri_fermat_limbs(length)))
        own = tri_fermat_limbs(length);
    else
        length = 0;
    const size_t total = elements + own + scratch + divisor;
    ring->divisor.inverse.transform = ring->divisor.remainder.by.transform = NULL;
    tri_limb *block = tri_buffer_open(ring->ctx, &ring->buffer, total + TRI_LINE_WORDS);
    if (block == NULL)
        return TRI_ERR_MEMORY;
    ring->elements = block + -(uintptr_t)block % TRI_LINE_BYTES / sizeof *block;
    ring->forms.scratch = ring->scratch = ring->elements + elements + own;
    tri_status status = tri_touch(ring->ctx, block, total);
    if (status == TRI_OK && !low)
        status = start_divisor(ring, ring->scratch + scratch, ring->elements + elements, length, products);
    return status == TRI_OK && forms ? start_forms(ring, ring->elements + elements) : status;
}

void tri_ring_close(tri_ring *ring)
{
    tri_nat_divisor_release(&ring->divisor);
    tri_buffer_close(ring->ctx, &ring->buffer);
}

/* r, of n limbs, is congruent to a. */
static tri_status shorten(tri_ring *ring, tri_limb *r, const tri_limb *a, size_t an, tri_limb *scratch)
{
    const size_t n = ring->n;
    if (ring->kind != TRI_RING_LOW_LIMBS && (an > n || (an == n && tri_nat_cmp(a, ring->m, n) >= 0)))
        return tri_nat_divide_prepared(ring->ctx, NULL, r, a, an, &ring->divisor, scratch);
    tri_status status = TRI_OK;
    tri_long_copy(ring->ctx, &status, r, a, tri_min(an, n));
    tri_long_zero(ring->ctx, &status, r + tri_min(an, n), n - tri_min(an, n));
    return status;
}

/* The quick way into forms in limbs, for an <= n. */
static tri_status enter_limbs(tri_ring *ring, uint64_t *x, const tri_limb *a, size_t an)
{
    const size_t n = ring->n;
    tri_limb *shifted = ring->scratch;
    for (size_t i = 0; i < n; i++) {
        shifted[i] = 0;
        shifted[n + i] = i < an ? a[i] : 0;
    }
    return tri_nat_divide_prepared(ring->ctx, NULL, x, shifted, n + an, &ring->divisor, shifted + 2 * n);
}

/* x = a B^L + a modulo m. */
static tri_status enter_fermat(tri_ring *ring, uint64_t *x, const tri_limb *a, size_t an)
{
    const size_t n = ring->n, length = ring->fermat.length;
    tri_limb *times_radix = tri_scratch_new(ring->ctx, (length + n) * sizeof *times_radix);
    tri_status status = times_radix != NULL ? shorten(ring, times_radix, a, an, ring->scratch) : TRI_ERR_MEMORY;
    if (status == TRI_OK) {
        tri_nat_zero(times_radix + n, length - n);
        tri_nat_copy(times_radix + length, times_radix, n);
        status = shorten(ring, x, times_radix, length + n, ring->scratch);
    }
    tri_scratch_free(ring->ctx, times_radix);
    return status;
}

tri_status tri_ring_enter(tri_ring *ring, uint64_t *x, const tri_limb *a, size_t an)
{
    if (ring->kind == TRI_RING_FERMAT)
        return enter_fermat(ring, x, a, an);
    if (ring->kind != TRI_RING_FORMS)
        return shorten(ring, x, a, an, ring->scratch);
    const tri_forms *f = &ring->forms;
    if (f->digit_bits == 64 && an <= ring->n)
        return enter_limbs(ring, x, a, an);
    const size_t n = ring->n, zeros = f->digits * f->digit_bits / 64;
    tri_limb *shifted = ring->scratch, *scratch = shifted + form_limbs(f) + n + 1;
    tri_status status = shorten(ring, shifted + zeros, a, an, scratch);
    if (status != TRI_OK)
        return status;
    tri_nat_zero(shifted, zeros);
    shifted[zeros + n] = tri_nat_lshift(shifted + zeros, shifted + zeros, n, f->digits * f->digit_bits % 64);
    status = shorten(ring, shifted, shifted, tri_nat_size(shifted, zeros + n + 1), scratch);
    if (status == TRI_OK)
        to_digits(x, f->digits, f->digit_bits, shifted, n);
    return status;
}

/* A form's product with the plain number 1 is at most m. */
tri_status tri_ring_leave(tri_ring *ring, tri_limb *r, const uint64_t *x)
{
    tri_status status = TRI_OK;
    if (ring->kind == TRI_RING_FERMAT) {
        tri_nat_zero(r, ring->n);
        r[0] = 1;
        return tri_fermat_mul(ring->ctx, &ring->fermat, r, x, r);
    }
    if (ring->kind != TRI_RING_FORMS) {
        tri_long_copy(ring->ctx, &status, r, x, ring->n);
        return status;
    }
    const tri_forms *f = &ring->forms;
    uint64_t *plain = ring->scratch;
    tri_nat_zero(plain, f->digits);
    plain[0] = 1;
    f->mul(f, f->digit_bits == 64 ? r : plain, x, plain);
    if (f->digit_bits == 64)
        return TRI_OK;
    from_digits(r, ring->n, plain, f->digits, f->digit_bits);
    if (tri_nat_cmp(r, ring->m, ring->n) == 0)
        tri_nat_zero(r, ring->n);
    return TRI_OK;
}

tri_status tri_ring_add(const tri_ring *ring, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    TRI_ASSERT(ring->kind != TRI_RING_LOW_LIMBS);
    tri_status status = TRI_OK;
    if (ring->kind == TRI_RING_FORMS)
        ring->forms.add(&ring->forms, r, a, b);
    else if (tri_long_add_n(ring->ctx, &status, r, a, b, ring->n) != 0 || tri_nat_cmp(r, ring->m, ring->n) >= 0)
        tri_long_sub_n(ring->ctx, &status, r, r, ring->m, ring->n);
    return status;
}

tri_status tri_ring_mul_limbs(tri_ring *ring, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    const size_t n = ring->n;
    if (ring->kind == TRI_RING_FERMAT)
        return tri_fermat_mul(ring->ctx, &ring->fermat, r, a, b);
    if (ring->kind == TRI_RING_LOW_LIMBS)
        return tri_nat_mul_low(ring->ctx, r, n, a, n, b, n, ring->scratch);
    return tri_nat_mul_mod(ring->ctx, r, a, tri_nat_size(a, n), b, tri_nat_size(b, n), &ring->divisor, ring->scratch);
}
