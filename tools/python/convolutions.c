/* Modular, exact and dyadic convolutions of buffers. */
#include "functions.h"
#include "int/object.h"
#include "sequence.h"

/* The library gives each exact sum in this many limbs. */
enum { SUM_LIMBS = 3 };

typedef struct {
    sequence a, b; /* They share one array if they are one buffer, which the library then transforms once. */
} operands;

static void clear_operands(operands *both)
{
    Py_CLEAR(both->a.array);
    Py_CLEAR(both->b.array);
}

static bool read_operands(operands *both, PyObject *a, PyObject *b, conversion how)
{
    if (!sequence_read(&both->a, a, "a", how))
        return false;
    both->b = both->a;
    if (a == b)
        Py_INCREF(both->b.array);
    else if (!sequence_read(&both->b, b, "b", how))
        clear_operands(both);
    return both->b.array != NULL;
}

static bool read_integer_operands(operands *both, PyObject *a, PyObject *b)
{
    if (!read_operands(both, a, b, AS_GIVEN))
        return false;
    if (holds_integers(&both->a) && holds_integers(&both->b))
        return true;
    PyErr_Format(PyExc_TypeError, "%s must hold integers, not floats", holds_integers(&both->a) ? "b" : "a");
    clear_operands(both);
    return false;
}

static size_t full_length(const operands *both)
{
    return both->a.length > 0 && both->b.length > 0 ? both->a.length + both->b.length - 1 : 0;
}

static bool have_one_length(const operands *both)
{
    if (both->a.length != both->b.length)
        PyErr_Format(PyExc_ValueError, "a and b must have one length, not %zu and %zu", both->a.length, both->b.length);
    return both->a.length == both->b.length;
}

/* ---- Modular ---- */

/* A converter for PyArg_Parse. */
static int read_modulus(PyObject *argument, void *modulus)
{
    PyObject *m = int_from_index(argument);
    if (m == NULL)
        return 0;
    const bool valid = tri_int_get_u64(modulus, value_of(m)) == TRI_OK && *(uint64_t *)modulus >= 2;
    Py_DECREF(m);
    if (!valid)
        PyErr_SetString(PyExc_ValueError, "the modulus must be from 2 to 2**64 - 1");
    return valid;
}

static void reduce_negatives(const sequence *s, uint64_t m)
{
    uint64_t *x = s->data;
    for (size_t i = 0; i < s->length && s->type == I64; i++)
        if ((int64_t)x[i] < 0)
            x[i] = m - (-x[i] <= m ? -x[i] : -x[i] % m);
}

static PyObject *modular_convolution(const operands *both, uint64_t m, bool cyclic)
{
    const sequence *a = &both->a, *b = &both->b;
    sequence r;
    if ((cyclic && !have_one_length(both)) || !sequence_new(&r, U64, cyclic ? a->length : full_length(both)))
        return NULL;
    call c;
    if (!call_begin(&c, a->length + b->length, PRODUCT_PASSES)) {
        Py_DECREF(r.array);
        return NULL;
    }
    reduce_negatives(a, m);
    if (b->data != a->data)
        reduce_negatives(b, m);
    return sequence_end(&c, &r,
                        cyclic ? tri_convolve_cyclic_mod(c.ctx, r.data, a->data, b->data, a->length, m)
                               : tri_convolve_mod(c.ctx, r.data, a->data, a->length, b->data, b->length, m));
}

static PyObject *convolve_mod(PyObject *module, PyObject *arguments, PyObject *keywords)
{
    (void)module;
    static char *names[] = {"a", "b", "modulus", "cyclic", NULL};
    PyObject *a, *b;
    uint64_t m;
    int cyclic = 0;
    operands both;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "OOO&|$p:convolve_mod", names, &a, &b, read_modulus, &m,
                                     &cyclic) ||
        !read_integer_operands(&both, a, b))
        return NULL;
    PyObject *r = modular_convolution(&both, m, cyclic);
    clear_operands(&both);
    return r;
}

/* ---- Exact ---- */

static bool has_top_bit(const sequence *s, element type)
{
    const uint64_t *x = s->data;
    uint64_t all = 0;
    for (size_t i = 0; i < s->length && s->type == type; i++)
        all |= x[i];
    return all >> 63;
}

/* Read as signed, a value u >= 2^63 is u - 2^64. So the true sums exceed the signed ones by 2^64 times those of the
 * top bits, which overwrite `wide`. */
static tri_status add_top_bits(tri_ctx *ctx, tri_limb *sums, size_t count, const sequence *wide, const sequence *other)
{
    tri_limb *more = malloc(count * SUM_LIMBS * sizeof *more);
    if (more == NULL)
        return TRI_ERR_MEMORY;
    uint64_t *bits = wide->data;
    for (size_t i = 0; i < wide->length; i++)
        bits[i] >>= 63;
    const tri_status status = tri_convolve_i64(ctx, more, wide->data, wide->length, other->data, other->length);
    for (size_t i = 0; i < count * SUM_LIMBS && status == TRI_OK; i += SUM_LIMBS) {
        sums[i + 1] += more[i];
        sums[i + 2] += more[i + 1] + (sums[i + 1] < more[i]);
    }
    free(more);
    return status;
}

