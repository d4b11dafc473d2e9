/* Daubechies' filters against their equations, and the check of a user's own. */
#include "wavelet/cases.h"

#include <gmp.h>
#include <math.h>

/* Every tap times 2^SCALE is an integer. */
enum { SCALE = 128, MOST_TAPS = 2 * TRI_DAUBECHIES_MAX_MOMENTS };

/* An exact sum, and the sum of its terms' magnitudes. */
typedef struct {
    mpz_t value, magnitude;
} exact_sum;

static void add_term(exact_sum *sum, mpz_t term)
{
    mpz_add(sum->value, sum->value, term);
    mpz_abs(term, term);
    mpz_add(sum->magnitude, sum->magnitude, term);
}

/* Whether errors of 2^-bits in each term could explain the sum. Starts a new one. */
static bool is_rounding_error(exact_sum *sum, unsigned bits)
{
    mpz_mul_2exp(sum->value, sum->value, bits);
    const bool small = mpz_cmpabs(sum->value, sum->magnitude) <= 0;
    mpz_set_ui(sum->value, 0);
    mpz_set_ui(sum->magnitude, 0);
    return small;
}

static void check_equations(mpz_t *h, unsigned moments)
{
    exact_sum sum;
    mpz_t term;
    mpz_inits(sum.value, sum.magnitude, term, NULL);
    for (unsigned k = 0; k < moments; k++) {
        for (unsigned j = 0; j < 2 * moments; j++) {
            mpz_ui_pow_ui(term, j, k);
            mpz_mul(term, term, h[j]);
            mpz_mul_si(term, term, j % 2 == 0 ? 1 : -1);
            add_term(&sum, term);
        }
        expect(is_rounding_error(&sum, 53), "moment %u of filter %u", k, moments);

        mpz_set_d(sum.value, k == 0 ? -ldexp(1, 2 * SCALE) : 0);
        for (unsigned j = 2 * k; j < 2 * moments; j++) {
            mpz_mul(term, h[j], h[j - 2 * k]);
            add_term(&sum, term);
        }
        expect(is_rounding_error(&sum, 52), "condition %u of filter %u", k, moments);
    }
    mpz_clears(sum.value, sum.magnitude, term, NULL);
}

START_TEST(every_filter_meets_its_equations_to_the_last_bit)
{
    for (unsigned moments = 1; moments <= TRI_DAUBECHIES_MAX_MOMENTS; moments++) {
        tri_wavelet *w = daubechies(moments), *copy = NULL;
        ck_assert_uint_eq(tri_wavelet_tap_count(w), 2 * moments);
        mpz_t h[MOST_TAPS];
        for (unsigned j = 0; j < 2 * moments; j++)
            mpz_init_set_d(h[j], ldexp(tri_wavelet_taps(w)[j], SCALE));
        check_equations(h, moments);
        for (unsigned j = 0; j < 2 * moments; j++)
            mpz_clear(h[j]);
        ck_assert_ok(tri_wavelet_new(&copy, tri_wavelet_taps(w), 2 * moments, 1e-15));
        tri_wavelet_free(copy);
        tri_wavelet_free(w);
    }
}
END_TEST

/* Of all the solutions, Daubechies' has its roots inside the unit circle. That holds if, and only if, the mean of
 * log |q| on the circle is log |q(0)|, where h = (1 + z)^M q and |q|^2 = 2 P(sin^2) / 4^M (Jensen's formula). */
START_TEST(every_filter_has_the_least_phase)
{
    enum { POINTS = 1024 };
    for (unsigned moments = 1; moments <= TRI_DAUBECHIES_MAX_MOMENTS; moments++) {
        double mean = 0;
        for (int i = 0; i < POINTS; i++) {
            const double y = pow(sin(M_PI * i / POINTS), 2);
            double term = 1, p = 1;
            for (unsigned k = 1; k < moments; k++)
                p += term *= y * (moments - 1 + k) / k;
            mean += log(2 * p / pow(4, moments)) / 2 / POINTS;
        }
        tri_wavelet *w = daubechies(moments);
        ck_assert_double_eq_tol(log(tri_wavelet_taps(w)[0]), mean, 1e-11);
        tri_wavelet_free(w);
    }
}
END_TEST

