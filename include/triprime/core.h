/* Status codes and the context.
 *
 * Rules for the whole library:
 * - Arguments come in the order context, outputs, inputs. A pointer may be NULL only where that is stated, or when
 *   the array that it stands for is empty.
 * - The library never aborts, exits, prints or installs a signal handler. After a failed call the inputs are
 *   unchanged, nothing has leaked, and the context still works. A function that makes an object sets the caller's
 *   pointer only if it succeeds.
 * - A context serves one caller at a time. Where a function computes, a NULL context means the calling thread's
 *   default: one thread, and a bounded cache that is freed when the thread exits. The default has no settings, so the
 *   tri_ctx_set_ functions answer NULL with TRI_ERR_ARGUMENT.
 */
#ifndef TRIPRIME_CORE_H
#define TRIPRIME_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TRI_VERSION_MAJOR 0
#define TRI_VERSION_MINOR 1
#define TRI_VERSION_PATCH 0

#if defined(__GNUC__)
#define TRI_API __attribute__((visibility("default")))
#define TRI_NODISCARD __attribute__((warn_unused_result))
#else
#define TRI_API
#define TRI_NODISCARD
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* One digit of a number in base 2^64. Arrays hold the least significant first, as GMP's mpn functions do. */
typedef uint64_t tri_limb;

/* The longest result. A longer one is TRI_ERR_TOO_LARGE, before any operand is read or memory allocated. */
#define TRI_MAX_LIMBS ((size_t)1 << 34)

typedef enum {
    TRI_OK = 0,
    TRI_ERR_MEMORY,    /* an allocation failed, or the work does not fit the context's memory limit */
    TRI_ERR_ARGUMENT,  /* an argument breaks the function's contract */
    TRI_ERR_TOO_LARGE, /* a size or value is past a stated limit */
    TRI_ERR_DOMAIN,    /* there is no mathematical answer, as for a division by zero */
    TRI_ERR_SYNTAX,    /* text is not a number */
    TRI_ERR_IO,        /* reading or writing failed */
    TRI_ERR_CANCELLED, /* the progress callback asked to stop */
    TRI_ERR_CHECK      /* a checked product was wrong: suspect the hardware */
} tri_status;

/* A short phrase for a status, such as "out of memory". Never NULL. */
TRI_API const char *tri_status_text(tri_status status);

/* The version of the library in use, such as "0.1.0". */
TRI_API const char *tri_version(void);

/* The back ends that this CPU runs, fastest first, from index 0; NULL past the last. */
TRI_API const char *tri_backend_name(unsigned index);

/* Owns threads, tables and scratch, and keeps them for the next call. It still works in the child of a fork that was
 * made between two calls. */
typedef struct tri_ctx tri_ctx;

/* A context with one thread and the fastest back end, or the one that the environment variable TRIPRIME_BACKEND
 * names. TRI_ERR_ARGUMENT if that name is unknown or not for this CPU. */
TRI_API TRI_NODISCARD tri_status tri_ctx_new(tri_ctx **ctx);

/* Ends a context. What was made with it, such as a tri_int, lives on. NULL is ignored. */
TRI_API void tri_ctx_free(tri_ctx *ctx);

/* Gives back the threads, tables and scratch that the context (or, for NULL, the default) has kept. */
TRI_API void tri_ctx_trim(tri_ctx *ctx);

/* The most threads that one call may use, the caller's included. 0: every core that the process may use, by its
 * affinity and its control group's CPU quota, rounded up. Counts past 1,024 are TRI_ERR_TOO_LARGE.
 * Threads start when needed; if one cannot, the work goes on with fewer. */
TRI_API TRI_NODISCARD tri_status tri_ctx_set_threads(tri_ctx *ctx, unsigned count);
TRI_API unsigned tri_ctx_threads(const tri_ctx *ctx);

/* Bounds all that a call allocates but its final results: scratch, caches, and outputs that are left out. 0: no limit.
 * A product or convolution that does not fit is split into smaller ones, unless they would be thousands; other work
 * that does not fit is TRI_ERR_MEMORY. A scratch folder changes all this: see below. */
TRI_API TRI_NODISCARD tri_status tri_ctx_set_memory_limit(tri_ctx *ctx, size_t bytes);

/* With TRI_SCRATCH_UNCACHED, a product's files leave the system's page cache as soon as they are written or read. */
enum { TRI_SCRATCH_UNCACHED = 1 };

