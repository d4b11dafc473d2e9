/* See fixed.h. */
#include "fixed.h"

#include "../cli/message.h"

#include <math.h>
#include <stdlib.h>

void require(tri_status status)
{
    if (status != TRI_OK)
        exit(failure("%s", tri_status_text(status)));
}

static void init(fixed *x)
{
    tri_int_init(&x->re);
    tri_int_init(&x->im);
}

static void clear(fixed *x)
{
    tri_int_clear(&x->re);
    tri_int_clear(&x->im);
}

void arithmetic_init(arithmetic *a, tri_ctx *ctx)
{
    a->ctx = ctx;
    a->point = 0;
    init(&a->product);
    tri_int_init(&a->term);
}

void arithmetic_clear(arithmetic *a)
{
    clear(&a->product);
    tri_int_clear(&a->term);
}

fixed *fixed_new(size_t count)
{
    fixed *x = malloc(count * sizeof *x);
    if (x == NULL)
        exit(failure("%s", tri_status_text(TRI_ERR_MEMORY)));
    for (size_t i = 0; i < count; i++)
        init(&x[i]);
    return x;
}

void fixed_free(fixed *x, size_t count)
{
    for (size_t i = 0; i < count; i++)
        clear(&x[i]);
    free(x);
}

/* x *= 2^places. */
static void shift(const arithmetic *a, tri_int *x, int64_t places)
{
    require(places >= 0 ? tri_int_shift_left(a->ctx, x, x, (uint64_t)places)
                        : tri_int_shift_right(a->ctx, x, x, (uint64_t)-places));
}

void move_point(arithmetic *a, uint64_t point, fixed *x, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        shift(a, &x[i].re, (int64_t)point - (int64_t)a->point);
        shift(a, &x[i].im, (int64_t)point - (int64_t)a->point);
    }
    a->point = point;
}

static void set_part(const arithmetic *a, tri_int *r, double value)
{
    int exponent;
    require(tri_int_set_i64(a->ctx, r, (int64_t)ldexp(frexp(value, &exponent), 53)));
    shift(a, r, (int64_t)a->point + exponent - 53);
}

void fixed_set(arithmetic *a, fixed *r, double complex value)
{
    set_part(a, &r->re, creal(value));
    set_part(a, &r->im, cimag(value));
}

void fixed_add(arithmetic *a, fixed *r, const fixed *x, const fixed *y)
{
    require(tri_int_add(a->ctx, &r->re, &x->re, &y->re));
    require(tri_int_add(a->ctx, &r->im, &x->im, &y->im));
}

void fixed_sub(arithmetic *a, fixed *r, const fixed *x, const fixed *y)
{
    require(tri_int_sub(a->ctx, &r->re, &x->re, &y->re));
    require(tri_int_sub(a->ctx, &r->im, &x->im, &y->im));
}

/* a->product = x * y. */
static void multiply(arithmetic *a, const fixed *x, const fixed *y)
{
    fixed *p = &a->product;
    require(tri_int_mul(a->ctx, &p->re, &x->re, &y->re));
    if (tri_int_sign(&x->im) == 0 && tri_int_sign(&y->im) == 0) {
        require(tri_int_set_u64(a->ctx, &p->im, 0));
    } else {
        require(tri_int_mul(a->ctx, &a->term, &x->im, &y->im));
        require(tri_int_sub(a->ctx, &p->re, &p->re, &a->term));
        require(tri_int_mul(a->ctx, &p->im, &x->re, &y->im));
        require(tri_int_mul(a->ctx, &a->term, &x->im, &y->re));
        require(tri_int_add(a->ctx, &p->im, &p->im, &a->term));
        shift(a, &p->im, -(int64_t)a->point);
    }
    shift(a, &p->re, -(int64_t)a->point);
}

void fixed_mul(arithmetic *a, fixed *r, const fixed *x, const fixed *y)
{
    multiply(a, x, y);
    tri_int_swap(&r->re, &a->product.re);
    tri_int_swap(&r->im, &a->product.im);
}

void fixed_add_product(arithmetic *a, fixed *r, const fixed *x, const fixed *y)
{
    multiply(a, x, y);
    fixed_add(a, r, r, &a->product);
}

void fixed_sub_product(arithmetic *a, fixed *r, const fixed *x, const fixed *y)
{
    multiply(a, x, y);
    fixed_sub(a, r, r, &a->product);
}

/* The conjugate over the norm. */
void fixed_invert(arithmetic *a, fixed *r, const fixed *x)
{
    tri_int *norm = &a->product.re;
    require(tri_int_sqr(a->ctx, norm, &x->re));
    require(tri_int_sqr(a->ctx, &a->term, &x->im));
    require(tri_int_add(a->ctx, norm, norm, &a->term));
    require(tri_int_shift_left(a->ctx, &r->re, &x->re, 2 * a->point));
    require(tri_int_shift_left(a->ctx, &r->im, &x->im, 2 * a->point));
    require(tri_int_neg(a->ctx, &r->im, &r->im));
    require(tri_int_div_trunc(a->ctx, &r->re, NULL, &r->re, norm));
    require(tri_int_div_trunc(a->ctx, &r->im, NULL, &r->im, norm));
}

uint64_t fixed_size(const fixed *x)
{
    const uint64_t re = tri_int_bit_length(&x->re), im = tri_int_bit_length(&x->im);
    return re > im ? re : im;
}
