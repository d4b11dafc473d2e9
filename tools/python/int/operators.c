/* Int's operators and comparisons, with any kind of number on the other side. */
#include "object.h"

#include <float.h>

typedef tri_status library_operation(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b);

static PyObject *abstract_number; /* numbers.Number */

bool int_prepare_operators(void)
{
    PyObject *numbers = PyImport_ImportModule("numbers");
    if (numbers == NULL)
        return false;
    Py_XSETREF(abstract_number, PyObject_GetAttrString(numbers, "Number"));
    PyObject *integral = abstract_number != NULL ? PyObject_GetAttrString(numbers, "Integral") : NULL;
    PyObject *registered = integral != NULL ? PyObject_CallMethod(integral, "register", "O", &int_type) : NULL;
    Py_DECREF(numbers);
    Py_XDECREF(integral);
    Py_XDECREF(registered);
    return registered != NULL;
}

/* ---- Operands ---- */

/* 1, 0, or -1 with an exception. */
static int is_number(PyObject *x)
{
    return PyFloat_Check(x) || PyComplex_Check(x) ? 1 : PyObject_IsInstance(x, abstract_number);
}

static PyObject *as_builtin(PyObject *x)
{
    return is_int_object(x) ? int_to_long(x) : new_reference(x);
}

/* One of x and y is an Int, and the other is no integer. Floats, fractions, decimals and the like know int but not
 * Int, so the operation is done over with an int. Anything else gets its own turn. */
static PyObject *with_other_number(PyObject *x, PyObject *y, binaryfunc operation)
{
    const int known = is_number(is_int_object(x) ? y : x);
    if (known <= 0)
        return known < 0 ? NULL : new_reference(Py_NotImplemented);
    PyObject *a = as_builtin(x), *b = a != NULL ? as_builtin(y) : NULL;
    PyObject *r = b != NULL ? operation(a, b) : NULL;
    Py_XDECREF(a);
    Py_XDECREF(b);
    return r;
}

static PyObject *with_mixed_types(PyObject *x, PyObject *y, binaryfunc on_ints, binaryfunc on_others)
{
    if (!is_integer(x) || !is_integer(y))
        return with_other_number(x, y, on_others);
    PyObject *a = int_from_integer(x), *b = a != NULL ? int_from_integer(y) : NULL;
    PyObject *r = b != NULL ? on_ints(a, b) : NULL;
    Py_XDECREF(a);
    Py_XDECREF(b);
    return r;
}

static inline PyObject *binary(PyObject *x, PyObject *y, binaryfunc on_ints, binaryfunc on_others)
{
    if (Py_TYPE(x) == &int_type && Py_TYPE(y) == &int_type)
        return on_ints(x, y);
    return with_mixed_types(x, y, on_ints, on_others);
}

/* ---- Operations on two Ints ---- */

static inline PyObject *apply(library_operation *operation, PyObject *a, PyObject *b, size_t limbs, size_t passes)
{
    call c;
    Int *r = int_begin(&c, limbs, passes);
    return r == NULL ? NULL : int_end(&c, r, operation(c.ctx, &r->value, value_of(a), value_of(b)));
}

static inline PyObject *apply_linear(library_operation *operation, PyObject *a, PyObject *b)
{
    return apply(operation, a, b, larger(limbs_of(a), limbs_of(b)) + 1, 1);
}

static PyObject *sum(PyObject *a, PyObject *b)
{
    return apply_linear(tri_int_add, a, b);
}

static PyObject *difference(PyObject *a, PyObject *b)
{
    return apply_linear(tri_int_sub, a, b);
}

static PyObject *conjunction(PyObject *a, PyObject *b)
{
    return apply_linear(tri_int_and, a, b);
}

static PyObject *disjunction(PyObject *a, PyObject *b)
{
    return apply_linear(tri_int_or, a, b);
}

static PyObject *exclusive_disjunction(PyObject *a, PyObject *b)
{
    return apply_linear(tri_int_xor, a, b);
}

static PyObject *product(PyObject *a, PyObject *b)
{
    const size_t an = limbs_of(a), bn = limbs_of(b);
    return apply(tri_int_mul, a, b, an + bn, smaller(smaller(an, bn), PRODUCT_PASSES));
}

static tri_status floor_quotient(tri_ctx *ctx, tri_int *q, const tri_int *a, const tri_int *b)
{
    return tri_int_div_floor(ctx, q, NULL, a, b);
}

static tri_status floor_remainder(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    return tri_int_div_floor(ctx, NULL, r, a, b);
}

