/* The parts of the wavelet suite. */
#ifndef TESTS_WAVELET_CASES_H
#define TESTS_WAVELET_CASES_H

#include "walsh/samples.h"

void add_filter_tests(Suite *suite);
void add_transform_tests(Suite *suite);
void add_haar_tests(Suite *suite);

static inline tri_wavelet *daubechies(unsigned moments)
{
    tri_wavelet *w = NULL;
    ck_assert_ok(tri_wavelet_daubechies(&w, moments));
    return w;
}

#endif
