/* Complex numbers in fixed point, on tri_int. Outputs may be inputs. Running out of memory ends the program. */
#ifndef DAUBECHIES_FIXED_H
#define DAUBECHIES_FIXED_H

#include <complex.h>
#include <triprime.h>

/* (re + i im) / 2^point. */
typedef struct {
    tri_int re, im;
} fixed;

typedef struct {
    tri_ctx *ctx;
    uint64_t point;
    fixed product; /* scratch */
    tri_int term;
} arithmetic;

void require(tri_status status);

void arithmetic_init(arithmetic *a, tri_ctx *ctx);
void arithmetic_clear(arithmetic *a);

/* An array of zeros. */
fixed *fixed_new(size_t count);
void fixed_free(fixed *x, size_t count);

/* Moves the point, and `count` numbers with it. All other numbers become void. */
void move_point(arithmetic *a, uint64_t point, fixed *x, size_t count);

void fixed_set(arithmetic *a, fixed *r, double complex value);
void fixed_add(arithmetic *a, fixed *r, const fixed *x, const fixed *y);
void fixed_sub(arithmetic *a, fixed *r, const fixed *x, const fixed *y);
void fixed_mul(arithmetic *a, fixed *r, const fixed *x, const fixed *y);
void fixed_invert(arithmetic *a, fixed *r, const fixed *x);

/* r += x * y, and r -= x * y. */
void fixed_add_product(arithmetic *a, fixed *r, const fixed *x, const fixed *y);
void fixed_sub_product(arithmetic *a, fixed *r, const fixed *x, const fixed *y);

/* Both parts of x are below 2^(size - point). */
uint64_t fixed_size(const fixed *x);

#endif