/* `part` is floor_quotient or floor_remainder, or NULL for both. */
static PyObject *divide(library_operation *part, PyObject *a, PyObject *b)
{
    const size_t bn = limbs_of(b), limbs = larger(limbs_of(a), bn) + 1, passes = smaller(4 * bn, QUOTIENT_PASSES);
    if (bn == 0)
        return PyErr_Format(PyExc_ZeroDivisionError, "integer division or modulo by zero");
    if (part != NULL)
        return apply(part, a, b, limbs, passes);
    call c;
    if (!call_begin(&c, limbs, passes))
        return NULL;
    tri_int both[2];
    tri_int_init(&both[0]), tri_int_init(&both[1]);
    return int_end_tuple(&c, both, 2, tri_int_div_floor(c.ctx, &both[0], &both[1], value_of(a), value_of(b)));
}

static PyObject *quotient(PyObject *a, PyObject *b)
{
    return divide(floor_quotient, a, b);
}

static PyObject *residue(PyObject *a, PyObject *b)
{
    return divide(floor_remainder, a, b);
}

static PyObject *quotient_and_residue(PyObject *a, PyObject *b)
{
    return divide(NULL, a, b);
}

/* A count past one word comes out as UINT64_MAX, which has the same effect. */
static bool read_shift(uint64_t *bits, PyObject *count)
{
    if (tri_int_get_u64(bits, value_of(count)) == TRI_OK)
        return true;
    *bits = UINT64_MAX;
    if (tri_int_sign(value_of(count)) > 0)
        return true;
    PyErr_SetString(PyExc_ValueError, "negative shift count");
    return false;
}

static PyObject *shifted_left(PyObject *a, PyObject *count)
{
    /* An int has at most 2^63 bytes, or nearly 2^66 bits. It raises MemoryError below that, and OverflowError above. */
    enum { MOST_COUNT_BITS = 66 };
    uint64_t bits;
    if (!read_shift(&bits, count))
        return NULL;
    const size_t an = limbs_of(a);
    if (an > 0 && bits == UINT64_MAX && tri_int_bit_length(value_of(count)) > MOST_COUNT_BITS)
        return PyErr_Format(PyExc_OverflowError, "too many digits in integer");
    call c;
    Int *r = int_begin(&c, an > 0 ? an + bits / 64 + 1 : 1, 1);
    return r == NULL ? NULL : int_end(&c, r, tri_int_shift_left(c.ctx, &r->value, value_of(a), bits));
}

static PyObject *shifted_right(PyObject *a, PyObject *count)
{
    uint64_t bits;
    if (!read_shift(&bits, count))
        return NULL;
    const size_t an = limbs_of(a);
    call c;
    Int *r = int_begin(&c, an - smaller(an, bits / 64) + 1, 1);
    return r == NULL ? NULL : int_end(&c, r, tri_int_shift_right(c.ctx, &r->value, value_of(a), bits));
}

/* ---- The slots ---- */

/* Whether a is an Int and b an int from 0 to 2^63 - 1. The library takes such a b as it is, with no Int made for it. */
static inline bool is_int_and_word(PyObject *a, PyObject *b, uint64_t *word)
{
    if (!PyLong_CheckExact(b) || Py_TYPE(a) != &int_type)
        return false;
    int overflow;
    const long long value = PyLong_AsLongLongAndOverflow(b, &overflow); /* -1 after an overflow */
    *word = (uint64_t)value;
    return value >= 0;
}

static inline PyObject *with_word(tri_status (*operation)(tri_ctx *, tri_int *, const tri_int *, uint64_t), PyObject *a,
                                  uint64_t word)
{
    call c;
    Int *r = int_begin(&c, limbs_of(a) + 1, 1);
    return r == NULL ? NULL : int_end(&c, r, operation(c.ctx, &r->value, value_of(a), word));
}

static PyObject *add_slot(PyObject *x, PyObject *y)
{
    uint64_t word;
    if (is_int_and_word(x, y, &word) || is_int_and_word(y, x, &word))
        return with_word(tri_int_add_u64, PyLong_CheckExact(x) ? y : x, word);
    return binary(x, y, sum, PyNumber_Add);
}

static PyObject *subtract_slot(PyObject *x, PyObject *y)
{
    uint64_t word;
    if (is_int_and_word(x, y, &word))
        return with_word(tri_int_sub_u64, x, word);
    return binary(x, y, difference, PyNumber_Subtract);
}

static PyObject *multiply_slot(PyObject *x, PyObject *y)
{
    uint64_t word;
    if (is_int_and_word(x, y, &word) || is_int_and_word(y, x, &word))
        return with_word(tri_int_mul_u64, PyLong_CheckExact(x) ? y : x, word);
    return binary(x, y, product, PyNumber_Multiply);
}

static PyObject *floor_divide_slot(PyObject *x, PyObject *y)
{
    return binary(x, y, quotient, PyNumber_FloorDivide);
}

static PyObject *remainder_slot(PyObject *x, PyObject *y)
{
    return binary(x, y, residue, PyNumber_Remainder);
}

static PyObject *divmod_slot(PyObject *x, PyObject *y)
{
    return binary(x, y, quotient_and_residue, PyNumber_Divmod);
}

static PyObject *true_divide_slot(PyObject *x, PyObject *y)
{
    return binary(x, y, int_true_quotient, PyNumber_TrueDivide);
}

