/* Copies buffers into arrays. */
#include "sequence.h"

enum { ITEMS_BETWEEN_LOOKS = 1 << 16 };

/* How a buffer holds its items. */
typedef struct {
    element kind; /* the narrowest that holds them all */
    size_t bytes;
    bool swapped; /* not in this machine's byte order */
} layout;

bool sequence_new(sequence *s, element type, size_t length)
{
    *s = (sequence){.type = type, .length = length};
    PyObject *module = PyImport_ImportModule("array");
    PyObject *zero = module != NULL ? PyObject_CallMethod(module, "array", "C(i)", (int)type, 0) : NULL;
    s->array = zero != NULL ? PySequence_Repeat(zero, (Py_ssize_t)length) : NULL;
    Py_XDECREF(module);
    Py_XDECREF(zero);
    Py_buffer view;
    if (s->array == NULL || PyObject_GetBuffer(s->array, &view, PyBUF_WRITABLE) != 0) {
        Py_CLEAR(s->array);
        return false;
    }
    /* Nobody else has the array, so it cannot move. */
    s->data = view.buf;
    PyBuffer_Release(&view);
    return true;
}

/* The format is in the notation of the struct module. */
static bool read_layout(layout *items, const char *format, size_t bytes)
{
    const char *foreign_orders = PY_LITTLE_ENDIAN ? ">!" : "<";
    *items = (layout){.bytes = bytes, .swapped = strspn(format, foreign_orders) > 0};
    format += strspn(format, "@=<>!");
    if (strlen(format) != 1)
        return false;
    if (format[0] == 'd' || format[0] == 'f') {
        items->kind = (element)format[0];
        return bytes == (items->kind == F64 ? sizeof(double) : sizeof(float));
    }
    items->kind = strchr("bhilqn", format[0]) != NULL ? I64 : U64;
    return strchr("bhilqnBHILQN?", format[0]) != NULL && (bytes == 1 || bytes == 2 || bytes == 4 || bytes == 8);
}

/* An item's bits, with the sign of a signed integer extended. */
static inline uint64_t load(const char *item, layout items)
{
    uint64_t word;
    uint32_t half;
    uint16_t quarter;
    if (items.bytes == 8)
        memcpy(&word, item, 8);
    else if (items.bytes == 4)
        memcpy(&half, item, 4), word = half;
    else if (items.bytes == 2)
        memcpy(&quarter, item, 2), word = quarter;
    else
        word = (unsigned char)*item;
    const size_t spare = 64 - 8 * items.bytes;
    word = items.swapped ? __builtin_bswap64(word) : word << spare;
    return items.kind == I64 ? (uint64_t)((int64_t)word >> spare) : word >> spare;
}

static inline double as_double(uint64_t word, element kind)
{
    const uint32_t half = (uint32_t)word;
    float single;
    memcpy(&single, &half, sizeof single);
    return kind == F32 ? single : kind == I64 ? (double)(int64_t)word : (double)word;
}

static void copy_items(const sequence *s, size_t first, size_t end, const Py_buffer *view, layout items)
{
    const size_t width = s->type == F32 ? sizeof(float) : sizeof(uint64_t);
    const Py_ssize_t stride = view->strides != NULL ? view->strides[0] : view->itemsize;
    const char *in = view->buf;
    char *out = s->data;
    if (items.kind == s->type && items.bytes == width && !items.swapped && stride == view->itemsize) {
        memcpy(out + first * width, in + first * width, (end - first) * width);
        return;
    }
    for (size_t i = first; i < end; i++) {
        const uint64_t word = load(in + (Py_ssize_t)i * stride, items);
        const uint32_t half = (uint32_t)word;
        if (s->type == F64 && items.kind != F64)
            ((double *)s->data)[i] = as_double(word, items.kind);
        else if (s->type == F32)
            memcpy(out + i * width, &half, sizeof half);
        else
            memcpy(out + i * width, &word, sizeof word);
    }
}

static element converted(element kind, conversion how)
{
    if (how == AS_DOUBLES || (how == AS_FLOATS && kind != F32))
        return F64;
    return how == AS_SIGNED && kind == U64 ? I64 : kind;
}

static bool copy_view(sequence *s, const Py_buffer *view, const char *name, conversion how)
{
    const char *format = view->format != NULL ? view->format : "B";
    layout items;
    if (!read_layout(&items, format, (size_t)view->itemsize)) {
        PyErr_Format(PyExc_TypeError, "%s must hold integers, or floats of 32 or 64 bits, not items of format '%.50s'",
                     name, format);
        return false;
    }
    if (view->ndim != 1) {
        PyErr_Format(PyExc_ValueError, "%s must have one dimension, not %d", name, view->ndim);
        return false;
    }
    const size_t n = (size_t)(view->len / view->itemsize);
    call c;
    if (!sequence_new(s, converted(items.kind, how), n) || !call_begin(&c, n, 1))
        return false;
    size_t done = 0;
    for (; done < n && call_goes_on(&c); done += ITEMS_BETWEEN_LOOKS)
        copy_items(s, done, smaller(done + ITEMS_BETWEEN_LOOKS, n), view, items);
    return call_end(&c, done >= n ? TRI_OK : TRI_ERR_CANCELLED);
}

bool sequence_read(sequence *s, PyObject *buffer, const char *name, conversion how)
{
    s->array = NULL;
    if (!PyObject_CheckBuffer(buffer)) {
        PyErr_Format(PyExc_TypeError, "%s must be a buffer, such as an array.array or a NumPy array, not %.100s", name,
                     Py_TYPE(buffer)->tp_name);
        return false;
    }
    Py_buffer view;
    if (PyObject_GetBuffer(buffer, &view, PyBUF_RECORDS_RO) != 0)
        return false;
    if (!copy_view(s, &view, name, how))
        Py_CLEAR(s->array);
    PyBuffer_Release(&view);
    return s->array != NULL;
}

bool has_dyadic_length(const sequence *s)
{
    if (__builtin_popcountll(s->length) == 1)
        return true;
    PyErr_Format(PyExc_ValueError, "the length must be a power of two, not %zu", s->length);
    return false;
}

PyObject *sequence_end(call *c, sequence *s, tri_status status)
{
    if (!call_end(c, status))
        Py_CLEAR(s->array);
    return s->array;
}
