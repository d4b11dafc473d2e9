/* The Walsh, slant, Haar and wavelet transforms of buffers. Each works in place on its own copy, and returns that. */
#include "functions.h"
#include "sequence.h"

enum { TRANSFORM_PASSES = 16 };

/* The names are in the order of the library's enum, and end in NULL. Returns the index of the one given, or -1. */
static int choose(const char *what, const char *given, const char *const *names)
{
    char list[160] = "";
    for (int i = 0; names[i] != NULL; i++) {
        if (strcmp(given, names[i]) == 0)
            return i;
        snprintf(list + strlen(list), sizeof list - strlen(list), "%s'%s'", i > 0 ? ", " : "", names[i]);
    }
    PyErr_Format(PyExc_ValueError, "%s must be one of %s, not '%.100s'", what, list, given);
    return -1;
}

/* call_begin, if the arguments are valid. Clears x unless it succeeds. */
static bool begin(call *c, sequence *x, bool valid, size_t passes)
{
    if (!valid || !call_begin(c, x->length, passes))
        Py_CLEAR(x->array);
    return x->array != NULL;
}

/* ---- Walsh and slant ---- */

static const char *const walsh_orders[] = {"kronecker",         "paley", "sequency", "hartley", "signed_sequency_1",
                                           "signed_sequency_2", "gray",  NULL};

static tri_status run_walsh(tri_ctx *ctx, const sequence *x, tri_walsh_order order, bool inverse)
{
    if (x->type == F64)
        return (inverse ? tri_walsh_inverse_f64 : tri_walsh_f64)(ctx, x->data, x->length, order);
    if (x->type == F32)
        return (inverse ? tri_walsh_inverse_f32 : tri_walsh_f32)(ctx, x->data, x->length, order);
    return (inverse ? tri_walsh_inverse_i64 : tri_walsh_i64)(ctx, x->data, x->length, order);
}

static PyObject *walsh(PyObject *module, PyObject *arguments, PyObject *keywords)
{
    (void)module;
    static char *names[] = {"x", "order", "inverse", NULL};
    PyObject *buffer;
    const char *name = "kronecker";
    int inverse = 0;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "O|s$p:walsh", names, &buffer, &name, &inverse))
        return NULL;
    const int order = choose("order", name, walsh_orders);
    sequence x;
    call c;
    if (order < 0 || !sequence_read(&x, buffer, "x", AS_SIGNED) ||
        !begin(&c, &x, has_dyadic_length(&x), TRANSFORM_PASSES))
        return NULL;
    return sequence_end(&c, &x, run_walsh(c.ctx, &x, (tri_walsh_order)order, inverse));
}

static tri_status run_slant(tri_ctx *ctx, const sequence *x, tri_walsh_order order, bool inverse)
{
    if (x->type == F64)
        return (inverse ? tri_slant_inverse_f64 : tri_slant_f64)(ctx, x->data, x->length, order);
    return (inverse ? tri_slant_inverse_f32 : tri_slant_f32)(ctx, x->data, x->length, order);
}

static PyObject *slant(PyObject *module, PyObject *arguments, PyObject *keywords)
{
    (void)module;
    static char *names[] = {"x", "order", "inverse", NULL};
    static const char *const orders[] = {"kronecker", "sequency", NULL};
    PyObject *buffer;
    const char *name = "kronecker";
    int inverse = 0;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "O|s$p:slant", names, &buffer, &name, &inverse))
        return NULL;
    const int order = choose("order", name, orders);
    sequence x;
    call c;
    if (order < 0 || !sequence_read(&x, buffer, "x", AS_FLOATS) ||
        !begin(&c, &x, has_dyadic_length(&x), TRANSFORM_PASSES))
        return NULL;
    return sequence_end(&c, &x, run_slant(c.ctx, &x, order == 0 ? TRI_WALSH_KRONECKER : TRI_WALSH_SEQUENCY, inverse));
}

/* ---- Haar and wavelets ---- */