START_TEST(short_filters_have_their_known_taps_and_moments)
{
    tri_wavelet *two = daubechies(2), *three = daubechies(3), *four = daubechies(4);
    const double taps[] = {0.48296291314453414, 0.83651630373780791, 0.22414386804201338, -0.12940952255126038};
    for (size_t j = 0; j < COUNT_OF(taps); j++)
        ck_assert_double_eq_tol(tri_wavelet_taps(two)[j], taps[j], 3e-17);
    ck_assert(tri_wavelet_taps(three)[0] == 0.33267055295008262 && tri_wavelet_taps(three)[1] == 0.80689150931109258);
    ck_assert(tri_wavelet_taps(four)[0] == 0.23037781330889650 && tri_wavelet_taps(four)[1] == 0.71484657055291565);
    ck_assert_double_eq_tol(tri_wavelet_moment(two, 0), 0, 1e-15);
    ck_assert_double_eq_tol(tri_wavelet_moment(two, 1), 0, 1e-15);
    ck_assert_double_eq_tol(tri_wavelet_moment(two, 2), sqrt(1.5), 1e-15);
    tri_wavelet_free(two);
    tri_wavelet_free(three);
    tri_wavelet_free(four);
}
END_TEST

static tri_status status_of(const double *taps, size_t count, double tolerance)
{
    tri_wavelet *w = NULL;
    const tri_status status = tri_wavelet_new(&w, taps, count, tolerance);
    ck_assert((w != NULL) == (status == TRI_OK));
    tri_wavelet_free(w);
    return status;
}

START_TEST(a_users_filter_is_checked)
{
    for (int t = 0; t < 7; t++)
        ck_assert_ok(status_of((const double[]){sin(t), cos(t)}, 2, 1e-15));
    const double rounded[] = {0.48296, 0.83652, 0.22414, -0.12941};
    ck_assert_ok(status_of(rounded, 4, 1e-4));
    ck_assert_int_eq(status_of(rounded, 4, 1e-8), TRI_ERR_DOMAIN);
    ck_assert_int_eq(status_of((const double[]){0.5, 0.5, 0.5, 0.5}, 4, 1e-3), TRI_ERR_DOMAIN);
    ck_assert_int_eq(status_of((const double[]){0.6, 0, 0, 0, 0.8, 0}, 6, 1e-3), TRI_ERR_DOMAIN);
    ck_assert_int_eq(status_of((const double[]){1, 1}, 2, 1e-3), TRI_ERR_DOMAIN);
    ck_assert_int_eq(status_of((const double[]){1, NAN}, 2, 1e-3), TRI_ERR_DOMAIN);
    ck_assert_int_eq(status_of((const double[]){INFINITY, 0}, 2, 1e-3), TRI_ERR_DOMAIN);

    const double unit[] = {1, 0, 0};
    ck_assert_ok(status_of(unit, 2, 0));
    ck_assert_int_eq(status_of(unit, 3, 1e-3), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(status_of(unit, 0, 1e-3), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(status_of(NULL, 2, 1e-3), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(status_of(unit, 2, -1e-3), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(status_of(unit, 2, 1), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(status_of(unit, 2, NAN), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(status_of(unit, SIZE_MAX - 1, 0), TRI_ERR_TOO_LARGE);
    ck_assert_int_eq(tri_wavelet_new(NULL, unit, 2, 0), TRI_ERR_ARGUMENT);
}
END_TEST

START_TEST(moments_outside_the_table_are_refused)
{
    tri_wavelet *const before = daubechies(1), *w = before;
    ck_assert_int_eq(tri_wavelet_daubechies(&w, 0), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_wavelet_daubechies(&w, 39), TRI_ERR_ARGUMENT);
    ck_assert_ptr_eq(w, before);
    tri_wavelet_free(w);
    ck_assert_int_eq(tri_wavelet_daubechies(NULL, 2), TRI_ERR_ARGUMENT);
}
END_TEST

void add_filter_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "filters");
    tcase_add_test(tcase, every_filter_meets_its_equations_to_the_last_bit);
    tcase_add_test(tcase, every_filter_has_the_least_phase);
    tcase_add_test(tcase, short_filters_have_their_known_taps_and_moments);
    tcase_add_test(tcase, a_users_filter_is_checked);
    tcase_add_test(tcase, moments_outside_the_table_are_refused);
}
