/* Makes, sets and ends contexts, and keeps each thread's default. */
#include "core/context.h"

#include "core/disk/folder.h"
#include "core/memory.h"
#include "core/system/pool.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

/* The most that a default context keeps between calls: enough for products of half a million limbs. */
#define DEFAULT_CACHE_BYTES ((size_t)32 << 20)

static bool backend_from_environment(tri_backend *backend)
{
    const char *name = getenv("TRIPRIME_BACKEND");
    return tri_backend_find(backend, name != NULL && *name != '\0' ? name : NULL);
}

tri_status tri_ctx_new(tri_ctx **ctx)
{
    tri_backend backend;
    if (ctx == NULL || !backend_from_environment(&backend))
        return TRI_ERR_ARGUMENT;
    tri_ctx *made = malloc(sizeof *made);
    if (made == NULL)
        return TRI_ERR_MEMORY;
    *made = (tri_ctx){.backend = backend, .adx = tri_cpu_has_adx(), .threads = 1};
    *ctx = made;
    return TRI_OK;
}

static void empty(tri_ctx *ctx)
{
    tri_pool_stop(ctx);
    tri_drop_kept(ctx);
}

void tri_ctx_free(tri_ctx *ctx)
{
    if (ctx == NULL)
        return;
    empty(ctx);
    tri_folder_close(ctx->folder);
    free(ctx);
}

/* The key exists for its destructor; the thread-local pointer is the quick way to the same context. */
static pthread_once_t default_once = PTHREAD_ONCE_INIT;
static pthread_key_t default_key;
static atomic_bool have_default_key, unloading;
static _Thread_local tri_ctx *thread_default;

static void free_default(void *ctx)
{
    thread_default = NULL;
    tri_ctx_free(ctx);
}

static void make_default_key(void)
{
    have_default_key = pthread_key_create(&default_key, free_default) == 0;
}

/* A plug-in that links the static library can be unloaded, and no thread may call free_default after that. This also
 * runs at exit, when other threads may still be computing: so it leaves their contexts alone. */
__attribute__((destructor(101))) static void delete_default_key(void)
{
    unloading = true;
    if (atomic_exchange(&have_default_key, false))
        pthread_key_delete(default_key);
    free_default(thread_default);
}

static bool free_at_thread_exit(tri_ctx *ctx)
{
    return !unloading && pthread_once(&default_once, make_default_key) == 0 && have_default_key &&
           pthread_setspecific(default_key, ctx) == 0;
}

tri_status tri_default_context(tri_ctx **ctx)
{
    if (thread_default == NULL) {
        tri_ctx *made;
        const tri_status status = tri_ctx_new(&made);
        if (status != TRI_OK)
            return status;
        if (!free_at_thread_exit(made) && !unloading) {
            tri_ctx_free(made);
            return TRI_ERR_MEMORY;
        }
        made->is_default = true;
        thread_default = made;
    }
    *ctx = thread_default;
    return TRI_OK;
}

void tri_bound_cache(tri_ctx *ctx)
{
    if (tri_kept_bytes(ctx) > DEFAULT_CACHE_BYTES)
        tri_drop_kept(ctx);
}

void tri_ctx_trim(tri_ctx *ctx)
{
    if (ctx == NULL)
        ctx = thread_default;
    if (ctx == NULL)
        return;
    empty(ctx);
    if (ctx->folder != NULL)
        tri_folder_trim(ctx->folder);
    if (ctx->allocator.allocate == NULL)
        tri_return_free_memory();
}

tri_status tri_ctx_set_threads(tri_ctx *ctx, unsigned count)
{
    if (ctx == NULL)
        return TRI_ERR_ARGUMENT;
    if (count > TRI_MAX_THREADS)
        return TRI_ERR_TOO_LARGE;
    if (count == 0)
        count = (unsigned)tri_min(tri_cpu_count(), TRI_MAX_THREADS);
    if (count != ctx->threads)
        tri_pool_stop(ctx);
    ctx->threads = count;
    return TRI_OK;
}

unsigned tri_ctx_threads(const tri_ctx *ctx)
{
    return ctx != NULL ? ctx->threads : 1;
}

