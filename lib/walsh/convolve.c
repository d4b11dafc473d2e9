/* Dyadic convolution: transform both, multiply, transform back. */
#include "core/memory.h"
#include "walsh/levels.h"

#include <string.h>
#include <triprime/walsh.h>

/* With s = log2(n), a sum of n values of s bits must fit an int64_t: see convolve_wide. */
#define LONGEST ((size_t)1 << 31)

/* Right for integers if no product of two spectra wraps. `work` holds n values. */
static void convolve_plain(tri_array r, const void *a, const void *b, void *work)
{
    const tri_array other = {r.kernels, work, r.n};
    if (a != b) {
        memcpy(work, b, tri_array_bytes(r));
        tri_walsh_kronecker(other, false);
    }
    if (r.data != a)
        memcpy(r.data, a, tri_array_bytes(r));
    tri_walsh_kronecker(r, false);
    r.kernels->multiply(r.data, a != b ? work : r.data, r.n);
    tri_walsh_kronecker(r, true);
}

/* The sum of the magnitudes, which bounds a spectrum; at most 2^63, standing for anything larger. */
static tri_u128 spectrum_bound(const int64_t *x, size_t n)
{
    const tri_u128 cap = (tri_u128)1 << 63;
    tri_u128 sum = 0;
    for (size_t i = 0; i < n; i++) {
        const uint64_t magnitude = x[i] < 0 ? -(uint64_t)x[i] : (uint64_t)x[i];
        sum += magnitude;
    }
    return sum < cap ? sum : cap;
}

/* n numbers modulo 2^(64 + s), each as high * 2^s + low. The two parts are transformed apart: `high` may wrap, and
 * `low` starts below 2^s, so it does not. */
typedef struct {
    int64_t *high, *low;
} wide_array;

static tri_u128 wide_get(wide_array x, size_t i, unsigned s)
{
    return ((tri_u128)x.high[i] << s) + (tri_u128)x.low[i];
}

static void wide_set(wide_array x, size_t i, unsigned s, tri_u128 value)
{
    x.high[i] = (int64_t)(value >> s);
    x.low[i] = (int64_t)((uint64_t)value & (((uint64_t)1 << s) - 1));
}

static void wide_transform(const tri_walsh_kernels *kernels, wide_array x, size_t n)
{
    tri_walsh_kronecker((tri_array){kernels, (char *)x.high, n}, false);
    tri_walsh_kronecker((tri_array){kernels, (char *)x.low, n}, false);
}

/* For any integers: the division by n = 2^s costs s bits, so all is computed with s more. Takes 3n values. */
static void convolve_wide(tri_array r, const int64_t *a, const int64_t *b, void *workspace)
{
    int64_t *work = workspace;
    const size_t n = r.n;
    const unsigned s = tri_ceil_log2(n);
    const wide_array x = {(int64_t *)r.data, work}, y = {work + n, work + 2 * n};
    for (size_t i = 0; i < n; i++) {
        wide_set(y, i, s, (tri_u128)b[i]);
        wide_set(x, i, s, (tri_u128)a[i]);
    }
    wide_transform(r.kernels, x, n);
    wide_transform(r.kernels, y, n);
    for (size_t i = 0; i < n; i++)
        wide_set(x, i, s, wide_get(x, i, s) * wide_get(y, i, s));
    wide_transform(r.kernels, x, n);
    for (size_t i = 0; i < n; i++)
        x.high[i] = (int64_t)(wide_get(x, i, s) >> s);
}

/* Cuts a and b, of n values, into `parts` pieces each, and fills r with the convolutions of all pairs of pieces. */
static tri_status convolve_pieces(tri_ctx *ctx, tri_element_type type, tri_array r, const void *a, const void *b,
                                  size_t n, size_t parts)
{
    const size_t size = n / parts, bytes = size * r.kernels->element_bytes;
    const bool wide = type == TRI_I64 && spectrum_bound(a, n) * spectrum_bound(b, n) > INT64_MAX;
    void *work = tri_workspace(ctx, wide ? 3 * bytes : bytes);
    if (work == NULL)
        return TRI_ERR_MEMORY;
    for (size_t i = 0; i < parts * parts; i++) {
        const void *left = (const char *)a + i / parts * bytes, *right = (const char *)b + i % parts * bytes;
        if (wide)
            convolve_wide(tri_array_part(r, i * size, size), left, right, work);
        else
            convolve_plain(tri_array_part(r, i * size, size), left, right, work);
    }
    return TRI_OK;
}

static bool clashes(tri_array r, const void *operand, size_t n)
{
    return !(operand == r.data && n == r.n) &&
           tri_overlap(r.data, tri_array_bytes(r), operand, n * r.kernels->element_bytes);
}

/* The acyclic form's four quarters are the convolutions of each half of a with each half of b. */
static tri_status convolve(tri_ctx *ctx, tri_element_type type, void *result, const void *a, const void *b, size_t n,
                           bool acyclic)
{
    if (!tri_is_power_of_two(n) || result == NULL || a == NULL || b == NULL)
        return TRI_ERR_ARGUMENT;
    if (n > LONGEST)
        return TRI_ERR_TOO_LARGE;
    tri_array r;
    tri_status status = tri_array_enter(&ctx, &r, type, result, acyclic ? 2 * n : n);
    if (status != TRI_OK)
        return status;
    if (clashes(r, a, n) || clashes(r, b, n))
        return TRI_ERR_ARGUMENT;
    status = convolve_pieces(ctx, type, r, a, b, n, acyclic && n > 1 ? 2 : 1);
    if (status == TRI_OK && acyclic && n == 1)
        memset(tri_array_at(r, 1), 0, r.kernels->element_bytes);
    return tri_leave(ctx, status);
}

tri_status tri_dyadic_convolve_f64(tri_ctx *ctx, double *r, const double *a, const double *b, size_t n)
{
    return convolve(ctx, TRI_F64, r, a, b, n, false);
}

tri_status tri_dyadic_convolve_f32(tri_ctx *ctx, float *r, const float *a, const float *b, size_t n)
{
    return convolve(ctx, TRI_F32, r, a, b, n, false);
}

tri_status tri_dyadic_convolve_i64(tri_ctx *ctx, int64_t *r, const int64_t *a, const int64_t *b, size_t n)
{
    return convolve(ctx, TRI_I64, r, a, b, n, false);
}

tri_status tri_dyadic_acyclic_f64(tri_ctx *ctx, double *r, const double *a, const double *b, size_t n)
{
    return convolve(ctx, TRI_F64, r, a, b, n, true);
}

tri_status tri_dyadic_acyclic_f32(tri_ctx *ctx, float *r, const float *a, const float *b, size_t n)
{
    return convolve(ctx, TRI_F32, r, a, b, n, true);
}

tri_status tri_dyadic_acyclic_i64(tri_ctx *ctx, int64_t *r, const int64_t *a, const int64_t *b, size_t n)
{
    return convolve(ctx, TRI_I64, r, a, b, n, true);
}