/* A folder for what does not fit the memory limit; NULL: none. `flags` is 0 or TRI_SCRATCH_UNCACHED. TRI_ERR_IO if no
 * file can be made there, and the old folder then stays. With a folder and a limit:
 * - The limit also bounds the results that the context and its jobs make from now on. They take at most a quarter
 *   of it, and scratch at most a second quarter. The rest of both is in file mappings.
 * - A product too long for a few blocks in memory runs with its matrices in files, in a fixed number of passes.
 * - The files have no names, are private to the user, and vanish with the process. Their room is taken in advance.
 * - A full disk, a missing folder, or a failed read or write is TRI_ERR_IO. But where the device cannot bring back a
 *   page of a mapping, the system raises SIGBUS.
 * - The child of a fork does not get the mappings. It must not use, nor clear, results that its parent made so. */
TRI_API TRI_NODISCARD tri_status tri_ctx_set_scratch(tri_ctx *ctx, const char *folder, unsigned flags);

/* TRI_ERR_IO if the device has ever lost a write to a number or block in the context's folder. Any of them, and any
 * result made since, may then be wrong; calls on integers fail likewise, until tri_ctx_set_scratch starts afresh.
 * Long calls on integers ask this themselves. Ask it after you have read limbs, blocks or short results to keep them.
 */
TRI_API TRI_NODISCARD tri_status tri_ctx_confirm_scratch(tri_ctx *ctx);

/* The errno behind the last TRI_ERR_IO from this context or its jobs, such as ENOSPC; 0 if there was none. */
TRI_API int tri_ctx_io_error(const tri_ctx *ctx);

/* In bytes, since the folder was set; all 0 without one. */
typedef struct {
    uint64_t held, peak;    /* by all of its files: now, and at most */
    uint64_t read, written; /* by products on disk, and not through mappings */
} tri_scratch_use;
TRI_API tri_scratch_use tri_ctx_scratch_use(const tri_ctx *ctx);

/* Room for the caller's own data, such as a long text, in memory or in the scratch folder as a result would be. It is
 * aligned as malloc's, and may outlive the context. tri_block_free ignores NULL. */
TRI_API TRI_NODISCARD tri_status tri_block_new(tri_ctx *ctx, void **block, size_t bytes);
TRI_API void tri_block_free(void *block);

/* The back end: "avx512ifma", "avx512", "avx2", "neon" or "portable". Setting one that tri_backend_name does not list
 * is TRI_ERR_ARGUMENT. The default context's is NULL if TRIPRIME_BACKEND is not valid. */
TRI_API TRI_NODISCARD tri_status tri_ctx_set_backend(tri_ctx *ctx, const char *name);
TRI_API const char *tri_ctx_backend(const tri_ctx *ctx);

/* Tests every integer product modulo a prime that the engine does not use. A mismatch is TRI_ERR_CHECK. */
TRI_API TRI_NODISCARD tri_status tri_ctx_set_check(tri_ctx *ctx, bool check);

/* `allocate` returns memory aligned as malloc's, or NULL. `release` gets back a block with the size it was asked at.
 * With more than one thread, both may be called from several threads at once. */
typedef struct {
    void *(*allocate)(void *user, size_t bytes);
    void (*release)(void *user, void *block, size_t bytes);
    void *user;
} tri_allocator;

/* From now on, calls with this context allocate through a copy of `allocator`; NULL restores malloc. Each block
 * returns to the allocator that made it, which must work until then. */
TRI_API TRI_NODISCARD tri_status tri_ctx_set_allocator(tri_ctx *ctx, const tri_allocator *allocator);

/* Called on the caller's thread during long work, with the name of the current phase and the part of that phase that
 * is done, from 0 to 1. The names are for display and may change. Returning false cancels: the call returns
 * TRI_ERR_CANCELLED within about a second. The callback must not use the context. */
typedef bool (*tri_progress)(void *user, const char *phase, double done);

/* NULL removes the callback. */
TRI_API TRI_NODISCARD tri_status tri_ctx_set_progress(tri_ctx *ctx, tri_progress callback, void *user);

/* One of several computations that do not depend on each other. It computes with `ctx`, which it must neither change,
 * free nor keep. */
typedef tri_status tri_job(tri_ctx *ctx, void *user, size_t index);

/* Runs jobs 0 to count - 1 side by side on the context's threads, starting them in order. That suits many short
 * computations, which threads could not share. Each job gets a context of one thread, with this one's other settings
 * and an equal part of its memory limit; a lone job gets all of the threads. The first failure cancels the other jobs,
 * and is returned. */
TRI_API TRI_NODISCARD tri_status tri_ctx_run_jobs(tri_ctx *ctx, size_t count, tri_job *job, void *user);

#ifdef __cplusplus
}
#endif

#endif
