/* The module's integer functions. Each is written for a tuple of Ints, which with_ints makes from the arguments. */
#include "functions.h"
#include "int/object.h"

/* False if a signal's handler raises. It looks only at some steps of a loop. */
static bool goes_on(Py_ssize_t step)
{
    return step % 4096 != 4095 || PyErr_CheckSignals() == 0;
}

/* list(iterable), which itself does not stop for Ctrl-C. */
static PyObject *list_from(PyObject *iterable)
{
    PyObject *items = PyObject_GetIter(iterable);
    PyObject *list = items != NULL ? PyList_New(0) : NULL;
    for (PyObject *item; list != NULL && (item = PyIter_Next(items)) != NULL; Py_DECREF(item)) {
        if (!goes_on(PyList_GET_SIZE(list)) || PyList_Append(list, item) != 0)
            Py_CLEAR(list);
    }
    if (PyErr_Occurred())
        Py_CLEAR(list);
    Py_XDECREF(items);
    return list;
}

/* A tuple of Ints, from an iterable of anything that has __index__. */
static PyObject *ints_from(PyObject *iterable)
{
    const bool is_whole = PyTuple_CheckExact(iterable) || PyList_CheckExact(iterable);
    PyObject *items = is_whole ? new_reference(iterable) : list_from(iterable);
    if (items != NULL)
        Py_SETREF(items, PySequence_Tuple(items));
    PyObject *ints = items != NULL ? PyTuple_New(PyTuple_GET_SIZE(items)) : NULL;
    for (Py_ssize_t i = 0; ints != NULL && i < PyTuple_GET_SIZE(items); i++) {
        PyObject *x = goes_on(i) ? int_from_index(PyTuple_GET_ITEM(items, i)) : NULL;
        PyTuple_SET_ITEM(ints, i, x);
        if (x == NULL)
            Py_CLEAR(ints);
    }
    Py_XDECREF(items);
    return ints;
}

enum { ANY_COUNT = -1 };

static PyObject *with_ints(const char *name, Py_ssize_t count, unaryfunc function, PyObject *arguments)
{
    if (count != ANY_COUNT && PyTuple_GET_SIZE(arguments) != count)
        return PyErr_Format(PyExc_TypeError, "%s() takes %zd argument%s (%zd given)", name, count,
                            count == 1 ? "" : "s", PyTuple_GET_SIZE(arguments));
    PyObject *ints = ints_from(arguments);
    PyObject *r = ints != NULL ? function(ints) : NULL;
    Py_XDECREF(ints);
    return r;
}

static const tri_int *at(PyObject *ints, Py_ssize_t i)
{
    return value_of(PyTuple_GET_ITEM(ints, i));
}

static size_t total_limbs(PyObject *ints)
{
    size_t limbs = 1;
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(ints); i++)
        limbs += tri_int_limb_count(at(ints, i));
    return limbs;
}

/* ---- Divisors ---- */

static PyObject *fold(tri_status (*step)(tri_ctx *, tri_int *, const tri_int *, const tri_int *), uint64_t neutral,
                      PyObject *ints)
{
    const Py_ssize_t count = PyTuple_GET_SIZE(ints);
    call c;
    Int *r = int_begin(&c, total_limbs(ints), TREE_PASSES);
    if (r == NULL)
        return NULL;
    tri_status status = count >= 2 ? TRI_OK : tri_int_set_u64(c.ctx, &r->value, neutral);
    for (Py_ssize_t i = count >= 2; i < count && status == TRI_OK; i++)
        status = call_goes_on(&c) ? step(c.ctx, &r->value, i == 1 ? at(ints, 0) : &r->value, at(ints, i))
                                  : TRI_ERR_CANCELLED;
    return int_end(&c, r, status);
}

static PyObject *gcd_of(PyObject *ints)
{
    return fold(tri_int_gcd, 0, ints);
}

static PyObject *lcm_of(PyObject *ints)
{
    return fold(tri_int_lcm, 1, ints);
}

static PyObject *gcd_extended_of(PyObject *ints)
{
    call c;
    if (!call_begin(&c, total_limbs(ints), TREE_PASSES))
        return NULL;
    tri_int r[3];
    tri_int_init(&r[0]), tri_int_init(&r[1]), tri_int_init(&r[2]);
    return int_end_tuple(&c, r, 3, tri_int_gcd_extended(c.ctx, &r[0], &r[1], &r[2], at(ints, 0), at(ints, 1)));
}

