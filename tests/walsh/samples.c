/* See samples.h. */
#include "walsh/samples.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MARGIN = 64, FILLER = 0x5a };

static size_t element_bytes(sample_type type)
{
    return type == F32 ? sizeof(float) : sizeof(double);
}

samples samples_new(sample_type type, const double *values, size_t n)
{
    const size_t size = element_bytes(type), padding = test_random_below(2) * test_random_below(MARGIN / size) * size;
    char *block = test_guarded_new(MARGIN + n * size + padding);
    memset(block, FILLER, MARGIN + n * size + padding);
    const samples x = {type, n, block + MARGIN, padding};
    for (size_t i = 0; i < n; i++) {
        if (type == F64)
            ((double *)x.data)[i] = values[i];
        else if (type == F32)
            ((float *)x.data)[i] = (float)values[i];
        else
            ((int64_t *)x.data)[i] = (int64_t)values[i];
    }
    return x;
}

void samples_free(samples x)
{
    char *block = (char *)x.data - MARGIN;
    const size_t end = MARGIN + x.n * element_bytes(x.type);
    for (size_t i = 0; i < MARGIN; i++)
        expect(block[i] == FILLER && (i >= x.padding || block[end + i] == FILLER), "written beside %zu values", x.n);
    test_guarded_free(block, end + x.padding);
}

double sample_at(samples x, size_t i)
{
    if (x.type == I64)
        return (double)((const int64_t *)x.data)[i];
    return x.type == F64 ? ((const double *)x.data)[i] : ((const float *)x.data)[i];
}

void expect_samples(samples x, const double *values, double tolerance, const char *what)
{
    for (size_t i = 0; i < x.n; i++)
        expect(fabs(sample_at(x, i) - values[i]) <= tolerance, "%s, type %d: value %zu of %zu is %.17g, not %.17g",
               what, x.type, i, x.n, sample_at(x, i), values[i]);
}

double rounding_of(sample_type type)
{
    return type == F64 ? 1e-14 : type == F32 ? 5e-6 : 0;
}

double *zeros(size_t n)
{
    double *values = calloc(n, sizeof *values);
    if (values == NULL)
        abort();
    return values;
}

double *random_values(size_t n, unsigned bound)
{
    double *values = zeros(n);
    for (size_t i = 0; i < n; i++)
        values[i] = (double)test_random_below(2 * bound + 1) - bound;
    return values;
}

double energy_of(samples x)
{
    long double sum = 0;
    for (size_t i = 0; i < x.n; i++)
        sum += sample_at(x, i) * sample_at(x, i);
    return (double)sum;
}
