/* Makes, reuses and frees Int objects. */
#include "object.h"

Int *spare_ints[MOST_SPARE_INTS];
size_t spare_int_count;

Int *int_allocate(void)
{
    Int *r = PyObject_New(Int, &int_type);
    if (r != NULL) {
        tri_int_init(&r->value);
        r->reusable = false;
    }
    return r;
}

void int_deallocate(PyObject *self)
{
    Int *x = (Int *)self;
    if (x->reusable && spare_int_count < MOST_SPARE_INTS) {
        spare_ints[spare_int_count++] = x;
        return;
    }
    tri_int_clear(&x->value);
    Py_TYPE(self)->tp_free(self);
}

tri_status int_shrink(const call *c, tri_int *value)
{
    if (tri_int_limb_count(value) >= c->limbs / 4)
        return TRI_OK;
    tri_int copy;
    tri_int_init(&copy);
    const tri_status status = tri_int_set(c->ctx, &copy, value);
    tri_int_swap(&copy, value);
    tri_int_clear(&copy);
    return status;
}

PyObject *int_end_tuple(call *c, tri_int *results, size_t count, tri_status status)
{
    for (size_t i = 0; i < count && status == TRI_OK && c->limbs > REUSABLE_LIMBS; i++)
        status = int_shrink(c, &results[i]);
    PyObject *tuple = call_end(c, status) ? PyTuple_New((Py_ssize_t)count) : NULL;
    for (size_t i = 0; i < count; i++) {
        Int *r = tuple != NULL ? int_allocate() : NULL;
        if (r != NULL) {
            tri_int_swap(&r->value, &results[i]);
            PyTuple_SET_ITEM(tuple, (Py_ssize_t)i, (PyObject *)r);
        } else {
            Py_CLEAR(tuple);
        }
        tri_int_clear(&results[i]);
    }
    return tuple;
}

PyObject *int_from_word(int64_t value)
{
    call c;
    Int *r = int_begin(&c, 1, 1);
    return r == NULL ? NULL : int_end(&c, r, tri_int_set_i64(c.ctx, &r->value, value));
}

PyObject *int_as_type(PyTypeObject *type, PyObject *x)
{
    if (type == &int_type && Py_TYPE(x) == type)
        return new_reference(x);
    Int *r = (Int *)type->tp_alloc(type, 0);
    if (r == NULL)
        return NULL;
    tri_int_init(&r->value);
    call c;
    if (!call_begin(&c, limbs_of(x), 1) || !call_end(&c, tri_int_set(c.ctx, &r->value, value_of(x))))
        Py_CLEAR(r);
    return (PyObject *)r;
}
