/* Contexts and their settings, the GIL, and signals. The GIL guards all the state here, so that a fork, which holds
 * it, finds no lock taken: the child only loses the contexts that other threads were using. */
#include "call.h"

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

enum {
    MOST_IDLE_CONTEXTS = 8,
    /* After work on more limbs than this, which needs some 50 MB of scratch, a context gives its memory back. */
    MOST_KEPT_LIMBS = 1 << 21
};

/* Each look for signals may wait 5 ms for the GIL. */
static const double seconds_between_looks = 0.1;

tri_ctx *short_context;
static tri_ctx *idle[MOST_IDLE_CONTEXTS];
static size_t idle_count;
static unsigned threads = 1;
static size_t memory_limit;

/* Only the main thread handles signals. The others must not take the GIL in the middle of a call, because Python ends
 * a thread that does so while the interpreter is exiting. 0 until the thread is known. */
static atomic_ulong main_thread;

static void note_main_thread(void)
{
    main_thread = PyThread_get_thread_ident();
}

/* Python runs pending calls on its main thread. */
static int note_main_thread_when_pending(void *unused)
{
    (void)unused;
    note_main_thread();
    return 0;
}

bool call_prepare(void)
{
    if (short_context != NULL)
        return true;
    const tri_status status = tri_ctx_new(&short_context);
    if (status == TRI_ERR_ARGUMENT) {
        PyErr_Format(PyExc_ImportError, "TRIPRIME_BACKEND is '%s', which is not a back end that this CPU runs",
                     getenv("TRIPRIME_BACKEND"));
        return false;
    }
    if (status != TRI_OK || pthread_atfork(NULL, NULL, note_main_thread) != 0) {
        PyErr_NoMemory();
        return false;
    }
    (void)Py_AddPendingCall(note_main_thread_when_pending, NULL);
    return true;
}

