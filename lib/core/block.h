/* Blocks that remember where they came from. core/memory.h keeps the accounts of the memory limit. */
#ifndef TRI_CORE_BLOCK_H
#define TRI_CORE_BLOCK_H

#include "core/context.h"

/* Scratch and kept blocks start on a cache line. */
enum { TRI_LINE_BYTES = 64, TRI_LINE_WORDS = TRI_LINE_BYTES / sizeof(uint64_t) };

/* A block from the context's allocator (malloc's for NULL), aligned to 16 bytes. It remembers its allocator, so
 * tri_free needs no context. tri_free ignores NULL. */
void *tri_alloc(tri_ctx *ctx, size_t bytes);
void tri_free(void *block);

/* The same, but never in a file, nor counted among the results; and what it asks of the allocator. */
void *tri_alloc_in_memory(const tri_ctx *ctx, size_t bytes);
size_t tri_allocated_bytes(size_t bytes);

/* Has malloc give its free pages back to the system. glibc's keeps freed blocks of up to 32 MB resident. */
void tri_return_free_memory(void);

/* Blocks that start on a cache line, and take at most TRI_BLOCK_OVERHEAD bytes beyond those asked for. */
enum { TRI_BLOCK_OVERHEAD = 80 };
void *tri_lines_in_memory(const tri_ctx *ctx, size_t bytes);
void *tri_lines_in_file(tri_ctx *ctx, size_t bytes);

/* What a block takes of the memory: nothing if it lies in a file. */
size_t tri_resident_bytes(void *block);

/* What the blocks that a context keeps take together. */
size_t tri_kept_bytes(const tri_ctx *ctx);

#endif
