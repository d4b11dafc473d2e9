/* pow, with two arguments and with three. */
#include "object.h"

/* As with int, a negative exponent makes both operands floats. */
static PyObject *float_power(PyObject *a, PyObject *b)
{
    PyObject *x = int_to_float(a), *y = x != NULL ? int_to_float(b) : NULL;
    PyObject *r = y != NULL ? PyNumber_Power(x, y, Py_None) : NULL;
    Py_XDECREF(x);
    Py_XDECREF(y);
    return r;
}

PyObject *int_power(PyObject *a, PyObject *b)
{
    if (tri_int_sign(value_of(b)) < 0)
        return float_power(a, b);
    const uint64_t bits = tri_int_bit_length(value_of(a));
    uint64_t exponent = UINT64_MAX; /* stays so if b is larger, and then only 0, 1 and -1 have a power that fits */
    const bool fits = tri_int_get_u64(&exponent, value_of(b)) == TRI_OK;
    if (bits <= 1 && (!fits || exponent > 2))
        exponent = tri_int_bit(value_of(b), 0) ? 1 : 2;
    uint64_t result_bits;
    if (__builtin_mul_overflow(bits, exponent, &result_bits))
        result_bits = UINT64_MAX;
    call c;
    Int *r = int_begin(&c, result_bits / 64 + 2, PRODUCT_PASSES);
    return r == NULL ? NULL : int_end(&c, r, tri_int_pow(c.ctx, &r->value, value_of(a), exponent));
}

/* The result has the sign of m, as a remainder has. */
static tri_status signed_power_mod(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *e, const tri_int *m)
{
    const tri_status status = tri_int_pow_mod(ctx, r, a, e, m);
    return status == TRI_OK && tri_int_sign(m) < 0 && tri_int_sign(r) != 0 ? tri_int_add(ctx, r, r, m) : status;
}

PyObject *int_power_mod(PyObject *a, PyObject *b, PyObject *m)
{
    const size_t mn = limbs_of(m);
    if (mn == 0)
        return PyErr_Format(PyExc_ValueError, "pow() 3rd argument cannot be 0");
    if (tri_int_bit_length(value_of(m)) == 1)
        return int_from_word(0);
    const size_t passes_a_bit = smaller(4 * mn, QUOTIENT_PASSES);
    call c;
    Int *r = int_begin(&c, larger(limbs_of(a), mn) + 1, passes_a_bit * (tri_int_bit_length(value_of(b)) + 8));
    if (r == NULL)
        return NULL;
    const tri_status status = signed_power_mod(c.ctx, &r->value, value_of(a), value_of(b), value_of(m));
    PyObject *result = int_end(&c, r, status);
    if (status == TRI_ERR_DOMAIN && PyErr_ExceptionMatches(PyExc_ValueError))
        PyErr_SetString(PyExc_ValueError, "base is not invertible for the given modulus");
    return result;
}
