/* Conversions that go through bytes in two's complement, and so take linear time: int, bytes and pickles. */
#include "object.h"

enum { LOCAL_BYTES = 256, PICKLE_VERSION = 1 };

/* Python's API for an int's bytes is public from 3.13. The earlier versions, which no longer change, have the same
 * under private names. */
#if PY_VERSION_HEX >= 0x030D0000

/* Enough bytes for x and its sign, or -1. */
static Py_ssize_t long_byte_count(PyObject *x)
{
    return PyLong_AsNativeBytes(x, NULL, 0, Py_ASNATIVEBYTES_LITTLE_ENDIAN);
}

static bool long_to_bytes(unsigned char *bytes, size_t count, PyObject *x)
{
    return PyLong_AsNativeBytes(x, bytes, (Py_ssize_t)count, Py_ASNATIVEBYTES_LITTLE_ENDIAN) >= 0;
}

PyObject *long_from_bytes(const void *bytes, size_t count)
{
    return PyLong_FromNativeBytes(bytes, count, Py_ASNATIVEBYTES_LITTLE_ENDIAN);
}

#else

static Py_ssize_t long_byte_count(PyObject *x)
{
    const size_t bits = _PyLong_NumBits(x);
    return bits == (size_t)-1 ? -1 : (Py_ssize_t)(bits / 8 + 1);
}

static bool long_to_bytes(unsigned char *bytes, size_t count, PyObject *x)
{
    return _PyLong_AsByteArray((PyLongObject *)x, bytes, count, 1, 1) == 0;
}

PyObject *long_from_bytes(const void *bytes, size_t count)
{
    return _PyLong_FromByteArray(bytes, count, 1, 1);
}

#endif

/* Negates modulo 256^count. */
static void negate_bytes(unsigned char *bytes, size_t count, tri_byte_order order)
{
    const bool little = order == TRI_LITTLE_ENDIAN;
    size_t zeros = 0;
    while (zeros < count && bytes[little ? zeros : count - 1 - zeros] == 0)
        zeros++;
    if (zeros == count)
        return;
    unsigned char *rest = little ? bytes + zeros : bytes;
    const size_t n = count - zeros;
    size_t i = 0;
    for (uint64_t word; n - i >= sizeof word; i += sizeof word) {
        memcpy(&word, rest + i, sizeof word);
        word = ~word;
        memcpy(rest + i, &word, sizeof word);
    }
    for (; i < n; i++)
        rest[i] ^= 0xff;
    rest[little ? 0 : n - 1]++;
}

/* The bytes must have room for x. */
static bool write_bytes(unsigned char *bytes, size_t count, const tri_int *x, tri_byte_order order)
{
    call c;
    if (!call_begin(&c, count / 8, 1))
        return false;
    const tri_status status = tri_int_get_bytes(bytes, count, x, order);
    if (status == TRI_OK && tri_int_sign(x) < 0)
        negate_bytes(bytes, count, order);
    return call_end(&c, status);
}

/* r = the natural number in the bytes, less 256^count. */
static tri_status set_negative_bytes(tri_ctx *ctx, tri_int *r, const unsigned char *bytes, size_t count,
                                     tri_byte_order order)
{
    unsigned char local[LOCAL_BYTES], *magnitude = count <= sizeof local ? local : malloc(count);
    if (magnitude == NULL)
        return TRI_ERR_MEMORY;
    memcpy(magnitude, bytes, count);
    negate_bytes(magnitude, count, order);
    const tri_status status = tri_int_set_bytes(ctx, r, magnitude, count, order);
    if (magnitude != local)
        free(magnitude);
    return status == TRI_OK ? tri_int_neg(ctx, r, r) : status;
}

static PyObject *read_bytes(const void *start, size_t count, tri_byte_order order, bool is_signed)
{
    const unsigned char *bytes = start;
    const bool negative = is_signed && count > 0 && bytes[order == TRI_LITTLE_ENDIAN ? count - 1 : 0] >= 0x80;
    call c;
    Int *r = int_begin(&c, count / 8 + 1, 1);
    if (r == NULL)
        return NULL;
    return int_end(&c, r,
                   negative ? set_negative_bytes(c.ctx, &r->value, bytes, count, order)
                            : tri_int_set_bytes(c.ctx, &r->value, bytes, count, order));
}