/* Unsigned sums are below 2^191, so either kind can be read as two's complement. */
static tri_status exact_sums(tri_ctx *ctx, tri_limb *sums, size_t count, const sequence *a, const sequence *b)
{
    if (!has_top_bit(a, I64) && !has_top_bit(b, I64))
        return tri_convolve_u64(ctx, sums, a->data, a->length, b->data, b->length);
    const tri_status status = tri_convolve_i64(ctx, sums, a->data, a->length, b->data, b->length);
    if (status == TRI_OK && has_top_bit(a, U64))
        return add_top_bits(ctx, sums, count, a, b);
    return status == TRI_OK && has_top_bit(b, U64) ? add_top_bits(ctx, sums, count, b, a) : status;
}

static PyObject *sum_to_long(const tri_limb *sum)
{
    const tri_limb sign = -(sum[0] >> 63);
    if (sum[1] == sign && sum[2] == sign)
        return PyLong_FromLongLong((long long)sum[0]);
    unsigned char bytes[SUM_LIMBS * sizeof *sum];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (unsigned char)(sum[i / 8] >> i % 8 * 8);
    return long_from_bytes(bytes, sizeof bytes);
}

static PyObject *exact_convolution(const operands *both)
{
    const size_t count = full_length(both);
    if (count == 0)
        return PyList_New(0);
    tri_limb *sums = PyMem_Calloc(count, SUM_LIMBS * sizeof *sums);
    if (sums == NULL)
        return PyErr_NoMemory();
    call c;
    const bool summed =
        call_begin(&c, count, PRODUCT_PASSES) && call_end(&c, exact_sums(c.ctx, sums, count, &both->a, &both->b));
    PyObject *list = summed ? PyList_New(0) : NULL;
    for (size_t i = 0; i < count && list != NULL; i++) {
        PyObject *sum = i % 4096 != 0 || PyErr_CheckSignals() == 0 ? sum_to_long(sums + SUM_LIMBS * i) : NULL;
        if (sum == NULL || PyList_Append(list, sum) != 0)
            Py_CLEAR(list);
        Py_XDECREF(sum);
    }
    PyMem_Free(sums);
    return list;
}

static PyObject *convolve(PyObject *module, PyObject *arguments, PyObject *keywords)
{
    (void)module;
    static char *names[] = {"a", "b", NULL};
    PyObject *a, *b;
    operands both;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "OO:convolve", names, &a, &b) ||
        !read_integer_operands(&both, a, b))
        return NULL;
    PyObject *r = exact_convolution(&both);
    clear_operands(&both);
    return r;
}

/* ---- Dyadic ---- */

static tri_status dyadic_sums(tri_ctx *ctx, const sequence *r, const void *a, const void *b, size_t n, bool acyclic)
{
    if (r->type == F64)
        return (acyclic ? tri_dyadic_acyclic_f64 : tri_dyadic_convolve_f64)(ctx, r->data, a, b, n);
    if (r->type == F32)
        return (acyclic ? tri_dyadic_acyclic_f32 : tri_dyadic_convolve_f32)(ctx, r->data, a, b, n);
    return (acyclic ? tri_dyadic_acyclic_i64 : tri_dyadic_convolve_i64)(ctx, r->data, a, b, n);
}

static PyObject *dyadic_convolution(const operands *both, bool acyclic)
{
    const size_t n = both->a.length;
    if (!have_one_length(both) || !has_dyadic_length(&both->a))
        return NULL;
    sequence r;
    if (!sequence_new(&r, both->a.type, acyclic ? 2 * n : n))
        return NULL;
    call c;
    if (call_begin(&c, n, PRODUCT_PASSES))
        return sequence_end(&c, &r, dyadic_sums(c.ctx, &r, both->a.data, both->b.data, n, acyclic));
    Py_DECREF(r.array);
    return NULL;
}

static PyObject *dyadic_convolve(PyObject *module, PyObject *arguments, PyObject *keywords)
{
    (void)module;
    static char *names[] = {"a", "b", "acyclic", NULL};
    PyObject *a, *b;
    int acyclic = 0;
    operands both;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "OO|$p:dyadic_convolve", names, &a, &b, &acyclic) ||
        !read_operands(&both, a, b, AS_SIGNED))
        return NULL;
    if (both.a.type != both.b.type) {
        clear_operands(&both);
        if (!read_operands(&both, a, b, AS_DOUBLES))
            return NULL;
    }
    PyObject *r = dyadic_convolution(&both, acyclic);
    clear_operands(&both);
    return r;
}

PyMethodDef convolution_functions[] = {
    {"convolve_mod", WITH_KEYWORDS(convolve_mod),
     "convolve_mod($module, /, a, b, modulus, *, cyclic=False)\n--\n\n"
     "The sums of a[i] * b[k - i] modulo any number from 2 to 2**64 - 1, as an array('Q').\n\n"
     "a and b are buffers of integers. If cyclic, they have one length, and k - i is taken modulo it."},
    {"convolve", WITH_KEYWORDS(convolve),
     "convolve($module, /, a, b)\n--\n\n"
     "The exact sums of a[i] * b[k - i], as a list of ints. a and b are buffers of integers."},
    {"dyadic_convolve", WITH_KEYWORDS(dyadic_convolve),
     "dyadic_convolve($module, /, a, b, *, acyclic=False)\n--\n\n"
     "The sums of a[i] * b[i ^ k], as an array. a and b are buffers of one length, a power of two.\n\n"
     "Integers wrap modulo 2**64. The acyclic form has twice the length."},
    {0}};
