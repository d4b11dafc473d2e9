/* Takes blocks from an allocator or a file, each with a header that says how to give it back. */
#include "core/block.h"

#include "core/disk/folder.h"
#include "core/system/uncancelled.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* Sits just before each block. */
typedef struct {
    void (*release)(void *user, void *block, size_t bytes); /* NULL for malloc */
    void *user;
    void *start; /* of the allocation, which has `total` bytes */
    size_t total;
} header;

enum { MALLOC_ALIGNMENT = 16 };
_Static_assert(TRI_BLOCK_OVERHEAD == sizeof(header) + TRI_LINE_BYTES - MALLOC_ALIGNMENT, "a header and its padding");
#define HUGE_PAGE_BYTES ((size_t)2 << 20)

static header *header_of(void *block)
{
    return (header *)block - 1;
}

static char *align_up(char *address, size_t alignment)
{
    return address + (-(uintptr_t)address & (alignment - 1));
}

/* Huge pages make the first touch several times quicker, and spare the column passes a TLB miss a row. */
static void ask_for_huge_pages(char *start, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    char *first = align_up(start, HUGE_PAGE_BYTES);
    const size_t skipped = (size_t)(first - start);
    if (bytes >= skipped + HUGE_PAGE_BYTES)
        (void)madvise(first, (bytes - skipped) & ~(HUGE_PAGE_BYTES - 1), MADV_HUGEPAGE);
#else
    (void)start, (void)bytes;
#endif
}

static size_t total_for(size_t bytes, size_t alignment)
{
    return bytes + sizeof(header) + alignment - MALLOC_ALIGNMENT;
}

static void *block_within(header h, size_t alignment)
{
    void *block = align_up((char *)h.start + sizeof(header), alignment);
    *header_of(block) = h;
    return block;
}

static void *allocate(const tri_ctx *ctx, size_t bytes, size_t alignment)
{
    const tri_allocator from = ctx != NULL ? ctx->allocator : (tri_allocator){0};
    if (bytes > PTRDIFF_MAX - TRI_BLOCK_OVERHEAD)
        return NULL;
    const size_t total = total_for(bytes, alignment);
    char *start = from.allocate != NULL ? from.allocate(from.user, total) : malloc(total);
    if (start == NULL)
        return NULL;
    if (from.allocate == NULL)
        ask_for_huge_pages(start, total);
    return block_within((header){from.release, from.user, start, total}, alignment);
}

/* In memory if the folder's blocks there then take at most `limit` bytes, and else in a file. */
static void *allocate_with_disk(tri_ctx *ctx, size_t bytes, size_t alignment, size_t limit)
{
    if (bytes > PTRDIFF_MAX - TRI_BLOCK_OVERHEAD)
        return NULL;
    const size_t total = total_for(bytes, alignment);
    void *start = tri_resident_new(ctx->folder, &ctx->allocator, total, limit);
    if (start != NULL && ctx->allocator.allocate == NULL)
        ask_for_huge_pages(start, total);
    if (start != NULL)
        return block_within((header){tri_resident_free, ctx->folder, start, total}, alignment);
    const int error = tri_mapped_new(&start, ctx->folder, total);
    ctx->disk_refused = error != 0 ? error != ENOMEM : ctx->disk_refused;
    if (error != 0 && error != ENOMEM)
        ctx->io_error = error;
    return error == 0 ? block_within((header){tri_mapped_free, ctx->folder, start, total}, alignment) : NULL;
}

void *tri_alloc_in_memory(const tri_ctx *ctx, size_t bytes)
{
    return allocate(ctx, bytes, MALLOC_ALIGNMENT);
}

void *tri_alloc(tri_ctx *ctx, size_t bytes)
{
    return ctx != NULL && tri_has_disk(ctx) ? allocate_with_disk(ctx, bytes, MALLOC_ALIGNMENT, ctx->result_limit)
                                            : allocate(ctx, bytes, MALLOC_ALIGNMENT);
}

tri_status tri_block_new(tri_ctx *ctx, void **block, size_t bytes)
{
    if (block == NULL)
        return TRI_ERR_ARGUMENT;
    void *made = tri_alloc(ctx, bytes);
    if (made == NULL)
        return tri_true_cause(ctx, TRI_ERR_MEMORY);
    *block = made;
    return TRI_OK;
}

void tri_block_free(void *block)
{
    tri_free(block);
}

void tri_free(void *block)
{
    if (block == NULL)
        return;
    const header h = *header_of(block);
    if (h.release != NULL)
        h.release(h.user, h.start, h.total);
    else
        free(h.start);
}

size_t tri_kept_bytes(const tri_ctx *ctx)
{
    size_t sum = 0;
    for (int slot = 0; slot < TRI_KEPT_COUNT; slot++)
        sum += ctx->kept[slot].data != NULL ? ctx->kept[slot].bytes + TRI_BLOCK_OVERHEAD : 0;
    return sum;
}

void *tri_lines_in_memory(const tri_ctx *ctx, size_t bytes)
{
    return allocate(ctx, bytes, TRI_LINE_BYTES);
}

void *tri_lines_in_file(tri_ctx *ctx, size_t bytes)
{
    return allocate_with_disk(ctx, bytes, TRI_LINE_BYTES, 0);
}

size_t tri_resident_bytes(void *block)
{
    return header_of(block)->release != tri_mapped_free ? header_of(block)->total : 0;
}

size_t tri_allocated_bytes(size_t bytes)
{
    return bytes + sizeof(header);
}

void tri_return_free_memory(void)
{
#ifdef __GLIBC__
    /* In a host with another malloc, this is what starts glibc's, and 2.36 can be cancelled while it does. */
    const int state = tri_defer_thread_cancellation();
    malloc_trim(0);
    tri_restore_thread_cancellation(state);
#endif
}
