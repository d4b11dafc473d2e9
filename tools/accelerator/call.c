/* The steps of a call, and which workspace each thread is using. */
#include "call.h"

#include "report.h"
#include "signals.h"

#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* A call on fewer limbs than this ends within milliseconds, and gains nothing from threads. */
enum { LASTING_LIMBS = 2048 };

__attribute__((tls_model("initial-exec"))) _Thread_local tri_ctx *bare_context;

static _Thread_local struct {
    workspace *own;
    workspace *in_use; /* by the thread's latest call, until that ends */
    size_t limbs;      /* of that call */
    uint64_t serial;   /* counts the calls */
} self;

/* A call that finds the pool busy does not wait for it, but works on its own thread. */
static workspace *shared;
static atomic_bool shared_is_busy;

static pthread_key_t exit_key;
static bool have_exit_key;

static void put_back_workspace(void)
{
    if (self.in_use == NULL)
        return;
    workspace_tidy(self.in_use, self.limbs);
    if (self.in_use != self.own)
        shared_is_busy = false;
    self.in_use = NULL;
}

static void end_thread(void *unused)
{
    (void)unused;
    sigset_t host_mask;
    hold_signals(&host_mask);
    put_back_workspace();
    workspace_free(self.own);
    tri_ctx_free(bare_context);
    self.own = NULL;
    bare_context = NULL;
    release_signals(&host_mask);
}

/* If the pool was at work during a fork, the child has its memory in an unknown state and none of its threads. */
static void start_child(void)
{
    if (!shared_is_busy)
        return;
    if (self.in_use == shared) {
        self.in_use = NULL;
        self.serial++;
    }
    shared = NULL;
    shared_is_busy = false;
}

static void watch_threads(void)
{
    have_exit_key = pthread_key_create(&exit_key, end_thread) == 0 && pthread_atfork(NULL, NULL, start_child) == 0;
}

static void *refuse(void *user, size_t bytes)
{
    (void)user, (void)bytes;
    return NULL;
}

static void never_release(void *user, void *block, size_t bytes)
{
    (void)user, (void)block, (void)bytes;
}

static bool start_thread(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (pthread_once(&once, watch_threads) != 0 || !have_exit_key || pthread_setspecific(exit_key, &self) != 0)
        return false;
    tri_ctx *bare = NULL;
    if (tri_ctx_new(&bare) == TRI_OK &&
        tri_ctx_set_allocator(bare, &(tri_allocator){refuse, never_release, NULL}) == TRI_OK)
        self.own = workspace_new(1);
    if (self.own != NULL)
        bare_context = bare;
    else
        tri_ctx_free(bare);
    return self.own != NULL;
}

static workspace *find_workspace(size_t limbs)
{
    if (self.own == NULL && !start_thread())
        return NULL;
    if (settings.threads == 1 || limbs < LASTING_LIMBS || atomic_exchange(&shared_is_busy, true))
        return self.own;
    if (shared == NULL)
        shared = workspace_new(settings.threads);
    if (shared != NULL)
        return shared;
    shared_is_busy = false;
    return self.own;
}

static bool record(call *c, tri_status status)
{
    c->status = status;
    return c->ok = status == TRI_OK;
}

bool begin(call *c, const gmp *g, call_kind kind, size_t limbs)
{
    c->host_errno = errno;
    c->start = start_time();
    hold_signals(&c->host_mask);
    put_back_workspace();
    c->gmp = g;
    c->kind = kind;
    c->value = 0;
    c->lasts = limbs >= LASTING_LIMBS;
    c->serial = ++self.serial;
    c->v = NULL;
    if (limbs > INT_MAX)
        return record(c, TRI_ERR_TOO_LARGE);
    self.limbs = limbs;
    self.in_use = find_workspace(limbs);
    if (self.in_use == NULL)
        return record(c, TRI_ERR_MEMORY);
    c->v = &self.in_use->values;
    return record(c, TRI_OK);
}

outcome end(call *c)
{
    if (c->status == TRI_ERR_MEMORY) {
        count_shortage();
        /* GMP is about to need all the memory that there is. */
        self.limbs = TRI_MAX_LIMBS;
        if (self.in_use != NULL)
            tri_ctx_trim(self.in_use->ctx);
    }
    put_back_workspace();
    if (c->ok)
        count_call(c->kind, c->start);
    release_signals(&c->host_mask);
    errno = c->host_errno;
    return (outcome){c->ok, c->value};
}

/* Ends a break, which release_signals starts. A handler may have changed the mask that it returned to. */
static bool end_break(call *c)
{
    hold_signals(&c->host_mask);
    return c->serial == self.serial || record(c, TRI_ERR_CANCELLED);
}