static PyObject *left_shift_slot(PyObject *x, PyObject *y)
{
    return binary(x, y, shifted_left, PyNumber_Lshift);
}

static PyObject *right_shift_slot(PyObject *x, PyObject *y)
{
    return binary(x, y, shifted_right, PyNumber_Rshift);
}

static PyObject *and_slot(PyObject *x, PyObject *y)
{
    return binary(x, y, conjunction, PyNumber_And);
}

static PyObject *or_slot(PyObject *x, PyObject *y)
{
    return binary(x, y, disjunction, PyNumber_Or);
}

static PyObject *xor_slot(PyObject *x, PyObject *y)
{
    return binary(x, y, exclusive_disjunction, PyNumber_Xor);
}

static PyObject *plain_power(PyObject *x, PyObject *y)
{
    return PyNumber_Power(x, y, Py_None);
}

static PyObject *power_slot(PyObject *x, PyObject *y, PyObject *z)
{
    if (z == Py_None)
        return binary(x, y, int_power, plain_power);
    const bool integers = is_integer(x) && is_integer(y) && is_integer(z);
    PyObject *const operands[] = {x, y, z};
    for (int i = 0; i < 3 && !integers; i++) {
        const int known = is_number(operands[i]);
        if (known <= 0)
            return known < 0 ? NULL : new_reference(Py_NotImplemented);
    }
    const unaryfunc convert = integers ? int_from_integer : as_builtin;
    PyObject *a = convert(x), *b = a != NULL ? convert(y) : NULL, *m = b != NULL ? convert(z) : NULL;
    PyObject *r = m == NULL ? NULL : integers ? int_power_mod(a, b, m) : PyNumber_Power(a, b, m);
    Py_XDECREF(a);
    Py_XDECREF(b);
    Py_XDECREF(m);
    return r;
}

static PyObject *unary(tri_status (*operation)(tri_ctx *, tri_int *, const tri_int *), PyObject *a)
{
    call c;
    Int *r = int_begin(&c, limbs_of(a) + 1, 1);
    return r == NULL ? NULL : int_end(&c, r, operation(c.ctx, &r->value, value_of(a)));
}

static PyObject *negative_slot(PyObject *self)
{
    return unary(tri_int_neg, self);
}

static PyObject *positive_slot(PyObject *self)
{
    return int_as_type(&int_type, self);
}

static PyObject *absolute_slot(PyObject *self)
{
    return tri_int_sign(value_of(self)) < 0 ? negative_slot(self) : positive_slot(self);
}

static PyObject *invert_slot(PyObject *self)
{
    return unary(tri_int_not, self);
}

static int bool_slot(PyObject *self)
{
    return tri_int_sign(value_of(self)) != 0;
}

PyNumberMethods int_operators = {
    .nb_add = add_slot,
    .nb_subtract = subtract_slot,
    .nb_multiply = multiply_slot,
    .nb_floor_divide = floor_divide_slot,
    .nb_remainder = remainder_slot,
    .nb_divmod = divmod_slot,
    .nb_true_divide = true_divide_slot,
    .nb_power = power_slot,
    .nb_lshift = left_shift_slot,
    .nb_rshift = right_shift_slot,
    .nb_and = and_slot,
    .nb_or = or_slot,
    .nb_xor = xor_slot,
    .nb_negative = negative_slot,
    .nb_positive = positive_slot,
    .nb_absolute = absolute_slot,
    .nb_invert = invert_slot,
    .nb_bool = bool_slot,
    .nb_int = int_to_long,
    .nb_index = int_to_long,
    .nb_float = int_to_float,
};

/* ---- Comparison ---- */

static PyObject *compare_with_other(PyObject *self, PyObject *other, int relation)
{
    if (PyFloat_CheckExact(other) && tri_int_bit_length(value_of(self)) > DBL_MAX_EXP) {
        /* Such an Int lies beyond every finite float, so it need not be converted. */
        const double y = PyFloat_AS_DOUBLE(other), sign = tri_int_sign(value_of(self));
        Py_RETURN_RICHCOMPARE(sign, isfinite(y) ? 0.0 : y, relation);
    }
    const int known = is_number(other);
    if (known <= 0)
        return known < 0 ? NULL : new_reference(Py_NotImplemented);
    PyObject *a = int_to_long(self);
    PyObject *r = a != NULL ? PyObject_RichCompare(a, other, relation) : NULL;
    Py_XDECREF(a);
    return r;
}

PyObject *int_compare(PyObject *self, PyObject *other, int relation)
{
    if (!is_integer(other))
        return compare_with_other(self, other, relation);
    PyObject *b = int_from_integer(other);
    if (b == NULL)
        return NULL;
    const int order = tri_int_cmp(value_of(self), value_of(b));
    Py_DECREF(b);
    Py_RETURN_RICHCOMPARE(order, 0, relation);
}