/* None stands for as many levels as the length allows. */
static bool read_levels(unsigned *levels, PyObject *given, size_t length)
{
    const unsigned most = tri_wavelet_max_levels(length);
    const Py_ssize_t count = given == Py_None ? (Py_ssize_t)most : PyNumber_AsSsize_t(given, NULL);
    *levels = length > 0 ? (unsigned)count : 0;
    if (count >= 0 && (count <= most || length == 0))
        return true;
    if (!PyErr_Occurred())
        PyErr_Format(PyExc_ValueError, "levels must be from 0 to %u, since 2**levels must divide the length, %zu", most,
                     length);
    return false;
}

static tri_status run_haar(tri_ctx *ctx, const sequence *x, unsigned levels, tri_haar_scale scale, bool inverse)
{
    const tri_haar_order order = TRI_HAAR_BY_LEVEL;
    if (x->type == F64)
        return (inverse ? tri_haar_inverse_f64 : tri_haar_f64)(ctx, x->data, x->length, levels, order, scale);
    if (x->type == F32)
        return (inverse ? tri_haar_inverse_f32 : tri_haar_f32)(ctx, x->data, x->length, levels, order, scale);
    return (inverse ? tri_haar_inverse_i64 : tri_haar_i64)(ctx, x->data, x->length, levels, order);
}

static PyObject *haar(PyObject *module, PyObject *arguments, PyObject *keywords)
{
    (void)module;
    static char *names[] = {"x", "levels", "normalised", "inverse", NULL};
    PyObject *buffer, *given_levels = Py_None;
    int normalised = 1, inverse = 0;
    sequence x;
    unsigned levels;
    call c;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "O|O$pp:haar", names, &buffer, &given_levels, &normalised,
                                     &inverse) ||
        !sequence_read(&x, buffer, "x", normalised ? AS_FLOATS : AS_SIGNED) ||
        !begin(&c, &x, read_levels(&levels, given_levels, x.length), TRANSFORM_PASSES))
        return NULL;
    const tri_haar_scale scale = normalised ? TRI_HAAR_NORMALISED : TRI_HAAR_UNNORMALISED;
    return sequence_end(&c, &x, run_haar(c.ctx, &x, levels, scale, inverse));
}

static tri_wavelet *new_daubechies(PyObject *given)
{
    const Py_ssize_t moments = PyNumber_AsSsize_t(given, NULL);
    if (moments < 1 || moments > TRI_DAUBECHIES_MAX_MOMENTS) {
        if (!PyErr_Occurred())
            PyErr_Format(PyExc_ValueError, "a Daubechies filter has from 1 to %d vanishing moments",
                         TRI_DAUBECHIES_MAX_MOMENTS);
        return NULL;
    }
    tri_wavelet *w = NULL;
    if (tri_wavelet_daubechies(&w, (unsigned)moments) != TRI_OK)
        PyErr_NoMemory();
    return w;
}

/* NumPy's integers have a buffer and its arrays have __index__, but only the arrays are sequences. */
static tri_wavelet *new_filter(PyObject *given, double tolerance)
{
    if (PyIndex_Check(given) && !PySequence_Check(given))
        return new_daubechies(given);
    sequence taps;
    if (!sequence_read(&taps, given, "a filter that is not a number of moments", AS_DOUBLES))
        return NULL;
    tri_wavelet *w = NULL;
    const tri_status status = tri_wavelet_new(&w, taps.data, taps.length, tolerance);
    Py_DECREF(taps.array);
    if (status == TRI_ERR_DOMAIN)
        PyErr_SetString(PyExc_ValueError, "the filter is not an orthogonal wavelet's, within the tolerance");
    else if (status == TRI_ERR_ARGUMENT && tolerance >= 0 && tolerance < 1)
        PyErr_Format(PyExc_ValueError, "a filter has an even, positive number of taps, not %zu", taps.length);
    else if (status == TRI_ERR_ARGUMENT)
        PyErr_SetString(PyExc_ValueError, "the tolerance must be at least 0 and below 1");
    else if (status != TRI_OK)
        raise_status(status);
    return w;
}

