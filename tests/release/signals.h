/* One short signal in each type of element. */
#ifndef TESTS_RELEASE_SIGNALS_H
#define TESTS_RELEASE_SIGNALS_H

#include "release.h"

#include <math.h>

enum { LENGTH = 8 };

typedef struct {
    double f64[LENGTH];
    float f32[LENGTH];
    int64_t i64[LENGTH];
} signals;

static const double samples[LENGTH] = {19, -1, 11, -9, -7, 13, -15, 6};

static inline signals signals_of(const double *values)
{
    signals s;
    for (size_t i = 0; i < LENGTH; i++)
        s.f64[i] = values[i], s.f32[i] = (float)values[i], s.i64[i] = (int64_t)values[i];
    return s;
}

static inline bool reals_are(const signals *s, const double *values)
{
    bool near = true;
    for (size_t i = 0; i < LENGTH; i++)
        near = near && fabs(s->f64[i] - values[i]) < 1e-10 && fabs(s->f32[i] - values[i]) < 1e-3;
    return near;
}

static inline bool all_are(const signals *s, const double *values)
{
    return reals_are(s, values) && same_bytes(s->i64, signals_of(values).i64, sizeof s->i64);
}

#endif
