/* Results that are rounded, always to the nearest and with ties to even: float(), true division and round(). */
#include "object.h"

#include <float.h>

enum {
    LEAST_EXPONENT = DBL_MIN_EXP - DBL_MANT_DIG, /* the least positive double is 2 to this power */
    QUOTIENT_BITS = DBL_MANT_DIG + 2             /* with two bits to round by, of which the last is sticky */
};

PyObject *int_to_float(PyObject *self)
{
    double value;
    if (tri_int_get_double(&value, value_of(self)) != TRI_OK)
        return PyErr_Format(PyExc_OverflowError, "int too large to convert to float");
    return PyFloat_FromDouble(value);
}

/* *word = |a / (b * 2^scale)|, truncated, and with its last bit set if that lost anything. */
static tri_status scaled_quotient(tri_ctx *ctx, uint64_t *word, const tri_int *a, const tri_int *b, int64_t scale)
{
    tri_int q, rest;
    tri_int_init(&q), tri_int_init(&rest);
    tri_status status = tri_int_shift_left(ctx, &rest, scale < 0 ? a : b, (uint64_t)llabs(scale));
    if (status == TRI_OK)
        status = tri_int_div_trunc(ctx, &q, &rest, scale < 0 ? &rest : a, scale < 0 ? b : &rest);
    if (status == TRI_OK)
        *word = tri_int_limbs(&q)[0] | (tri_int_sign(&rest) != 0);
    tri_int_clear(&q), tri_int_clear(&rest);
    return status;
}

/* word * 2^scale, rounded once even where it is subnormal. From 2 to 63 of the word's bits must be left over. */
static double round_scaled(uint64_t word, int scale)
{
    int dropped = 64 - __builtin_clzll(word) - DBL_MANT_DIG;
    if (scale + dropped < LEAST_EXPONENT)
        dropped = LEAST_EXPONENT - scale;
    const uint64_t half = (uint64_t)1 << (dropped - 1), odd = word >> dropped & 1;
    return ldexp((double)((word + half - 1 + odd) >> dropped), scale + dropped);
}

PyObject *int_true_quotient(PyObject *a, PyObject *b)
{
    const tri_int *x = value_of(a), *y = value_of(b);
    const int64_t x_bits = (int64_t)tri_int_bit_length(x), y_bits = (int64_t)tri_int_bit_length(y);
    if (y_bits == 0)
        return PyErr_Format(PyExc_ZeroDivisionError, "division by zero");
    int64_t x_word, y_word;
    if (x_bits <= DBL_MANT_DIG && y_bits <= DBL_MANT_DIG && tri_int_get_i64(&x_word, x) == TRI_OK &&
        tri_int_get_i64(&y_word, y) == TRI_OK)
        return PyFloat_FromDouble((double)x_word / (double)y_word);

    /* The quotient's magnitude lies between 2^(exponent - 1) and 2^(exponent + 1). */
    const int64_t exponent = x_bits - y_bits;
    double magnitude = exponent > DBL_MAX_EXP ? HUGE_VAL : 0;
    if (x_bits > 0 && exponent >= LEAST_EXPONENT - 1 && exponent <= DBL_MAX_EXP) {
        const int scale = (int)exponent - QUOTIENT_BITS;
        uint64_t word = 1;
        call c;
        if (!call_begin(&c, limbs_of(a), 8) || !call_end(&c, scaled_quotient(c.ctx, &word, x, y, scale)))
            return NULL;
        magnitude = round_scaled(word, scale);
    }
    if (isinf(magnitude))
        return PyErr_Format(PyExc_OverflowError, "integer division result too large for a float");
    return PyFloat_FromDouble((tri_int_sign(x) < 0) != (tri_int_sign(y) < 0) ? -magnitude : magnitude);
}

/* r = the multiple of 10^zeros that is nearest to x. */
static tri_status round_to_zeros(tri_ctx *ctx, tri_int *r, const tri_int *x, uint64_t zeros)
{
    tri_int unit, q, rest;
    tri_int_init(&unit), tri_int_init(&q), tri_int_init(&rest);
    tri_status status = tri_int_set_u64(ctx, &unit, 10);
    if (status == TRI_OK)
        status = tri_int_pow(ctx, &unit, &unit, zeros);
    if (status == TRI_OK)
        status = tri_int_div_floor(ctx, &q, &rest, x, &unit);
    if (status == TRI_OK)
        status = tri_int_sub(ctx, r, x, &rest);
    if (status == TRI_OK)
        status = tri_int_shift_left(ctx, &rest, &rest, 1);
    if (status == TRI_OK && tri_int_cmp(&rest, &unit) + tri_int_bit(&q, 0) > 0)
        status = tri_int_add(ctx, r, r, &unit);
    tri_int_clear(&unit), tri_int_clear(&q), tri_int_clear(&rest);
    return status;
}

PyObject *int_round(PyObject *self, PyObject *arguments)
{
    PyObject *given = Py_None;
    if (!PyArg_UnpackTuple(arguments, "__round__", 0, 1, &given))
        return NULL;
    const Py_ssize_t places = given == Py_None ? 0 : PyNumber_AsSsize_t(given, NULL);
    if (places == -1 && PyErr_Occurred())
        return NULL;
    if (places >= 0)
        return int_as_type(&int_type, self);
    const uint64_t zeros = -(uint64_t)places;
    if (zeros > tri_int_text_size(value_of(self), 10))
        return int_from_word(0);
    call c;
    Int *r = int_begin(&c, limbs_of(self) + 2, QUOTIENT_PASSES);
    return r == NULL ? NULL : int_end(&c, r, round_to_zeros(c.ctx, &r->value, value_of(self), zeros));
}
