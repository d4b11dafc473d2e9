/* The Int object, and what the files of this folder offer each other and the module. */
#ifndef TRI_PYTHON_INT_OBJECT_H
#define TRI_PYTHON_INT_OBJECT_H

#include "../call.h"

typedef struct {
    PyObject ob_base;
    tri_int value;
    bool reusable; /* its type is exactly Int, and its room is known to be small */
} Int;

extern PyTypeObject int_type;

/* Freed objects wait here with their limbs, so that arithmetic on short numbers allocates nothing. */
enum { MOST_SPARE_INTS = 128, REUSABLE_LIMBS = 64 };
extern Int *spare_ints[MOST_SPARE_INTS];
extern size_t spare_int_count;

static inline bool is_int_object(PyObject *x)
{
    return Py_TYPE(x) == &int_type || (!PyLong_Check(x) && PyType_IsSubtype(Py_TYPE(x), &int_type));
}

/* Whether x is an int or an Int. */
static inline bool is_integer(PyObject *x)
{
    return Py_TYPE(x) == &int_type || PyLong_Check(x) || is_int_object(x);
}

static inline const tri_int *value_of(PyObject *x)
{
    return &((Int *)x)->value;
}

static inline size_t limbs_of(PyObject *x)
{
    return tri_int_limb_count(value_of(x));
}

static inline PyObject *new_reference(PyObject *x)
{
    Py_INCREF(x);
    return x;
}

/* An Int of value zero, with no limbs. */
Int *int_allocate(void);
void int_deallocate(PyObject *self);

/* An Int of any value, for a result of up to `limbs` limbs. */
static inline Int *int_new(size_t limbs)
{
    if (limbs <= REUSABLE_LIMBS && spare_int_count > 0)
        return (Int *)PyObject_Init((PyObject *)spare_ints[--spare_int_count], &int_type);
    Int *r = int_allocate();
    if (r != NULL)
        r->reusable = limbs <= REUSABLE_LIMBS;
    return r;
}

/* call_begin and call_end, for a call whose one result is an Int. */
static inline Int *int_begin(call *c, size_t limbs, size_t passes)
{
    Int *r = int_new(limbs);
    if (r != NULL && !call_begin(c, limbs, passes))
        Py_CLEAR(r);
    return r;
}

/* Frees the spare room of a result that came out much shorter than the call's limbs, as a difference may. */
tri_status int_shrink(const call *c, tri_int *value);

static inline PyObject *int_end(call *c, Int *r, tri_status status)
{
    if (status == TRI_OK && c->limbs > REUSABLE_LIMBS)
        status = int_shrink(c, &r->value);
    if (!call_end(c, status))
        Py_CLEAR(r);
    return (PyObject *)r;
}

/* call_end for a call with several results, which move into a tuple of Ints or are cleared. */
PyObject *int_end_tuple(call *c, tri_int *results, size_t count, tri_status status);

PyObject *int_from_word(int64_t value);

/* x's value, copied if need be, as an object of exactly that type: Int or a subclass. */
PyObject *int_as_type(PyTypeObject *type, PyObject *x);

/* ---- bytes.c: Python's int, bytes and pickles ---- */

PyObject *int_from_long(PyObject *x);
PyObject *int_to_long(PyObject *self);

/* A new reference to an Int, for an x that has __index__. */
PyObject *int_from_index(PyObject *x);

/* The same, for an x that is an int or an Int. */
static inline PyObject *int_from_integer(PyObject *x)
{
    return PyLong_Check(x) ? int_from_long(x) : new_reference(x);
}

/* The int in little-endian bytes, in two's complement. */
PyObject *long_from_bytes(const void *bytes, size_t count);

PyObject *int_to_bytes(PyObject *self, PyObject *arguments, PyObject *keywords);
PyObject *int_from_bytes(PyObject *type, PyObject *arguments, PyObject *keywords);
PyObject *int_reduce(PyObject *self, PyObject *unused);
PyObject *int_unpickle(PyObject *module, PyObject *arguments);

/* ---- parse.c and format.c: text ---- */

/* `text` is a str or has a buffer. The base is 0, or from 2 to 36. */
PyObject *int_parse(PyObject *text, unsigned base);
PyObject *int_to_decimal(PyObject *self);
PyObject *int_format(PyObject *self, PyObject *text);

/* ---- operators.c, power.c and rounding.c: arithmetic. The operands a, b and m are Ints. ---- */

extern PyNumberMethods int_operators;
bool int_prepare_operators(void);
PyObject *int_compare(PyObject *self, PyObject *other, int relation);

PyObject *int_power(PyObject *a, PyObject *b);
PyObject *int_power_mod(PyObject *a, PyObject *b, PyObject *m);

PyObject *int_to_float(PyObject *self);
PyObject *int_true_quotient(PyObject *a, PyObject *b);
PyObject *int_round(PyObject *self, PyObject *arguments);

#endif
