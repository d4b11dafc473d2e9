/* The way into and out of the library:
 *
 *     call c;
 *     if (!call_begin(&c, limbs, passes))
 *         return NULL;
 *     if (!call_end(&c, tri_int_mul(c.ctx, ...)))
 *         return NULL;
 *
 * A long call runs without the GIL, so nothing between the two may use Python's API. Throughout the package, a
 * function that returns false or NULL has set an exception.
 */
#ifndef TRI_PYTHON_CALL_H
#define TRI_PYTHON_CALL_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <triprime.h>

enum {
    /* A call is long from this many steps on one limb each, which take some tens of microseconds. */
    LONG_CALL_STEPS = 1 << 18,
    /* A large product costs about as much as this many passes over its result; a quotient or a root a few products. */
    PRODUCT_PASSES = 64,
    QUOTIENT_PASSES = 4 * PRODUCT_PASSES,
    /* The same for a tree of products, as in a conversion to text or a gcd. */
    TREE_PASSES = 16 * PRODUCT_PASSES
};

typedef struct {
    tri_ctx *ctx;
    size_t limbs;
    PyThreadState *thread; /* NULL in a short call, which keeps the GIL */
    double next_look;      /* the time at which to look for signals again */
    bool interrupted;      /* a signal's handler has raised an exception */
} call;

/* The context that short calls share. The GIL guards it, and it never calls back. */
extern tri_ctx *short_context;

bool call_prepare(void);
bool call_begin_long(call *c);
tri_status call_end_long(call *c, tri_status status);

/* Sets the exception that stands for a failure, unless a signal's handler has set one. */
void raise_status(tri_status status);

/* The work is about `passes` passes over `limbs` limbs, which is at least the length of any result. */
static inline bool call_begin(call *c, size_t limbs, size_t passes)
{
    c->ctx = short_context;
    c->limbs = limbs;
    c->thread = NULL;
    return (unsigned __int128)limbs * passes < LONG_CALL_STEPS || call_begin_long(c);
}

static inline bool call_end(call *c, tri_status status)
{
    if (c->thread != NULL)
        status = call_end_long(c, status);
    if (status != TRI_OK)
        raise_status(status);
    return status == TRI_OK;
}

/* The package's own long loops call this often, and stop with TRI_ERR_CANCELLED if it is false. */
bool call_goes_on(call *c);

/* set_threads and the other settings. */
extern PyMethodDef setting_functions[];

static inline size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

/* A function with keywords, as a table of methods holds it. */
#define WITH_KEYWORDS(function) (PyCFunction)(void (*)(void))(function), METH_VARARGS | METH_KEYWORDS

#endif