/* Enough bytes for x and its sign. */
static size_t signed_byte_count(const tri_int *x)
{
    return tri_int_bit_length(x) / 8 + 1;
}

PyObject *int_from_long(PyObject *x)
{
    int overflow;
    const long long word = PyLong_AsLongLongAndOverflow(x, &overflow);
    if (overflow == 0)
        return int_from_word(word);
    const Py_ssize_t needed = long_byte_count(x);
    if (needed < 0)
        return NULL;
    const size_t count = (size_t)needed;
    unsigned char local[LOCAL_BYTES], *bytes = count <= sizeof local ? local : PyMem_Malloc(count);
    if (bytes == NULL)
        return PyErr_NoMemory();
    PyObject *r = long_to_bytes(bytes, count, x) ? read_bytes(bytes, count, TRI_LITTLE_ENDIAN, true) : NULL;
    if (bytes != local)
        PyMem_Free(bytes);
    return r;
}

PyObject *int_to_long(PyObject *self)
{
    const tri_int *x = value_of(self);
    int64_t word;
    if (tri_int_get_i64(&word, x) == TRI_OK)
        return PyLong_FromLongLong(word);
    const size_t count = signed_byte_count(x);
    unsigned char local[LOCAL_BYTES], *bytes = count <= sizeof local ? local : PyMem_Malloc(count);
    if (bytes == NULL)
        return PyErr_NoMemory();
    PyObject *r = write_bytes(bytes, count, x, TRI_LITTLE_ENDIAN) ? long_from_bytes(bytes, count) : NULL;
    if (bytes != local)
        PyMem_Free(bytes);
    return r;
}

PyObject *int_from_index(PyObject *x)
{
    if (is_integer(x))
        return int_from_integer(x);
    PyObject *index = PyNumber_Index(x);
    PyObject *r = index != NULL ? int_from_long(index) : NULL;
    Py_XDECREF(index);
    return r;
}

/* A converter for PyArg_Parse. */
static int read_byte_order(PyObject *name, void *order)
{
    if (!PyUnicode_Check(name)) {
        PyErr_Format(PyExc_TypeError, "byteorder must be str, not %.100s", Py_TYPE(name)->tp_name);
        return 0;
    }
    const bool little = PyUnicode_CompareWithASCIIString(name, "little") == 0;
    if (!little && PyUnicode_CompareWithASCIIString(name, "big") != 0) {
        PyErr_SetString(PyExc_ValueError, "byteorder must be either 'little' or 'big'");
        return 0;
    }
    *(tri_byte_order *)order = little ? TRI_LITTLE_ENDIAN : TRI_BIG_ENDIAN;
    return 1;
}

static PyObject *new_bytes(const tri_int *x, size_t count, tri_byte_order order)
{
    PyObject *r = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)count);
    if (r != NULL && !write_bytes((unsigned char *)PyBytes_AS_STRING(r), count, x, order))
        Py_CLEAR(r);
    return r;
}

/* The bits that x needs. A negative power of two needs no further one for its sign, and nor does zero. */
static uint64_t width_of(const tri_int *x, bool is_signed)
{
    const uint64_t bits = tri_int_bit_length(x);
    return bits + (is_signed && bits > 0 && !(tri_int_sign(x) < 0 && tri_int_trailing_zeros(x) == bits - 1));
}

PyObject *int_to_bytes(PyObject *self, PyObject *arguments, PyObject *keywords)
{
    static char *names[] = {"length", "byteorder", "signed", NULL};
    Py_ssize_t length = 1;
    tri_byte_order order = TRI_BIG_ENDIAN;
    int is_signed = 0;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "|nO&$p:to_bytes", names, &length, read_byte_order, &order,
                                     &is_signed))
        return NULL;
    const tri_int *x = value_of(self);
    if (length < 0)
        return PyErr_Format(PyExc_ValueError, "length argument must be non-negative");
    if (!is_signed && tri_int_sign(x) < 0)
        return PyErr_Format(PyExc_OverflowError, "can't convert negative int to unsigned");
    if (length == 0 && tri_int_sign(x) < 0 && tri_int_bit_length(x) == 1) {
        /* Whether -1 fits in no bytes depends on Python's version, so int decides. */
        PyObject *minus_one = PyLong_FromLong(-1);
        PyObject *method = minus_one != NULL ? PyObject_GetAttrString(minus_one, "to_bytes") : NULL;
        PyObject *r = method != NULL ? PyObject_Call(method, arguments, keywords) : NULL;
        Py_XDECREF(minus_one);
        Py_XDECREF(method);
        return r;
    }
    if ((width_of(x, is_signed) + 7) / 8 > (uint64_t)length)
        return PyErr_Format(PyExc_OverflowError, "int too big to convert");
    return new_bytes(x, (size_t)length, order);
}

