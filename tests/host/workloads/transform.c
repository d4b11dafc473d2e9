/* The workloads of convolutions and transforms. */
#include "workloads.h"

#include <math.h>
#include <string.h>

static tri_status crt(tri_ctx *ctx, outputs *out, const inputs *in)
{
    static const uint64_t moduli[] = {UINT64_MAX - 58, (uint64_t)1 << 63};
    tri_crt *made = NULL;
    tri_status status = tri_crt_new(ctx, &made, moduli, COUNT_OF(moduli));
    if (status == TRI_OK)
        status = tri_crt_combine(out->array, tri_int_limbs(&in->a), made);
    exempt_what_is_held(ctx, out);
    tri_crt_free(made);
    return status;
}

/* FFT primes: one for the vector kernels, and one that fills a word. */
static const uint64_t small_prime = 998244353, large_prime = 0xffffffff00000001;

static tri_status convolve_mod(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_convolve_mod(ctx, out->array, tri_int_limbs(&in->b), in->n, tri_int_limbs(&in->ones), in->n, UINT64_MAX);
}

static tri_status convolve_self_mod(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_convolve_self_mod(ctx, out->array, tri_int_limbs(&in->b), in->n, small_prime);
}

static tri_status convolve_cyclic_mod(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_convolve_cyclic_mod(ctx, out->array, tri_int_limbs(&in->a), tri_int_limbs(&in->b), in->n, 1000000007);
}

static tri_status convolve_u64(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_convolve_u64(ctx, out->array, tri_int_limbs(&in->a), 2 * in->n, tri_int_limbs(&in->ones), in->n / 8 + 1);
}

static tri_status convolve_i64(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_convolve_i64(ctx, out->array, (const int64_t *)tri_int_limbs(&in->a), in->n,
                            (const int64_t *)tri_int_limbs(&in->b), in->n);
}

/* Every call on a plan, for a length of 4 or more that 4 divides. */
static tri_status use_plan(tri_ctx *ctx, outputs *out, const inputs *in, size_t n, uint64_t m)
{
    uint64_t *x = memcpy(out->array, tri_int_limbs(&in->b), in->n * sizeof *x);
    tri_ntt *plan = NULL;
    tri_status status = tri_ntt_new(ctx, &plan, n, m, 0);
    status = status != TRI_OK ? status : tri_ntt_forward(ctx, x, plan, TRI_NTT_DIF);
    status = status != TRI_OK ? status : tri_ntt_multiply(ctx, x, x, x, plan);
    tri_ctx_trim(ctx);
    status = status != TRI_OK ? status : tri_ntt_inverse(ctx, x, plan, TRI_NTT_DIT | TRI_NTT_REVERSED);
    tri_ctx_trim(ctx);
    status = status != TRI_OK ? status : tri_ntt_hartley(ctx, x, plan);
    exempt_what_is_held(ctx, out);
    tri_ntt_free(plan);
    return status;
}

static tri_status plan_of_small_prime(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return use_plan(ctx, out, in, in->points < 4 ? 4 : in->points, small_prime);
}

static tri_status plan_of_large_prime(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return use_plan(ctx, out, in, in->points < 16 ? 12 : in->points / 4 * 3, large_prime);
}

/* The signal in each type, in the output array. Behind it come a unit impulse, with which a convolution is exact in
 * any type, and room for a result of twice the length. */
static double *load_f64(outputs *out, const inputs *in)
{
    double *x = memcpy(out->array, in->signal, in->points * sizeof *x);
    x[2 * in->points - 1] = 1;
    return x;
}

static float *load_f32(outputs *out, const inputs *in)
{
    float *x = out->array;
    for (size_t i = 0; i < in->points; i++)
        x[i] = (float)in->signal[i];
    x[2 * in->points - 1] = 1;
    return x;
}

static int64_t *load_i64(outputs *out, const inputs *in)
{
    int64_t *x = out->array;
    for (size_t i = 0; i < in->points; i++)
        x[i] = (int64_t)in->signal[i];
    x[2 * in->points - 1] = INT64_MAX; /* large, for the path that needs the most memory */
    return x;
}

/* Rounds results coarsely, as their last bits and the sign of zero depend on the back end and the rounding mode. The
 * odd scale keeps simple fractions away from a tie. */
static tri_status settle_f64(tri_status status, double *x, size_t n)
{
    for (size_t i = 0; i < n; i++)
        x[i] = (double)llround(x[i] * 0.7390851332);
    return status;
}

static tri_status settle_f32(tri_status status, float *x, size_t n)
{
    for (size_t i = 0; i < n; i++)
        x[i] = (float)llroundf(x[i]);
    return status;
}

static tri_status dyadic_f64(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const size_t n = in->points;
    double *x = load_f64(out, in);
    const tri_status status = tri_dyadic_convolve_f64(ctx, x, x, x + n, n);
    return settle_f64(status != TRI_OK ? status : tri_dyadic_acyclic_f64(ctx, x + 2 * n, x, x + n, n), x, 4 * n);
}