static PyObject *div_exact_of(PyObject *ints)
{
    if (tri_int_sign(at(ints, 1)) == 0)
        return PyErr_Format(PyExc_ZeroDivisionError, "integer division by zero");
    call c;
    Int *r = int_begin(&c, total_limbs(ints), QUOTIENT_PASSES);
    return r == NULL ? NULL : int_end(&c, r, tri_int_div_exact(c.ctx, &r->value, at(ints, 0), at(ints, 1)));
}

/* ---- Roots and tests ---- */

static PyObject *isqrt_of(PyObject *ints)
{
    if (tri_int_sign(at(ints, 0)) < 0)
        return PyErr_Format(PyExc_ValueError, "isqrt() argument must be nonnegative");
    call c;
    Int *r = int_begin(&c, total_limbs(ints), QUOTIENT_PASSES);
    return r == NULL ? NULL : int_end(&c, r, tri_int_sqrt(c.ctx, &r->value, NULL, at(ints, 0)));
}

static PyObject *root_of(PyObject *ints)
{
    const tri_int *a = at(ints, 0), *degree = at(ints, 1);
    if (tri_int_sign(degree) <= 0)
        return PyErr_Format(PyExc_ValueError, "root() needs a positive degree");
    if (tri_int_sign(a) < 0 && !tri_int_bit(degree, 0))
        return PyErr_Format(PyExc_ValueError, "a negative number has no root of even degree");
    uint64_t k;
    if (tri_int_get_u64(&k, degree) != TRI_OK)
        k = UINT64_MAX; /* The root is 0, 1 or -1 all the same. */
    call c;
    if (!call_begin(&c, total_limbs(ints), TREE_PASSES))
        return NULL;
    tri_int r[2];
    tri_int_init(&r[0]), tri_int_init(&r[1]);
    return int_end_tuple(&c, r, 2, tri_int_root(c.ctx, &r[0], &r[1], a, k));
}

static PyObject *ask(tri_status (*test)(tri_ctx *, bool *, const tri_int *), PyObject *ints, size_t passes)
{
    bool answer = false;
    call c;
    if (!call_begin(&c, total_limbs(ints), passes) || !call_end(&c, test(c.ctx, &answer, at(ints, 0))))
        return NULL;
    return PyBool_FromLong(answer);
}

static PyObject *is_square_of(PyObject *ints)
{
    return ask(tri_int_is_square, ints, QUOTIENT_PASSES);
}

static PyObject *is_probable_prime_of(PyObject *ints)
{
    return ask(tri_int_is_probable_prime, ints, tri_int_bit_length(at(ints, 0)) * QUOTIENT_PASSES);
}

/* ---- Counting ---- */

/* `term` gives a number of at most n * bits_a_step bits. */
static PyObject *nth_term(const char *name, tri_status (*term)(tri_ctx *, tri_int *, uint64_t), uint64_t bits_a_step,
                          const tri_int *index)
{
    int64_t n;
    if (tri_int_sign(index) < 0)
        return PyErr_Format(PyExc_ValueError, "%s() not defined for negative values", name);
    if (tri_int_get_i64(&n, index) != TRI_OK)
        return PyErr_Format(PyExc_OverflowError, "%s() argument should not exceed %lld", name, LLONG_MAX);
    call c;
    Int *r = int_begin(&c, ((size_t)n / 64 + 1) * bits_a_step + 1, TREE_PASSES);
    return r == NULL ? NULL : int_end(&c, r, term(c.ctx, &r->value, (uint64_t)n));
}

static PyObject *factorial_of(PyObject *ints)
{
    return nth_term("factorial", tri_int_factorial, tri_int_bit_length(at(ints, 0)), at(ints, 0));
}

static PyObject *fibonacci_of(PyObject *ints)
{
    return nth_term("fibonacci", tri_int_fibonacci, 1, at(ints, 0));
}

/* r = (n - first) (n - first - 1) ..., with count >= 1 factors. */
static tri_status falling_product(call *c, tri_int *r, const tri_int *n, uint64_t first, uint64_t count)
{
    if (count == 1)
        return tri_int_sub_u64(c->ctx, r, n, first);
    tri_int right;
    tri_int_init(&right);
    tri_status status = call_goes_on(c) ? falling_product(c, r, n, first, count / 2) : TRI_ERR_CANCELLED;
    if (status == TRI_OK)
        status = falling_product(c, &right, n, first + count / 2, count - count / 2);
    if (status == TRI_OK)
        status = tri_int_mul(c->ctx, r, r, &right);
    tri_int_clear(&right);
    return status;
}