PyObject *int_from_bytes(PyObject *type, PyObject *arguments, PyObject *keywords)
{
    static char *names[] = {"bytes", "byteorder", "signed", NULL};
    PyObject *source;
    tri_byte_order order = TRI_BIG_ENDIAN;
    int is_signed = 0;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "O|O&$p:from_bytes", names, &source, read_byte_order, &order,
                                     &is_signed))
        return NULL;
    PyObject *bytes = PyObject_Bytes(source);
    if (bytes == NULL)
        return NULL;
    PyObject *r = read_bytes(PyBytes_AS_STRING(bytes), (size_t)PyBytes_GET_SIZE(bytes), order, is_signed);
    Py_DECREF(bytes);
    if (r != NULL && type != (PyObject *)&int_type)
        Py_SETREF(r, PyObject_CallOneArg(type, r));
    return r;
}

/* What an instance of a subclass holds beside its value. Every object has __getstate__ from Python 3.11. */
static PyObject *state_of(PyObject *self)
{
    if (PyObject_HasAttrString(self, "__getstate__"))
        return PyObject_CallMethod(self, "__getstate__", NULL);
    return PyObject_HasAttrString(self, "__dict__") ? PyObject_GetAttrString(self, "__dict__") : new_reference(Py_None);
}

/* A pickle is the call triprime._unpickle(1, bytes), with the bytes little-endian and in two's complement. A subclass
 * adds itself as a third argument, and its state. Stored pickles rely on that name and that form. */
PyObject *int_reduce(PyObject *self, PyObject *unused)
{
    (void)unused;
    PyObject *module = PyImport_ImportModule("triprime");
    PyObject *unpickle = module != NULL ? PyObject_GetAttrString(module, "_unpickle") : NULL;
    const tri_int *x = value_of(self);
    PyObject *bytes = unpickle != NULL ? new_bytes(x, signed_byte_count(x), TRI_LITTLE_ENDIAN) : NULL, *r = NULL;
    if (bytes != NULL && Py_TYPE(self) == &int_type)
        r = Py_BuildValue("O(iO)", unpickle, PICKLE_VERSION, bytes);
    else if (bytes != NULL)
        r = Py_BuildValue("O(iOO)N", unpickle, PICKLE_VERSION, bytes, Py_TYPE(self), state_of(self));
    Py_XDECREF(module);
    Py_XDECREF(unpickle);
    Py_XDECREF(bytes);
    return r;
}

PyObject *int_unpickle(PyObject *module, PyObject *arguments)
{
    (void)module;
    /* The version comes first, since a later one may have other arguments. */
    const long version = PyTuple_GET_SIZE(arguments) > 0 ? PyLong_AsLong(PyTuple_GET_ITEM(arguments, 0)) : 0;
    if (version == -1 && PyErr_Occurred())
        return NULL;
    if (version != PICKLE_VERSION)
        return PyErr_Format(PyExc_ValueError, "this pickle of an Int has version %ld, which triprime %s cannot read",
                            version, tri_version());
    PyObject *first, *bytes;
    PyTypeObject *type = &int_type;
    if (!PyArg_ParseTuple(arguments, "OS|O!:_unpickle", &first, &bytes, &PyType_Type, &type))
        return NULL;
    if (!PyType_IsSubtype(type, &int_type))
        return PyErr_Format(PyExc_TypeError, "%.100s is not a subclass of Int", type->tp_name);
    PyObject *r = read_bytes(PyBytes_AS_STRING(bytes), (size_t)PyBytes_GET_SIZE(bytes), TRI_LITTLE_ENDIAN, true);
    if (r != NULL)
        Py_SETREF(r, int_as_type(type, r));
    return r;
}