tri_status tri_ctx_set_memory_limit(tri_ctx *ctx, size_t bytes)
{
    if (ctx == NULL)
        return TRI_ERR_ARGUMENT;
    ctx->result_limit = ctx->folder != NULL && bytes > 1 ? tri_max(bytes / 4, 1) : 0;
    ctx->memory_limit = bytes -= ctx->result_limit;
    if (bytes != 0 && tri_kept_bytes(ctx) + ctx->pool_bytes > bytes)
        tri_drop_kept(ctx);
    if (bytes != 0 && ctx->pool_bytes > bytes)
        tri_pool_stop(ctx);
    return TRI_OK;
}

tri_status tri_ctx_set_scratch(tri_ctx *ctx, const char *folder, unsigned flags)
{
    if (ctx == NULL || flags > TRI_SCRATCH_UNCACHED)
        return TRI_ERR_ARGUMENT;
    tri_folder *opened = NULL;
    const int error = folder != NULL ? tri_folder_open(&opened, folder, flags == TRI_SCRATCH_UNCACHED) : 0;
    if (error == ENOMEM)
        return TRI_ERR_MEMORY;
    if (error != 0) {
        ctx->io_error = error;
        return TRI_ERR_IO;
    }
    tri_folder_close(ctx->folder);
    ctx->folder = opened;
    return tri_ctx_set_memory_limit(ctx, ctx->memory_limit + ctx->result_limit);
}

int tri_ctx_io_error(const tri_ctx *ctx)
{
    return ctx != NULL ? ctx->io_error : 0;
}

tri_status tri_confirm_folder(tri_ctx *ctx, bool paced)
{
    const int error = tri_folder_confirm(ctx->folder, paced);
    if (error != 0)
        ctx->io_error = error;
    return error != 0 ? TRI_ERR_IO : TRI_OK;
}

tri_status tri_ctx_confirm_scratch(tri_ctx *ctx)
{
    return ctx != NULL && ctx->folder != NULL ? tri_confirm_folder(ctx, false) : TRI_OK;
}

tri_scratch_use tri_ctx_scratch_use(const tri_ctx *ctx)
{
    if (ctx == NULL || ctx->folder == NULL)
        return (tri_scratch_use){0};
    const tri_volume *volume = tri_folder_volume(ctx->folder);
    return (tri_scratch_use){volume->held, volume->peak, volume->read, volume->written};
}

tri_status tri_ctx_set_backend(tri_ctx *ctx, const char *name)
{
    tri_backend backend;
    if (ctx == NULL || name == NULL || !tri_backend_find(&backend, name))
        return TRI_ERR_ARGUMENT;
    if (backend != ctx->backend)
        tri_drop_kept(ctx); /* tables are in the back end's own format */
    ctx->backend = backend;
    return TRI_OK;
}

const char *tri_ctx_backend(const tri_ctx *ctx)
{
    if (ctx == NULL)
        ctx = thread_default;
    if (ctx != NULL)
        return tri_backend_text(ctx->backend);
    tri_backend backend;
    return backend_from_environment(&backend) ? tri_backend_text(backend) : NULL;
}

tri_status tri_ctx_set_check(tri_ctx *ctx, bool check)
{
    if (ctx == NULL)
        return TRI_ERR_ARGUMENT;
    ctx->check = check;
    return TRI_OK;
}

tri_status tri_ctx_set_allocator(tri_ctx *ctx, const tri_allocator *allocator)
{
    if (ctx == NULL || (allocator != NULL && (allocator->allocate == NULL || allocator->release == NULL)))
        return TRI_ERR_ARGUMENT;
    empty(ctx);
    ctx->allocator = allocator != NULL ? *allocator : (tri_allocator){0};
    return TRI_OK;
}

tri_status tri_ctx_set_progress(tri_ctx *ctx, tri_progress callback, void *user)
{
    if (ctx == NULL)
        return TRI_ERR_ARGUMENT;
    ctx->progress = callback;
    ctx->progress_user = user;
    return TRI_OK;
}
