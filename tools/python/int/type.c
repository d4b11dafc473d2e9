/* The type Int: its constructor, hash, methods and attributes. */
#include "object.h"

/* int() prefers an object's own conversion to reading it as text. */
static bool converts_itself(PyObject *x)
{
    if (PyUnicode_CheckExact(x) || PyBytes_CheckExact(x))
        return false;
    const PyNumberMethods *number = Py_TYPE(x)->tp_as_number;
    return (number != NULL && (number->nb_int != NULL || number->nb_index != NULL)) ||
           PyObject_HasAttrString((PyObject *)Py_TYPE(x), "__trunc__");
}

static PyObject *from_object(PyObject *x)
{
    if (PyLong_CheckExact(x) || (is_int_object(x) && Py_TYPE(x)->tp_as_number->nb_int == int_to_long))
        return int_from_integer(x);
    if ((PyUnicode_Check(x) || PyObject_CheckBuffer(x)) && !converts_itself(x))
        return int_parse(x, 10);
    PyObject *r = PyNumber_Long(x);
    if (r != NULL)
        Py_SETREF(r, int_from_long(r));
    return r;
}

static PyObject *from_text(PyObject *x, PyObject *given_base)
{
    if (x == NULL)
        return PyErr_Format(PyExc_TypeError, "Int() missing string argument");
    const Py_ssize_t base = PyNumber_AsSsize_t(given_base, NULL);
    if (base == -1 && PyErr_Occurred())
        return NULL;
    if ((base != 0 && base < 2) || base > 36)
        return PyErr_Format(PyExc_ValueError, "Int() base must be >= 2 and <= 36, or 0");
    if (!PyUnicode_Check(x) && !PyBytes_Check(x) && !PyByteArray_Check(x))
        return PyErr_Format(PyExc_TypeError, "Int() can't convert non-string with explicit base");
    return int_parse(x, (unsigned)base);
}

static PyObject *construct(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
    static char *names[] = {"", "base", NULL};
    PyObject *x = NULL, *base = NULL;
    if (keywords == NULL && PyTuple_GET_SIZE(arguments) == 1)
        x = PyTuple_GET_ITEM(arguments, 0);
    else if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "|OO:Int", names, &x, &base))
        return NULL;
    PyObject *r = base != NULL ? from_text(x, base) : x != NULL ? from_object(x) : int_from_word(0);
    if (r != NULL)
        Py_SETREF(r, int_as_type(type, r));
    return r;
}

/* Python hashes a number by its magnitude modulo 2^61 - 1, with its sign, and keeps -1 for errors. */
static Py_hash_t hash(PyObject *self)
{
    const uint64_t modulus = ((uint64_t)1 << 61) - 1;
    const tri_limb *limbs = tri_int_limbs(value_of(self));
    uint64_t residue = 0; /* stays below 2^61 + 16 */
    for (size_t i = limbs_of(self); i-- > 0;) {
        const unsigned __int128 next = (unsigned __int128)residue * 8 + limbs[i]; /* 2^64 is 8 */
        residue = ((uint64_t)next & modulus) + (uint64_t)(next >> 61);
    }
    const Py_hash_t r = (Py_hash_t)(residue % modulus) * tri_int_sign(value_of(self));
    return r == -1 ? -2 : r;
}

static PyObject *bit_length(PyObject *self, PyObject *unused)
{
    (void)unused;
    return PyLong_FromUnsignedLongLong(tri_int_bit_length(value_of(self)));
}

static PyObject *bit_count(PyObject *self, PyObject *unused)
{
    (void)unused;
    PyObject *magnitude = int_operators.nb_absolute(self);
    PyObject *r = magnitude != NULL ? PyLong_FromUnsignedLongLong(tri_int_popcount(value_of(magnitude))) : NULL;
    Py_XDECREF(magnitude);
    return r;
}

static PyObject *itself(PyObject *self, PyObject *unused)
{
    (void)unused;
    return int_as_type(&int_type, self);
}

static PyObject *always_true(PyObject *self, PyObject *unused)
{
    (void)self, (void)unused;
    Py_RETURN_TRUE;
}