static PyObject *apply_filter(tri_wavelet *w, tri_wavelet_alignment alignment, PyObject *buffer, PyObject *given_levels,
                              bool inverse)
{
    sequence x;
    unsigned levels;
    call c;
    if (!sequence_read(&x, buffer, "x", AS_DOUBLES) ||
        !begin(&c, &x, read_levels(&levels, given_levels, x.length), tri_wavelet_tap_count(w)))
        return NULL;
    tri_status status = tri_wavelet_set_alignment(w, alignment);
    if (status == TRI_OK)
        status = (inverse ? tri_wavelet_inverse : tri_wavelet_forward)(c.ctx, x.data, x.length, w, levels);
    return sequence_end(&c, &x, status);
}

static PyObject *wavelet(PyObject *module, PyObject *arguments, PyObject *keywords)
{
    (void)module;
    static char *names[] = {"x", "filter", "levels", "alignment", "tolerance", "inverse", NULL};
    static const char *const alignments[] = {"gsl", "pywavelets", NULL};
    PyObject *buffer, *filter, *given_levels = Py_None;
    const char *name = "gsl";
    double tolerance = 1e-9;
    int inverse = 0;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "OO|O$sdp:wavelet", names, &buffer, &filter, &given_levels,
                                     &name, &tolerance, &inverse))
        return NULL;
    const int alignment = choose("alignment", name, alignments);
    tri_wavelet *w = alignment >= 0 ? new_filter(filter, tolerance) : NULL;
    PyObject *r = w != NULL ? apply_filter(w, (tri_wavelet_alignment)alignment, buffer, given_levels, inverse) : NULL;
    tri_wavelet_free(w);
    return r;
}

static PyObject *daubechies(PyObject *module, PyObject *moments)
{
    (void)module;
    tri_wavelet *w = new_daubechies(moments);
    sequence taps = {0};
    if (w != NULL && sequence_new(&taps, F64, tri_wavelet_tap_count(w)))
        memcpy(taps.data, tri_wavelet_taps(w), taps.length * sizeof(double));
    tri_wavelet_free(w);
    return taps.array;
}

PyMethodDef transform_functions[] = {
    {"walsh", WITH_KEYWORDS(walsh),
     "walsh($module, /, x, order='kronecker', *, inverse=False)\n--\n\n"
     "The unscaled Walsh transform of a buffer whose length is a power of two, as a new array.\n\n"
     "The order is 'kronecker', 'paley', 'sequency', 'hartley', 'signed_sequency_1', 'signed_sequency_2' or 'gray'. "
     "The inverse divides by the length. Integers wrap modulo 2**64."},
    {"slant", WITH_KEYWORDS(slant),
     "slant($module, /, x, order='kronecker', *, inverse=False)\n--\n\n"
     "The orthonormal slant transform of a buffer whose length is a power of two, as a new array of floats.\n\n"
     "The order is 'kronecker' or 'sequency'."},
    {"haar", WITH_KEYWORDS(haar),
     "haar($module, /, x, levels=None, *, normalised=True, inverse=False)\n--\n\n"
     "The Haar transform of a buffer, as a new array, laid out as wavelet() does.\n\n"
     "Unless normalised, it takes plain sums and differences, and integers stay integers, modulo 2**64."},
    {"wavelet", WITH_KEYWORDS(wavelet),
     "wavelet($module, /, x, filter, levels=None, *, alignment='gsl', tolerance=1e-09, inverse=False)\n--\n\n"
     "The periodic wavelet transform of a buffer, as an array('d'): the smooth values, then details, coarsest "
     "first.\n\n"
     "The filter is the number of vanishing moments of a Daubechies wavelet, or a buffer of taps that are orthogonal "
     "within the tolerance. 2**levels must divide the length; None takes the most. The alignment is 'gsl' or "
     "'pywavelets'."},
    {"daubechies", daubechies, METH_O,
     "daubechies($module, moments, /)\n--\n\n"
     "The taps of Daubechies' filter with 1 to 38 vanishing moments, as an array('d')."},
    {0}};
