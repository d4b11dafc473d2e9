/* A workspace's memory, and methods that can pause. */
#include "workspace.h"

#include "report.h"
#include "signals.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    STACK_BYTES = 1 << 20,
    GUARD_BYTES = 1 << 16,
    /* Fresh pages cost more than the arithmetic on them, so a few workspaces keep enough for 10 million digits. The
     * others keep little, however many threads the host has. */
    MOST_KEEPERS = 4,
    MUCH_BYTES = 64 << 20,
    LITTLE_BYTES = 1 << 20,
    /* The operands and results are kept if this many times the call's limbs would fit in those bytes. */
    KEPT_INTS = 16,
    /* Signals wait about this long during a method that can pause, and this long before work is thrown away for one. */
    PAUSE_NANOSECONDS = 10 * 1000 * 1000,
    CANCEL_NANOSECONDS = 100 * 1000 * 1000,
};

static atomic_uint keepers;

workspace *workspace_new(unsigned threads)
{
    workspace *w = calloc(1, sizeof *w);
    if (w == NULL)
        return NULL;
    for (size_t i = 0; i < MOST_INTS; i++) {
        tri_int_init(&w->values.in[i]);
        tri_int_init(&w->values.out[i]);
    }
    if (tri_ctx_new(&w->ctx) == TRI_OK && tri_ctx_set_threads(w->ctx, threads) == TRI_OK)
        return w;
    workspace_free(w);
    return NULL;
}

void workspace_free(workspace *w)
{
    if (w == NULL)
        return;
    if (w->ctx != NULL)
        workspace_tidy(w, TRI_MAX_LIMBS);
    tri_ctx_free(w->ctx);
    if (w->stack != NULL)
        munmap(w->stack, STACK_BYTES);
    keepers -= w->keeps_much;
    free(w);
}

static bool signal_is_due(workspace *w)
{
    const uint64_t now = nanoseconds();
    if (now < w->next_look)
        return false;
    w->next_look = now + PAUSE_NANOSECONDS;
    return signal_is_waiting(&w->host_mask);
}

static bool pause_on_signal(void *self, const char *phase, double done)
{
    (void)phase, (void)done;
    workspace *w = self;
    if (!w->cancelled && signal_is_due(w))
        swapcontext(&w->paused, &w->caller);
    return !w->cancelled;
}

static bool cancel_on_signal(void *self, const char *phase, double done)
{
    (void)phase, (void)done;
    return !signal_is_due(self);
}

/* These settings cannot fail on a context that is not NULL. */
static void watch(workspace *w, tri_progress callback)
{
    const tri_status status = tri_ctx_set_progress(w->ctx, callback, w);
    (void)status;
}

static void bound_cache(workspace *w, size_t bytes)
{
    const bool set = tri_ctx_set_memory_limit(w->ctx, bytes) == TRI_OK && tri_ctx_set_memory_limit(w->ctx, 0) == TRI_OK;
    (void)set;
}

void workspace_cancel_on_signal(workspace *w)
{
    w->next_look = nanoseconds() + CANCEL_NANOSECONDS;
    watch(w, cancel_on_signal);
}

/* makecontext cannot pass a pointer. */
static _Thread_local workspace *starting;

static void run_method(void)
{
    workspace *w = starting;
    w->status = w->method(w->ctx, &w->values);
    w->running = false;
}

static bool have_stack(workspace *w)
{
    if (w->stack != NULL)
        return true;
    void *stack = mmap(NULL, STACK_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
    if (stack == MAP_FAILED)
        return false;
    (void)mprotect(stack, GUARD_BYTES, PROT_NONE);
    w->stack = stack;
    return true;
}

void workspace_start(workspace *w, method *m)
{
    w->status = TRI_ERR_MEMORY;
    if (!have_stack(w) || getcontext(&w->paused) != 0)
        return;
    w->paused.uc_stack = (stack_t){.ss_sp = w->stack, .ss_size = STACK_BYTES};
    w->paused.uc_link = &w->caller;
    makecontext(&w->paused, run_method, 0);
    w->method = m;
    w->running = true;
    w->cancelled = false;
    w->next_look = nanoseconds() + PAUSE_NANOSECONDS;
    watch(w, pause_on_signal);
    starting = w;
    workspace_resume(w);
}

void workspace_resume(workspace *w)
{
    swapcontext(&w->caller, &w->paused);
}

static size_t bytes_to_keep(workspace *w, size_t limbs)
{
    if (!w->keeps_much && limbs * sizeof(tri_limb) * KEPT_INTS > LITTLE_BYTES) {
        w->keeps_much = ++keepers <= MOST_KEEPERS;
        keepers -= !w->keeps_much;
    }
    return w->keeps_much ? MUCH_BYTES : LITTLE_BYTES;
}

void workspace_tidy(workspace *w, size_t limbs)
{
    if (w->running) {
        w->cancelled = true;
        workspace_resume(w);
    }
    watch(w, NULL);
    const size_t bytes = bytes_to_keep(w, limbs);
    bound_cache(w, bytes);
    values *v = &w->values;
    const bool keep = limbs * sizeof(tri_limb) * KEPT_INTS <= bytes;
    for (size_t i = 0; i < MOST_INTS; i++) {
        if (!keep)
            tri_int_clear(&v->in[i]);
        /* The library writes a result straight into an output that is zero, and copies it into any other. */
        if (!keep || tri_int_set_u64(w->ctx, &v->out[i], 0) != TRI_OK)
            tri_int_clear(&v->out[i]);
    }
    free(v->text);
    v->text = NULL;
}