static PyObject *as_integer_ratio(PyObject *self, PyObject *unused)
{
    (void)unused;
    return Py_BuildValue("Ni", int_to_long(self), 1);
}

static PyObject *size_in_bytes(PyObject *self, PyObject *unused)
{
    (void)unused;
    return PyLong_FromSize_t((size_t)Py_TYPE(self)->tp_basicsize + limbs_of(self) * sizeof(tri_limb));
}

static PyObject *get_real(PyObject *self, void *unused)
{
    return itself(self, unused);
}

static PyObject *get_imaginary(PyObject *self, void *unused)
{
    (void)self, (void)unused;
    return int_from_word(0);
}

/* The numerator and the denominator are ints, because the decimal module accepts nothing else from a Rational. */
static PyObject *get_numerator(PyObject *self, void *unused)
{
    (void)unused;
    return int_to_long(self);
}

static PyObject *get_denominator(PyObject *self, void *unused)
{
    (void)self, (void)unused;
    return PyLong_FromLong(1);
}

static PyMethodDef methods[] = {
    {"bit_length", bit_length, METH_NOARGS, "bit_length($self, /)\n--\n\nThe number of bits in abs(self)."},
    {"bit_count", bit_count, METH_NOARGS, "bit_count($self, /)\n--\n\nThe number of ones among the bits of abs(self)."},
    {"to_bytes", WITH_KEYWORDS(int_to_bytes),
     "to_bytes($self, /, length=1, byteorder='big', *, signed=False)\n--\n\n"
     "The number in that many bytes, in two's complement if signed. OverflowError if it does not fit."},
    {"from_bytes", WITH_KEYWORDS(int_from_bytes) | METH_CLASS,
     "from_bytes($type, /, bytes, byteorder='big', *, signed=False)\n--\n\n"
     "The number that the bytes stand for, in two's complement if signed."},
    {"as_integer_ratio", as_integer_ratio, METH_NOARGS, "as_integer_ratio($self, /)\n--\n\nThe pair (int(self), 1)."},
    {"is_integer", always_true, METH_NOARGS, "is_integer($self, /)\n--\n\nTrue, as for every integer."},
    {"conjugate", itself, METH_NOARGS, "conjugate($self, /)\n--\n\nThe number itself."},
    {"__trunc__", itself, METH_NOARGS, "__trunc__($self, /)\n--\n\nThe number itself."},
    {"__floor__", itself, METH_NOARGS, "__floor__($self, /)\n--\n\nThe number itself."},
    {"__ceil__", itself, METH_NOARGS, "__ceil__($self, /)\n--\n\nThe number itself."},
    {"__round__", int_round, METH_VARARGS,
     "__round__($self, ndigits=None, /)\n--\n\nThe nearest multiple of 10**-ndigits, with ties to even."},
    {"__format__", int_format, METH_O,
     "__format__($self, format_spec, /)\n--\n\nFormats as int does, with no limit on digits."},
    {"__reduce__", int_reduce, METH_NOARGS, "__reduce__($self, /)\n--\n\nThe number's form for pickle and copy."},
    {"__sizeof__", size_in_bytes, METH_NOARGS, "__sizeof__($self, /)\n--\n\nThe size in memory, in bytes."},
    {0}};

static PyGetSetDef attributes[] = {{"real", get_real, NULL, "The number itself.", NULL},
                                   {"imag", get_imaginary, NULL, "Zero.", NULL},
                                   {"numerator", get_numerator, NULL, "The number, as an int.", NULL},
                                   {"denominator", get_denominator, NULL, "The int 1.", NULL},
                                   {0}};

PyTypeObject int_type = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "triprime.Int",
    .tp_doc = "Int(x=0) or Int(text, base=10)\n\n"
              "An immutable integer that behaves as int does, and is much faster when it is huge.\n\n"
              "It is made from whatever int() takes, with no limit on digits. An operation on an Int and an int gives "
              "an Int.",
    .tp_basicsize = sizeof(Int),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
    .tp_new = construct,
    .tp_dealloc = int_deallocate,
    .tp_repr = int_to_decimal,
    .tp_hash = hash,
    .tp_richcompare = int_compare,
    .tp_as_number = &int_operators,
    .tp_methods = methods,
    .tp_getset = attributes,
};
