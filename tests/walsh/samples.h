/* Arrays of each element type behind one face, so that a test is written once for all three. */
#ifndef TESTS_WALSH_SAMPLES_H
#define TESTS_WALSH_SAMPLES_H

#include "support/support.h"

typedef enum { F64, F32, I64, TYPE_COUNT } sample_type;

typedef struct {
    sample_type type;
    size_t n;
    void *data;
    size_t padding; /* bytes after the last element */
} samples;

/* Calls the function of that family which suits x's type: BY_TYPE(tri_walsh, x, ctx, x.data, x.n, order). */
#define BY_REAL_TYPE(family, x, ...) ((x).type == F64 ? family##_f64(__VA_ARGS__) : family##_f32(__VA_ARGS__))
#define BY_TYPE(family, x, ...) ((x).type == I64 ? family##_i64(__VA_ARGS__) : BY_REAL_TYPE(family, x, __VA_ARGS__))

/* A copy of n values, at a random alignment. samples_free checks that nothing was written beside it. */
samples samples_new(sample_type type, const double *values, size_t n);
void samples_free(samples x);

double sample_at(samples x, size_t i);

/* Fails unless every element is within `tolerance` of its value. */
void expect_samples(samples x, const double *values, double tolerance, const char *what);

/* What rounding may do to values near 1 in an orthonormal transform. */
double rounding_of(sample_type type);

/* Arrays to free with free: zeros, and integers from -bound to bound. */
double *zeros(size_t n);
double *random_values(size_t n, unsigned bound);

double energy_of(samples x);

#endif
