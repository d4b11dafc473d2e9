/* The context, and the way into and out of a public function:
 *
 *     tri_status status = tri_enter(&ctx);
 *     if (status != TRI_OK)
 *         return status;
 *     return tri_leave(ctx, work(ctx, ...));
 *
 * Internal functions take a context that is never NULL.
 */
#ifndef TRI_CORE_CONTEXT_H
#define TRI_CORE_CONTEXT_H

#include "core/cpu.h"

enum { TRI_MAX_THREADS = 1024 };

/* Blocks that a context keeps between calls: see core/memory.h. */
typedef enum { TRI_KEPT_WORKSPACE, TRI_KEPT_ROOTS, TRI_KEPT_MODULUS, TRI_KEPT_COUNT } tri_kept_slot;

typedef struct {
    void *data;
    size_t bytes;
} tri_kept;

struct tri_ctx {
    tri_backend backend;
    bool adx;        /* the CPU has mulx, adcx and adox */
    bool check;      /* test products by their residues */
    bool is_default; /* a thread's default context, whose cache is bounded */
    unsigned threads;
    tri_allocator allocator; /* all NULL for malloc */
    size_t memory_limit;     /* for scratch and kept blocks; 0: none */
    size_t scratch_bytes;    /* taken by tri_scratch_new and not yet freed */
    tri_kept kept[TRI_KEPT_COUNT];
    uint64_t last_modulus;   /* of a convolution that looked for roots: see ntt/sequence/own_prime.c */
    unsigned missing_levels; /* it has no root of order 2^missing_levels; 0 if that is not known */
    tri_progress progress;
    void *progress_user;
    struct tri_pool *pool;     /* NULL until threads are needed */
    size_t pool_bytes;         /* that it takes of the memory limit */
    struct tri_folder *folder; /* for scratch files, or NULL */
    size_t result_limit;       /* the rest of the user's limit, for results in memory; 0 unless the folder is in use */
    int io_error;              /* the errno of the last failure */
    bool disk_refused;         /* an allocation has failed for that reason, and no status has said so yet */
};

/* The calling thread's default context, made on first use. */
TRI_NODISCARD tri_status tri_default_context(tri_ctx **ctx);

/* Trims a default context whose cache has passed its bound. */
void tri_bound_cache(tri_ctx *ctx);

TRI_NODISCARD static inline tri_status tri_enter(tri_ctx **ctx)
{
    return *ctx != NULL ? TRI_OK : tri_default_context(ctx);
}

/* Whether what does not fit the memory limit goes to the scratch folder. */
static inline bool tri_has_disk(const tri_ctx *ctx)
{
    return ctx->result_limit != 0;
}

/* The library takes any failed allocation for TRI_ERR_MEMORY. This names the disk, if that was the cause. */
TRI_NODISCARD static inline tri_status tri_true_cause(tri_ctx *ctx, tri_status status)
{
    if (ctx == NULL || !ctx->disk_refused)
        return status;
    ctx->disk_refused = false;
    return status == TRI_ERR_MEMORY ? TRI_ERR_IO : status;
}

/* TRI_ERR_IO if the device has lost a write to a block in the context's folder, which it must have. */
TRI_NODISCARD tri_status tri_confirm_folder(tri_ctx *ctx, bool paced);

/* The status of work on numbers that may lie in files, before its result is handed over. The context may be NULL. */
TRI_NODISCARD static inline tri_status tri_confirmed(tri_ctx *ctx, tri_status status)
{
    return ctx == NULL || ctx->folder == NULL || status != TRI_OK ? status : tri_confirm_folder(ctx, true);
}

TRI_NODISCARD static inline tri_status tri_leave(tri_ctx *ctx, tri_status status)
{
    if (ctx->is_default)
        tri_bound_cache(ctx);
    return status == TRI_OK ? TRI_OK : tri_true_cause(ctx, status);
}

/* done / total for tri_poll, with done <= total. It is cut to a multiple of 2^-20, since a division of doubles would
 * raise the host's inexact flag. */
static inline double tri_fraction(uint64_t done, uint64_t total)
{
    const unsigned excess = tri_bit_length(total >> 43);
    return total == 0 ? 0 : (double)(int64_t)((done >> excess << 20) / (total >> excess)) * 0x1p-20;
}

/* Reports progress, on the caller's thread only. Long work calls this, or tri_parallel, several times a second. */
TRI_NODISCARD static inline tri_status tri_poll(const tri_ctx *ctx, const char *phase, double done)
{
    return ctx->progress == NULL || ctx->progress(ctx->progress_user, phase, done) ? TRI_OK : TRI_ERR_CANCELLED;
}

#endif
