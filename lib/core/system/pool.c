/* A small pthread pool. OpenMP's runtime would hang after a fork, and abort when a thread cannot start. */
#include "core/system/pool.h"

#include "core/block.h"
#include "core/system/process.h"
#include "core/system/uncancelled.h"

#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

/* The passes of one product follow each other within microseconds, and waking a sleeper takes tens of them: so a
 * thread spins for about that long before it sleeps. */
enum { SPINS = 4000, WAIT_NANOSECONDS = 20 * 1000 * 1000 };

typedef struct {
    struct tri_pool *pool;
    pthread_t thread;
    unsigned number;
} worker;

/* The atomics change under the lock only; spinning threads read them without it. */
typedef struct tri_pool {
    tri_process_mark process; /* the one that has the threads */
    pthread_mutex_t lock;
    pthread_cond_t work_posted, work_ended;
    atomic_uint round; /* counts postings */
    atomic_uint busy;  /* workers inside a share */
    bool stopping;
    void (*share)(void *argument, unsigned worker); /* NULL once the round takes no more workers */
    void *argument;
    unsigned started;
    worker workers[];
} pool;

/* These go to the thread whose instruction caused them. Blocked, they would end the process and skip the host's
 * handler. */
static void unblock_faults(void)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < sizeof faults / sizeof faults[0]; i++)
        sigaddset(&set, faults[i]);
    pthread_sigmask(SIG_UNBLOCK, &set, NULL);
}

static void *serve(void *self)
{
    const worker *me = self;
    pool *p = me->pool;
    unblock_faults();
    (void)fesetenv(FE_DFL_ENV); /* a thread inherits its maker's rounding mode */
    for (unsigned seen = 0;;) {
        for (int i = 0; i < SPINS && p->round == seen; i++)
            tri_cpu_relax();
        pthread_mutex_lock(&p->lock);
        while (p->round == seen)
            pthread_cond_wait(&p->work_posted, &p->lock);
        seen = p->round;
        const bool stopping = p->stopping;
        void (*const share)(void *, unsigned) = p->share;
        void *const argument = p->argument;
        if (share != NULL) {
            p->busy++;
            pthread_mutex_unlock(&p->lock);
            share(argument, me->number);
            pthread_mutex_lock(&p->lock);
            if (--p->busy == 0)
                pthread_cond_signal(&p->work_ended);
        }
        pthread_mutex_unlock(&p->lock);
        if (stopping)
            return NULL;
    }
}

/* Workers inherit a mask that blocks every signal, so that those sent to the process go to the host's threads. */
static void start_workers(pool *p, unsigned wanted)
{
    sigset_t all, old;
    sigfillset(&all);
    if (pthread_sigmask(SIG_SETMASK, &all, &old) != 0)
        return;
    for (; p->started < wanted; p->started++) {
        worker *w = &p->workers[p->started];
        w->pool = p;
        w->number = p->started + 1;
        if (pthread_create(&w->thread, NULL, serve, w) != 0)
            break;
    }
    pthread_sigmask(SIG_SETMASK, &old, NULL);
}

static size_t pool_size(const tri_ctx *ctx)
{
    return sizeof(pool) + (ctx->threads - 1) * sizeof(worker);
}

size_t tri_pool_bytes(const tri_ctx *ctx)
{
    return tri_allocated_bytes(pool_size(ctx));
}

static pool *running_pool(tri_ctx *ctx)
{
    if (ctx->pool != NULL && !tri_is_marked_process(&ctx->pool->process))
        tri_pool_stop(ctx);
    if (ctx->pool != NULL)
        return ctx->pool;
    const size_t used = ctx->scratch_bytes + tri_kept_bytes(ctx) + tri_pool_bytes(ctx);
    pool *p = ctx->memory_limit == 0 || used <= ctx->memory_limit ? tri_alloc_in_memory(ctx, pool_size(ctx)) : NULL;
    if (p == NULL)
        return NULL;
    ctx->pool_bytes = tri_pool_bytes(ctx);
    *p = (pool){.process = tri_mark_process(),
                .lock = PTHREAD_MUTEX_INITIALIZER,
                .work_posted = PTHREAD_COND_INITIALIZER,
                .work_ended = PTHREAD_COND_INITIALIZER};
    start_workers(p, ctx->threads - 1);
    return ctx->pool = p;
}

static void post(pool *p, void (*share)(void *, unsigned), void *argument)
{
    pthread_mutex_lock(&p->lock);
    p->share = share;
    p->argument = argument;
    p->stopping = share == NULL;
    p->round++;
    pthread_mutex_unlock(&p->lock);
    pthread_cond_broadcast(&p->work_posted);
}

/* Closes the round, and waits a moment for its workers. True once they have all left it. */
static bool round_ended(pool *p)
{
    for (int i = 0; i < SPINS && p->busy != 0; i++)
        tri_cpu_relax();
    pthread_mutex_lock(&p->lock);
    p->share = NULL;
    if (p->busy != 0) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += WAIT_NANOSECONDS;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        (void)pthread_cond_timedwait(&p->work_ended, &p->lock, &until);
    }
    const bool ended = p->busy == 0;
    pthread_mutex_unlock(&p->lock);
    return ended;
}

void tri_pool_run(tri_ctx *ctx, void (*share)(void *argument, unsigned worker), void (*waiting)(void *argument),
                  void *argument)
{
    const int cancel_state = tri_defer_thread_cancellation();
    pool *p = running_pool(ctx);
    if (p != NULL)
        post(p, share, argument);
    share(argument, 0);
    while (p != NULL && !round_ended(p))
        waiting(argument);
    tri_restore_thread_cancellation(cancel_state);
}

void tri_pool_stop(tri_ctx *ctx)
{
    pool *p = ctx->pool;
    if (p == NULL)
        return;
    /* The child of a fork has the pool's memory but not its threads, and must not touch its lock. */
    if (tri_is_marked_process(&p->process)) {
        const int cancel_state = tri_defer_thread_cancellation();
        post(p, NULL, NULL);
        for (unsigned i = 0; i < p->started; i++)
            pthread_join(p->workers[i].thread, NULL);
        pthread_cond_destroy(&p->work_posted);
        pthread_cond_destroy(&p->work_ended);
        pthread_mutex_destroy(&p->lock);
        tri_restore_thread_cancellation(cancel_state);
    }
    tri_process_mark_free(&p->process);
    tri_free(p);
    ctx->pool = NULL;
    ctx->pool_bytes = 0;
}