static tri_status dyadic_f32(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const size_t n = in->points;
    float *x = load_f32(out, in);
    const tri_status status = tri_dyadic_acyclic_f32(ctx, x + 2 * n, x, x + n, n);
    return settle_f32(status != TRI_OK ? status : tri_dyadic_convolve_f32(ctx, x, x, x + n, n), x, 4 * n);
}

static tri_status dyadic_i64(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const size_t n = in->points;
    int64_t *x = load_i64(out, in);
    const tri_status status = tri_dyadic_convolve_i64(ctx, x, x, x + n, n);
    return status != TRI_OK ? status : tri_dyadic_acyclic_i64(ctx, x + 2 * n, x, x + n, n);
}

static tri_status walsh(tri_ctx *ctx, outputs *out, const inputs *in)
{
    double *x = load_f64(out, in);
    const tri_status status = tri_walsh_f64(ctx, x, in->points, TRI_WALSH_SEQUENCY);
    return settle_f64(status != TRI_OK ? status : tri_slant_f64(ctx, x, in->points, TRI_WALSH_SEQUENCY), x, in->points);
}

static tri_status wavelet_forward(tri_ctx *ctx, outputs *out, const inputs *in)
{
    double *x = load_f64(out, in);
    const unsigned levels = tri_wavelet_max_levels(in->points);
    return settle_f64(tri_wavelet_forward(ctx, x, in->points, in->wavelet, levels), x, in->points);
}

static tri_status wavelet_inverse(tri_ctx *ctx, outputs *out, const inputs *in)
{
    double *x = load_f64(out, in);
    const unsigned levels = tri_wavelet_max_levels(in->points);
    return settle_f64(tri_wavelet_inverse(ctx, x, in->points, in->wavelet, levels), x, in->points);
}

/* The three calls that allocate, each on an empty context so that it has to. */
static tri_status haar_f64(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const size_t n = in->points;
    const unsigned levels = tri_wavelet_max_levels(n);
    double *x = load_f64(out, in);
    tri_status status = tri_haar_inverse_f64(ctx, x, n, levels, TRI_HAAR_BY_LEVEL, TRI_HAAR_NORMALISED);
    tri_ctx_trim(ctx);
    status = status != TRI_OK ? status : tri_haar_reorder_f64(ctx, x, n, levels, TRI_HAAR_BY_LEVEL);
    tri_ctx_trim(ctx);
    status = status != TRI_OK ? status : tri_haar_f64(ctx, x, n, levels, TRI_HAAR_BY_LEVEL, TRI_HAAR_NORMALISED);
    return settle_f64(status, x, n);
}

static tri_status haar_f32(tri_ctx *ctx, outputs *out, const inputs *in)
{
    float *x = load_f32(out, in);
    tri_status status = tri_haar_f32(ctx, x, in->points, 1, TRI_HAAR_BY_LEVEL, TRI_HAAR_UNNORMALISED);
    tri_ctx_trim(ctx);
    if (status == TRI_OK)
        status = tri_haar_inverse_f32(ctx, x, in->points, 1, TRI_HAAR_BY_LEVEL, TRI_HAAR_UNNORMALISED);
    tri_ctx_trim(ctx);
    if (status == TRI_OK)
        status = tri_haar_reorder_f32(ctx, x, in->points, 1, TRI_HAAR_IN_PLACE);
    return settle_f32(status, x, in->points);
}

static tri_status haar_i64(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const unsigned levels = tri_wavelet_max_levels(in->points);
    int64_t *x = load_i64(out, in);
    tri_status status = tri_haar_i64(ctx, x, in->points, levels, TRI_HAAR_BY_LEVEL);
    tri_ctx_trim(ctx);
    status = status != TRI_OK ? status : tri_haar_reorder_i64(ctx, x, in->points, levels, TRI_HAAR_IN_PLACE);
    tri_ctx_trim(ctx);
    return status != TRI_OK ? status : tri_haar_inverse_i64(ctx, x, in->points, levels, TRI_HAAR_BY_LEVEL);
}

const workload transform_workloads[] = {
    {"tri_crt_new", crt},
    {"tri_convolve_mod", convolve_mod},
    {"tri_convolve_self_mod", convolve_self_mod},
    {"tri_convolve_cyclic_mod", convolve_cyclic_mod},
    {"tri_convolve_u64", convolve_u64},
    {"tri_convolve_i64", convolve_i64},
    {"tri_ntt_* with a small prime", plan_of_small_prime},
    {"tri_ntt_* with a large prime", plan_of_large_prime},
    {"tri_dyadic_*_f64", dyadic_f64},
    {"tri_dyadic_*_f32", dyadic_f32},
    {"tri_dyadic_*_i64", dyadic_i64},
    {"tri_walsh_f64 and tri_slant_f64", walsh},
    {"tri_wavelet_forward", wavelet_forward},
    {"tri_wavelet_inverse", wavelet_inverse},
    {"tri_haar_*_f64", haar_f64},
    {"tri_haar_*_f32", haar_f32},
    {"tri_haar_*_i64", haar_i64},
    {NULL, NULL},
};
