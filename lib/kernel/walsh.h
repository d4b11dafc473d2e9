/* The kernels of the Walsh, slant and Haar transforms: one table for each back end and element type.
 *
 * Their source is in kernel/generic/walsh/. Lengths count elements, and are powers of two unless called `count`. No
 * pointer needs more than its element's alignment.
 */
#ifndef TRI_KERNEL_WALSH_H
#define TRI_KERNEL_WALSH_H

#include "kernel/kernel.h"

typedef enum { TRI_F64, TRI_F32, TRI_I64, TRI_ELEMENT_TYPES } tri_element_type;

/* What a butterfly makes of a pair (a, b). */
typedef enum {
    TRI_PAIR_KEEP,  /* (a, b) */
    TRI_PAIR_SUM,   /* (a + b, a - b) */
    TRI_PAIR_MEAN,  /* ((a + b) / 2, (a - b) / 2), which undoes a sum; integers round down and cannot overflow */
    TRI_PAIR_ROTATE /* (a + b, a - b) / sqrt(2), which undoes itself; not for integers */
} tri_pair_rule;

/* A level pairs the two halves of each block, element i with i + size/2 or, mirrored, with size - 1 - i. All levels,
 * from the largest block down, give the Kronecker transform, or mirrored the Gray form. */
typedef struct {
    bool mirrored;
    bool inverse; /* the butterflies are TRI_PAIR_MEAN instead of TRI_PAIR_SUM */
} tri_walsh_flavour;

enum { TRI_WALSH_MOST_LEVELS = 3 };

typedef struct {
    size_t element_bytes;
    size_t leaf; /* the longest block that `leaves` takes */

    /* The first `levels` levels (1 to TRI_WALSH_MOST_LEVELS) of each block of x, where size >> levels >= leaf. */
    void (*columns)(void *x, size_t n, size_t size, unsigned levels, tri_walsh_flavour flavour);
    /* All levels of each block of min(n, leaf) elements. */
    void (*leaves)(void *x, size_t n, tri_walsh_flavour flavour);

    /* Negates x[k] where (k ^ complement) & (k >> 1) has an odd number of ones. `complement` is 0 or SIZE_MAX. */
    void (*change_signs)(void *x, size_t n, size_t complement);
    /* x[k] = x[rev(k)], after change_signs(x, n, 0) if `with_signs`. */
    void (*reverse_bits)(void *x, size_t n, bool with_signs);
    /* x[k] = x[gray(k)], or the inverse. */
    void (*gray)(void *x, size_t n, bool inverse);
    /* x[k] = x[n - 1 - k]. */
    void (*reverse)(void *x, size_t n);

    /* x[k] *= y[k]. */
    void (*multiply)(void *x, const void *y, size_t n);
    /* x[k] *= factor. */
    void (*scale)(void *x, size_t n, double factor);
    /* (u, v) becomes (au - bv, bu + av) at (j, j + m), for j = m, 5m, 9m, ... */
    void (*rotate)(void *x, size_t n, size_t m, double a, double b);

    /* (s[k], d[k]) = rule(x[2k], x[2k + 1]), from the last k down, so d may be x + count. */
    void (*split)(void *s, void *d, const void *x, size_t count, tri_pair_rule rule);
    /* (x[2k], x[2k + 1]) = rule(s[k], d[k]), from the first k up, so d may be x + count. */
    void (*merge)(void *x, const void *s, const void *d, size_t count, tri_pair_rule rule);
} tri_walsh_kernels;

extern const tri_walsh_kernels tri_walsh_f64_avx512, tri_walsh_f32_avx512, tri_walsh_i64_avx512;
extern const tri_walsh_kernels tri_walsh_f64_avx2, tri_walsh_f32_avx2, tri_walsh_i64_avx2;
extern const tri_walsh_kernels tri_walsh_f64_neon, tri_walsh_f32_neon, tri_walsh_i64_neon;
extern const tri_walsh_kernels tri_walsh_f64_portable, tri_walsh_f32_portable, tri_walsh_i64_portable;

static inline const tri_walsh_kernels *tri_walsh_kernels_of(const tri_ctx *ctx, tri_element_type type)
{
    static const tri_walsh_kernels *const tables[TRI_ELEMENT_TYPES][TRI_BACKENDS] = {
        TRI_BY_BACKEND(&tri_walsh_f64_avx512, &tri_walsh_f64_avx512, &tri_walsh_f64_avx2, &tri_walsh_f64_neon,
                       &tri_walsh_f64_portable),
        TRI_BY_BACKEND(&tri_walsh_f32_avx512, &tri_walsh_f32_avx512, &tri_walsh_f32_avx2, &tri_walsh_f32_neon,
                       &tri_walsh_f32_portable),
        TRI_BY_BACKEND(&tri_walsh_i64_avx512, &tri_walsh_i64_avx512, &tri_walsh_i64_avx2, &tri_walsh_i64_neon,
                       &tri_walsh_i64_portable),
    };
    return tables[type][ctx->backend];
}

#endif