void raise_status(tri_status status)
{
    if (status == TRI_ERR_CANCELLED)
        return;
    if (status == TRI_ERR_MEMORY && memory_limit != 0)
        PyErr_Format(PyExc_MemoryError, "out of memory, or past the memory limit of %zu bytes", memory_limit);
    else if (status == TRI_ERR_MEMORY)
        PyErr_NoMemory();
    else if (status == TRI_ERR_TOO_LARGE)
        PyErr_SetString(PyExc_MemoryError, "the result is too large: the limit is 2**40 bits");
    else
        PyErr_SetString(PyExc_ValueError, tri_status_text(status));
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

bool call_goes_on(call *c)
{
    if (c->thread == NULL)
        return true;
    if (!c->interrupted && now() >= c->next_look) {
        if (main_thread == 0 || main_thread == PyThread_get_thread_ident()) {
            PyEval_RestoreThread(c->thread);
            c->interrupted = PyErr_CheckSignals() != 0;
            c->thread = PyEval_SaveThread();
        }
        c->next_look = now() + seconds_between_looks;
    }
    return !c->interrupted;
}

static bool on_progress(void *user, const char *phase, double done)
{
    (void)phase, (void)done;
    return call_goes_on(user);
}

static tri_status take_context(call *c)
{
    c->ctx = idle_count > 0 ? idle[--idle_count] : NULL;
    tri_status status = c->ctx != NULL ? TRI_OK : tri_ctx_new(&c->ctx);
    if (status == TRI_OK)
        status = tri_ctx_set_backend(c->ctx, tri_ctx_backend(short_context));
    if (status == TRI_OK)
        status = tri_ctx_set_threads(c->ctx, threads);
    if (status == TRI_OK)
        status = tri_ctx_set_memory_limit(c->ctx, memory_limit);
    return status == TRI_OK ? tri_ctx_set_progress(c->ctx, on_progress, c) : status;
}

bool call_begin_long(call *c)
{
    /* One operation may be a row of calls that each end before their first look. */
    if (PyErr_CheckSignals() != 0)
        return false;
    const tri_status status = take_context(c);
    if (status != TRI_OK) {
        tri_ctx_free(c->ctx);
        raise_status(status);
        return false;
    }
    c->next_look = now() + seconds_between_looks;
    c->interrupted = false;
    c->thread = PyEval_SaveThread();
    return true;
}

tri_status call_end_long(call *c, tri_status status)
{
    if (status != TRI_OK || c->limbs > MOST_KEPT_LIMBS)
        tri_ctx_trim(c->ctx);
    PyEval_RestoreThread(c->thread);
    if (idle_count < MOST_IDLE_CONTEXTS)
        idle[idle_count++] = c->ctx;
    else
        tri_ctx_free(c->ctx);
    return c->interrupted ? TRI_ERR_CANCELLED : status;
}

/* Their threads and scratch were sized for the old settings. */
static void free_idle_contexts(void)
{
    while (idle_count > 0)
        tri_ctx_free(idle[--idle_count]);
}

static PyObject *set_threads(PyObject *module, PyObject *argument)
{
    (void)module;
    const Py_ssize_t count = PyNumber_AsSsize_t(argument, NULL);
    if (count == -1 && PyErr_Occurred())
        return NULL;
    tri_ctx *trial;
    if (tri_ctx_new(&trial) != TRI_OK)
        return PyErr_NoMemory();
    const bool valid = count >= 0 && count <= INT_MAX && tri_ctx_set_threads(trial, (unsigned)count) == TRI_OK;
    if (valid)
        threads = tri_ctx_threads(trial);
    tri_ctx_free(trial);
    if (!valid)
        return PyErr_Format(PyExc_ValueError, "the number of threads must be from 1 to 1024, or 0 for every core");
    free_idle_contexts();
    Py_RETURN_NONE;
}

static PyObject *get_threads(PyObject *module, PyObject *unused)
{
    (void)module, (void)unused;
    return PyLong_FromUnsignedLong(threads);
}

static PyObject *set_memory_limit(PyObject *module, PyObject *argument)
{
    (void)module;
    const Py_ssize_t bytes = argument == Py_None ? 0 : PyNumber_AsSsize_t(argument, NULL);
    if (bytes == -1 && PyErr_Occurred())
        return NULL;
    if (bytes < 0 || tri_ctx_set_memory_limit(short_context, (size_t)bytes) != TRI_OK)
        return PyErr_Format(PyExc_ValueError, "the memory limit must not be negative");
    memory_limit = (size_t)bytes;
    free_idle_contexts();
    Py_RETURN_NONE;
}

static PyObject *get_memory_limit(PyObject *module, PyObject *unused)
{
    (void)module, (void)unused;
    return PyLong_FromSize_t(memory_limit);
}

static PyObject *backend(PyObject *module, PyObject *unused)
{
    (void)module, (void)unused;
    return PyUnicode_FromString(tri_ctx_backend(short_context));
}

PyMethodDef setting_functions[] = {
    {"set_threads", set_threads, METH_O,
     "set_threads($module, count, /)\n--\n\n"
     "Set the most threads that one operation may use. It starts at 1; 0 means every core."},
    {"get_threads", get_threads, METH_NOARGS, "get_threads($module, /)\n--\n\nThe most threads of one operation."},
    {"set_memory_limit", set_memory_limit, METH_O,
     "set_memory_limit($module, size, /)\n--\n\n"
     "Bound the bytes that one operation uses beside its operands and results. 0 or None means no limit.\n\n"
     "A product that does not fit is split, and is slower. Other work that does not fit raises MemoryError."},
    {"get_memory_limit", get_memory_limit, METH_NOARGS,
     "get_memory_limit($module, /)\n--\n\nThe memory limit in bytes, or 0 if there is none."},
    {"backend", backend, METH_NOARGS,
     "backend($module, /)\n--\n\nThe name of the back end in use, such as 'avx2'.\n\n"
     "It is the fastest that the CPU runs, unless TRIPRIME_BACKEND names another before the import."},
    {0}};