/* The library's binomial takes an n of one word. */
static tri_status binomial(call *c, tri_int *r, const tri_int *n, uint64_t k)
{
    uint64_t word;
    if (tri_int_get_u64(&word, n) == TRI_OK)
        return tri_int_binomial(c->ctx, r, word, k);
    if (k == 0)
        return tri_int_set_u64(c->ctx, r, 1);
    if (k > 64 * TRI_MAX_LIMBS / tri_int_bit_length(n))
        return TRI_ERR_TOO_LARGE;
    tri_int orders;
    tri_int_init(&orders);
    tri_status status = tri_int_factorial(c->ctx, &orders, k);
    if (status == TRI_OK)
        status = falling_product(c, r, n, 0, k);
    if (status == TRI_OK)
        status = tri_int_div_exact(c->ctx, r, r, &orders);
    tri_int_clear(&orders);
    return status;
}

static PyObject *comb_of(PyObject *ints)
{
    const tri_int *n = at(ints, 0), *chosen = at(ints, 1);
    if (tri_int_sign(n) < 0 || tri_int_sign(chosen) < 0)
        return PyErr_Format(PyExc_ValueError, "%s must be a non-negative integer", tri_int_sign(n) < 0 ? "n" : "k");
    if (tri_int_cmp(chosen, n) > 0)
        return int_from_word(0);
    PyObject *left = PyNumber_Subtract(PyTuple_GET_ITEM(ints, 0), PyTuple_GET_ITEM(ints, 1));
    if (left == NULL)
        return NULL;
    int64_t k;
    const bool fits = tri_int_get_i64(&k, tri_int_cmp(chosen, value_of(left)) < 0 ? chosen : value_of(left)) == TRI_OK;
    Py_DECREF(left);
    if (!fits)
        return PyErr_Format(PyExc_OverflowError, "min(n - k, k) must not exceed %lld", LLONG_MAX);
    uint64_t bits;
    if (__builtin_mul_overflow((uint64_t)k, tri_int_bit_length(n), &bits))
        bits = UINT64_MAX;
    call c;
    Int *r = int_begin(&c, bits / 64 + 2, TREE_PASSES);
    return r == NULL ? NULL : int_end(&c, r, binomial(&c, &r->value, n, (uint64_t)k));
}

/* ---- Products ---- */

static PyObject *product_of(PyObject *ints)
{
    const size_t count = (size_t)PyTuple_GET_SIZE(ints);
    /* These share their limbs with the Ints, and are only read. */
    tri_int *factors = PyMem_Calloc(count, sizeof *factors);
    if (factors == NULL)
        return PyErr_NoMemory();
    for (size_t i = 0; i < count; i++)
        factors[i] = *at(ints, (Py_ssize_t)i);
    call c;
    Int *r = int_begin(&c, total_limbs(ints), TREE_PASSES);
    PyObject *result = r == NULL ? NULL : int_end(&c, r, tri_int_product(c.ctx, &r->value, factors, count));
    PyMem_Free(factors);
    return result;
}

static PyObject *prod(PyObject *module, PyObject *arguments, PyObject *keywords)
{
    (void)module;
    static char *names[] = {"", "start", NULL};
    PyObject *iterable, *start = NULL;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "O|$O:prod", names, &iterable, &start))
        return NULL;
    PyObject *factors = list_from(iterable), *r = NULL;
    if (factors != NULL && (start == NULL || PyList_Append(factors, start) == 0))
        r = with_ints("prod", ANY_COUNT, product_of, factors);
    Py_XDECREF(factors);
    return r;
}

/* The library takes a few terms at a time. */
static tri_status sum_of_products(call *c, tri_int *r, PyObject *p, PyObject *q)
{
    tri_int batch;
    tri_int_init(&batch);
    tri_status status = tri_int_set_u64(c->ctx, r, 0);
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(p) && status == TRI_OK;) {
        tri_term terms[TRI_MAX_TERMS];
        size_t count = 0;
        for (; count < TRI_MAX_TERMS && i < PyTuple_GET_SIZE(p); i++)
            terms[count++] = (tri_term){&batch, at(p, i), at(q, i), false};
        status = call_goes_on(c) ? tri_int_sum_products(c->ctx, terms, count) : TRI_ERR_CANCELLED;
        if (status == TRI_OK)
            status = tri_int_add(c->ctx, r, r, &batch);
    }
    tri_int_clear(&batch);
    return status;
}

