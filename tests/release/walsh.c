/* Walsh and slant transforms, permutations and dyadic convolutions, against their definitions. */
#include "signals.h"

static unsigned gray(unsigned k)
{
    return k ^ (k >> 1);
}

static unsigned rev(unsigned k)
{
    return (k & 1) << 2 | (k & 2) | k >> 2;
}

static double sign(unsigned k)
{
    return (k ^ k >> 1 ^ k >> 2) & 1 ? -1 : 1;
}

static unsigned unzip(unsigned k)
{
    return k < LENGTH / 2 ? 2 * k : 2 * (LENGTH - k) - 1;
}

static double kronecker(unsigned k)
{
    double sum = 0;
    for (unsigned j = 0; j < LENGTH; j++)
        sum += samples[j] * sign(j & k);
    return sum;
}

static double sequency(unsigned k)
{
    return kronecker(rev(gray(k)));
}

/* Output k in the order whose enumerator has the value `order`. */
static double output(unsigned order, unsigned k)
{
    const double by_order[] = {kronecker(k),
                               kronecker(rev(k)),
                               sequency(k),
                               sequency(unzip(k)),
                               sequency(k) * sign(~k & (k >> 1)),
                               sequency(k) * sign(k & (k >> 1)),
                               sequency(rev(k)) * sign(k & (k >> 1))};
    return by_order[order];
}

static void transforms(tri_ctx *ctx)
{
    const tri_walsh_order orders[] = {TRI_WALSH_KRONECKER,
                                      TRI_WALSH_PALEY,
                                      TRI_WALSH_SEQUENCY,
                                      TRI_WALSH_HARTLEY,
                                      TRI_WALSH_SIGNED_SEQUENCY_1,
                                      TRI_WALSH_SIGNED_SEQUENCY_2,
                                      TRI_WALSH_GRAY};
    for (unsigned i = 0; i < sizeof orders / sizeof *orders; i++) {
        double expected[LENGTH];
        for (unsigned k = 0; k < LENGTH; k++)
            expected[k] = output(i, k);
        signals s = signals_of(samples);
        OK(tri_walsh_f64(ctx, s.f64, LENGTH, orders[i]));
        OK(tri_walsh_f32(ctx, s.f32, LENGTH, orders[i]));
        OK(tri_walsh_i64(ctx, s.i64, LENGTH, orders[i]));
        EXPECT((unsigned)orders[i] == i && all_are(&s, expected));
        OK(tri_walsh_inverse_f64(ctx, s.f64, LENGTH, orders[i]));
        OK(tri_walsh_inverse_f32(ctx, s.f32, LENGTH, orders[i]));
        OK(tri_walsh_inverse_i64(ctx, s.i64, LENGTH, orders[i]));
        EXPECT(all_are(&s, samples));
    }
}

static void permutations(tri_ctx *ctx)
{
    const tri_permutation all[] = {TRI_PERMUTE_BIT_REVERSAL, TRI_PERMUTE_GRAY, TRI_PERMUTE_UNZIP_REVERSE};
    unsigned (*const source_of[])(unsigned) = {rev, gray, unzip};
    for (unsigned i = 0; i < sizeof all / sizeof *all; i++) {
        double expected[LENGTH];
        for (unsigned k = 0; k < LENGTH; k++)
            expected[k] = samples[source_of[i](k)];
        signals s = signals_of(samples);
        OK(tri_permute_f64(ctx, s.f64, LENGTH, all[i]));
        OK(tri_permute_f32(ctx, s.f32, LENGTH, all[i]));
        OK(tri_permute_i64(ctx, s.i64, LENGTH, all[i]));
        EXPECT((unsigned)all[i] == i && all_are(&s, expected));
        OK(tri_permute_inverse_f64(ctx, s.f64, LENGTH, all[i]));
        OK(tri_permute_inverse_f32(ctx, s.f32, LENGTH, all[i]));
        OK(tri_permute_inverse_i64(ctx, s.i64, LENGTH, all[i]));
        EXPECT(all_are(&s, samples));
    }
}

static void convolutions(tri_ctx *ctx)
{
    const signals a = signals_of(samples), b = signals_of((const double[]){2, 7, -1, 8, 3, 0, -4, 5});
    signals r = a;
    double cyclic[LENGTH] = {0}, acyclic[LENGTH] = {0};
    for (unsigned i = 0; i < LENGTH; i++)
        for (unsigned j = 0; j < LENGTH; j++)
            cyclic[i ^ j] += a.f64[i] * b.f64[j];
    OK(tri_dyadic_convolve_f64(ctx, r.f64, a.f64, b.f64, LENGTH));
    OK(tri_dyadic_convolve_f32(ctx, r.f32, a.f32, b.f32, LENGTH));
    OK(tri_dyadic_convolve_i64(ctx, r.i64, a.i64, b.i64, LENGTH));
    EXPECT(all_are(&r, cyclic));

    const unsigned n = LENGTH / 2;
    for (unsigned i = 0; i < n; i++)
        for (unsigned j = 0; j < n; j++)
            acyclic[(i < n / 2 ? i : i + n / 2) ^ j] += a.f64[i] * b.f64[j];
    OK(tri_dyadic_acyclic_f64(ctx, r.f64, a.f64, b.f64, n));
    OK(tri_dyadic_acyclic_f32(ctx, r.f32, a.f32, b.f32, n));
    OK(tri_dyadic_acyclic_i64(ctx, r.i64, a.i64, b.i64, n));
    EXPECT(all_are(&r, acyclic));
}

/* The line is 1 plus a falling ramp, and the squares of those two add up to 8 and 168. */
static void slant(tri_ctx *ctx)
{
    const double line[LENGTH] = {8, 6, 4, 2, 0, -2, -4, -6}, expected[LENGTH] = {sqrt(8), sqrt(168)};
    signals s = signals_of(line);
    OK(tri_slant_f64(ctx, s.f64, LENGTH, TRI_WALSH_SEQUENCY));
    OK(tri_slant_f32(ctx, s.f32, LENGTH, TRI_WALSH_SEQUENCY));
    EXPECT(reals_are(&s, expected));
    OK(tri_slant_inverse_f64(ctx, s.f64, LENGTH, TRI_WALSH_SEQUENCY));
    OK(tri_slant_inverse_f32(ctx, s.f32, LENGTH, TRI_WALSH_SEQUENCY));
    EXPECT(reals_are(&s, line));
}

void use_walsh(tri_ctx *ctx)
{
    transforms(ctx);
    permutations(ctx);
    convolutions(ctx);
    slant(ctx);
}