bool load(call *c, size_t index, const tri_limb *limbs, size_t n)
{
    return c->ok && record(c, tri_int_set_limbs(self.in_use->ctx, &c->v->in[index], limbs, n));
}

bool load_signed(call *c, size_t index, const mpz *z, bool negative)
{
    return load(c, index, z->limbs, limbs_of(z)) &&
           (!negative || record(c, tri_int_neg(self.in_use->ctx, &c->v->in[index], &c->v->in[index])));
}

bool load_mpz(call *c, size_t index, const mpz *z)
{
    return load_signed(c, index, z, z->size < 0);
}

bool reserve_text(call *c, size_t length)
{
    if (!c->ok)
        return false;
    c->v->text = malloc(length);
    c->v->length = length;
    return c->v->text != NULL || record(c, TRI_ERR_MEMORY);
}

bool compute(call *c, method *m)
{
    if (!c->ok)
        return false;
    workspace *w = self.in_use;
    if (!c->lasts)
        return record(c, m(w->ctx, c->v));
    w->host_mask = c->host_mask;
    for (workspace_start(w, m); w->running; workspace_resume(w)) {
        release_signals(&c->host_mask);
        if (!end_break(c))
            return false;
    }
    return record(c, w->status);
}

static tri_status product(tri_ctx *ctx, values *v)
{
    return tri_int_mul(ctx, &v->out[0], &v->in[0], &v->in[1]);
}

static tri_status square(tri_ctx *ctx, values *v)
{
    return tri_int_sqr(ctx, &v->out[0], &v->in[0]);
}

/* Copies would add a fifth to the time of a product. Without them the workers use the host's memory, so the product
 * cannot pause: it must be cancelled before a signal is let in. */
bool multiply(call *c, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (!c->ok)
        return false;
    workspace *w = self.in_use;
    if (c->lasts) {
        w->host_mask = c->host_mask;
        workspace_cancel_on_signal(w);
    }
    const bool same = a == b && an == bn;
    const tri_status status = same ? tri_limbs_sqr(w->ctx, r, a, an) : tri_limbs_mul(w->ctx, r, a, an, b, bn);
    if (status != TRI_ERR_CANCELLED)
        return record(c, status);
    release_signals(&c->host_mask);
    if (end_break(c) && load(c, 0, a, an) && (same || load(c, 1, b, bn)) && compute(c, same ? square : product))
        store(c, r, an + bn, 0);
    return c->ok;
}

void store(const call *c, tri_limb *r, size_t n, size_t index)
{
    const tri_int *x = &c->v->out[index];
    const size_t count = tri_int_limb_count(x) < n ? tri_int_limb_count(x) : n;
    if (count > 0)
        memcpy(r, tri_int_limbs(x), count * sizeof *r);
    if (count < n)
        memset(r + count, 0, (n - count) * sizeof *r);
}

size_t store_exactly(const call *c, tri_limb *r, size_t index)
{
    const size_t n = tri_int_limb_count(&c->v->out[index]);
    store(c, r, n, index);
    return n;
}

bool store_mpzs(call *c, mpz *first, mpz *second, mpz *third)
{
    if (!c->ok)
        return false;
    mpz *const results[MOST_INTS] = {first, second, third};
    size_t sizes[MOST_INTS];
    bool fit = true;
    for (size_t i = 0; i < MOST_INTS; i++) {
        sizes[i] = results[i] != NULL ? tri_int_limb_count(&c->v->out[i]) : 0;
        if (sizes[i] > INT_MAX)
            return record(c, TRI_ERR_TOO_LARGE);
        fit &= results[i] == NULL || sizes[i] <= (size_t)results[i]->capacity;
    }
    if (!fit) {
        /* Some hosts' allocators jump when they fail, which must not leave the signals held. */
        release_signals(&c->host_mask);
        for (size_t i = 0; i < MOST_INTS; i++) {
            if (results[i] != NULL)
                grow(c->gmp, results[i], sizes[i]);
        }
        if (!end_break(c))
            return false;
    }
    for (size_t i = 0; i < MOST_INTS; i++) {
        if (results[i] != NULL)
            results[i]->size = (int)store_exactly(c, results[i]->limbs, i) * tri_int_sign(&c->v->out[i]);
    }
    return true;
}

void *allocate_for_host(call *c, size_t bytes)
{
    typedef void *allocator(size_t bytes);
    typedef void releaser(void *block, size_t bytes);
    allocator *allocate;
    releaser *release;
    ((void (*)(allocator **, void *, releaser **))c->gmp->functions[GMP_mp_get_memory_functions])(&allocate, NULL,
                                                                                                  &release);
    release_signals(&c->host_mask);
    void *block = allocate(bytes);
    if (end_break(c))
        return block;
    release(block, bytes);
    return NULL;
}