static PyObject *sumprod_of(PyObject *p, PyObject *q)
{
    if (PyTuple_GET_SIZE(p) != PyTuple_GET_SIZE(q))
        return PyErr_Format(PyExc_ValueError, "sumprod() needs inputs of the same length");
    call c;
    Int *r = int_begin(&c, total_limbs(p) + total_limbs(q), PRODUCT_PASSES);
    return r == NULL ? NULL : int_end(&c, r, sum_of_products(&c, &r->value, p, q));
}

static PyObject *sumprod(PyObject *module, PyObject *arguments)
{
    (void)module;
    PyObject *first, *second;
    if (!PyArg_UnpackTuple(arguments, "sumprod", 2, 2, &first, &second))
        return NULL;
    PyObject *p = ints_from(first), *q = p != NULL ? ints_from(second) : NULL;
    PyObject *r = q != NULL ? sumprod_of(p, q) : NULL;
    Py_XDECREF(p);
    Py_XDECREF(q);
    return r;
}

/* Defines the function `name` of `count` integers, from name_of. */
#define ON_INTEGERS(name, count)                                                                                       \
    static PyObject *name(PyObject *module, PyObject *arguments)                                                       \
    {                                                                                                                  \
        (void)module;                                                                                                  \
        return with_ints(#name, count, name##_of, arguments);                                                          \
    }

ON_INTEGERS(gcd, ANY_COUNT)
ON_INTEGERS(lcm, ANY_COUNT)
ON_INTEGERS(gcd_extended, 2)
ON_INTEGERS(div_exact, 2)
ON_INTEGERS(isqrt, 1)
ON_INTEGERS(root, 2)
ON_INTEGERS(is_square, 1)
ON_INTEGERS(is_probable_prime, 1)
ON_INTEGERS(factorial, 1)
ON_INTEGERS(fibonacci, 1)
ON_INTEGERS(comb, 2)

PyMethodDef integer_functions[] = {
    {"gcd", gcd, METH_VARARGS, "gcd($module, /, *integers)\n--\n\nThe greatest common divisor; 0 for no integers."},
    {"lcm", lcm, METH_VARARGS, "lcm($module, /, *integers)\n--\n\nThe least common multiple; 1 for no integers."},
    {"gcd_extended", gcd_extended, METH_VARARGS,
     "gcd_extended($module, a, b, /)\n--\n\n(g, s, t) with g = gcd(a, b) = s*a + t*b, and s and t as small as can be."},
    {"div_exact", div_exact, METH_VARARGS,
     "div_exact($module, a, b, /)\n--\n\na // b, more quickly, for a b that is known to divide a."},
    {"isqrt", isqrt, METH_VARARGS, "isqrt($module, n, /)\n--\n\nThe square root, rounded down."},
    {"root", root, METH_VARARGS,
     "root($module, a, k, /)\n--\n\n(r, a - r**k), where r is the k-th root of a, rounded towards zero."},
    {"is_square", is_square, METH_VARARGS, "is_square($module, n, /)\n--\n\nWhether n is the square of an integer."},
    {"is_probable_prime", is_probable_prime, METH_VARARGS,
     "is_probable_prime($module, n, /)\n--\n\n"
     "Whether n passes the Baillie-PSW test, as every prime does and no known composite."},
    {"factorial", factorial, METH_VARARGS, "factorial($module, n, /)\n--\n\nThe product of 1 to n."},
    {"fibonacci", fibonacci, METH_VARARGS,
     "fibonacci($module, n, /)\n--\n\nThe n-th Fibonacci number, where the first two are 0 for 0 and 1 for 1."},
    {"comb", comb, METH_VARARGS, "comb($module, n, k, /)\n--\n\nThe ways to choose k of n things; 0 if k > n."},
    {"prod", WITH_KEYWORDS(prod),
     "prod($module, iterable, /, *, start=1)\n--\n\nThe product of start and the integers, by a balanced tree."},
    {"sumprod", sumprod, METH_VARARGS,
     "sumprod($module, p, q, /)\n--\n\nThe sum of the products of two iterables of integers, term by term."},
    {0}};
