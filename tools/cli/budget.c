/* One budget for the whole process. */
#include "budget.h"

#include "machine.h"
#include "message.h"
#include "output/output.h"
#include "output/signals.h"

#include <limits.h>
#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/statvfs.h>

#ifdef __linux__
#include <sys/vfs.h>
#endif

/* A product on disk holds four matrices a little longer than itself, and a copy of an operand. Its tiles need memory in
 * proportion to the square root of its length. */
#define DISK_PER_PRODUCT_BYTE 5.1
/* Digits in a base that is no power of 2 take so many times the number, itself included, beside the products. */
#define COPIES_TO_READ 2.7
#define COPIES_TO_WRITE 5.8

enum { UNCOUNTED_BYTES = 8 << 20 }; /* of those set aside: they go with the program's own code and data */
enum { MEMORY_PER_ROOT = 256, LEAST_LIMIT = 1 << 20, HUGE_PAGE_BYTES = 2 << 20 };

static struct {
    uint64_t asked, aside, memory, disk;
    uint64_t allowed; /* to the allocator */
    const char *folder;
    tri_ctx *ctx; /* once it has the folder */
    bool holds_output;
    _Atomic(uint64_t) allocated;
} budget;

void set_budget(uint64_t memory, const char *scratch)
{
    budget.asked = memory;
    budget.folder = scratch;
    if (memory != 0)
        bound_memory(memory);
}

bool has_budget(void)
{
    return budget.asked != 0 || budget.folder != NULL;
}

bool has_scratch_folder(void)
{
    return budget.folder != NULL;
}

const char *set_aside(uint64_t bytes)
{
    if (budget.asked != 0 && budget.aside + bytes > UNCOUNTED_BYTES + budget.asked / 2)
        return "the expression takes over half of --memory; a long number belongs in a file, as @FILE";
    budget.aside += bytes;
    return NULL;
}

uint64_t work_memory(void)
{
    return budget.memory != 0 ? budget.memory : usable_memory();
}

static void *allocate_counted(void *user, size_t bytes)
{
    (void)user;
    char *block = atomic_fetch_add(&budget.allocated, bytes) + bytes <= budget.allowed ? malloc(bytes) : NULL;
    if (block == NULL)
        budget.allocated -= bytes;
#ifdef MADV_HUGEPAGE
    const size_t skipped = -(uintptr_t)block % HUGE_PAGE_BYTES; /* the library asks for these only for malloc */
    if (block != NULL && bytes >= skipped + HUGE_PAGE_BYTES)
        (void)madvise(block + skipped, (bytes - skipped) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
#endif
    return block;
}

static void release_counted(void *user, void *block, size_t bytes)
{
    (void)user;
    free(block);
    budget.allocated -= bytes;
}

uint64_t allocated_bytes(tri_ctx *ctx)
{
    tri_ctx_trim(ctx);
    return budget.allocated;
}

static bool is_in_memory(const char *folder)
{
#ifdef __linux__
    /* From statfs(2); not every C library comes with the kernel's header that names them. */
    const uint32_t tmpfs = 0x01021994, ramfs = 0x858458f6;
    struct statfs about;
    return statfs(folder, &about) == 0 && ((uint32_t)about.f_type == tmpfs || (uint32_t)about.f_type == ramfs);
#else
    return (void)folder, false;
#endif
}

bool scratch_is_sound(void)
{
    const tri_status status = tri_ctx_confirm_scratch(budget.ctx);
    if (status != TRI_OK)
        failure("%s", cause_of(budget.ctx, status));
    return status == TRI_OK;
}

void count_output_file(void)
{
    budget.holds_output = true;
}

static tri_status use_folder(tri_ctx *ctx)
{
    const tri_status status = tri_ctx_set_scratch(ctx, budget.folder, 0);
    if (status != TRI_OK)
        return status;
    budget.ctx = ctx;
    output_confirm_by(scratch_is_sound);
    fail_on_bus_error("scratch folder: the device has failed to read or write a number's file");
    if (is_in_memory(budget.folder))
        notice("warning: the scratch folder %s is itself in memory (tmpfs), so its files take memory too",
               budget.folder);
    struct statvfs disk;
    const bool known = statvfs(budget.folder, &disk) == 0 && disk.f_blocks != 0;
    budget.disk = known ? (uint64_t)disk.f_bavail * disk.f_frsize : UINT64_MAX;
    /* Unless told otherwise, leave half of the memory to the page cache, through which the files are used. */
    if (usable_memory() != budget.asked)
        budget.memory /= 2;
    return tri_ctx_set_memory_limit(ctx, budget.memory);
}

bool keep_to_budget(tri_ctx *ctx)
{
    if (!has_budget())
        return true;
    budget.memory = usable_memory() - reserved_for_threads(tri_ctx_threads(ctx));
    const uint64_t aside = budget.aside > UNCOUNTED_BYTES ? budget.aside - UNCOUNTED_BYTES : 0;
    budget.memory -= aside < budget.memory ? aside : 0;
    budget.allowed = budget.asked - aside;
    const tri_status status =
        has_scratch_folder() ? use_folder(ctx)
                             : tri_ctx_set_allocator(ctx, &(tri_allocator){allocate_counted, release_counted, NULL});
    if (status != TRI_OK)
        failure("%s", cause_of(ctx, status));
    return status == TRI_OK;
}

tri_status limit_scratch(tri_ctx *ctx, double memory, double taken, double longest)
{
    if (has_scratch_folder())
        return TRI_OK;
    if (taken + 32 * longest < memory)
        return tri_ctx_set_memory_limit(ctx, 0);
    const double left = 0.9 * (memory - taken);
    return tri_ctx_set_memory_limit(ctx, left > LEAST_LIMIT ? (size_t)left : LEAST_LIMIT);
}

double whole_product(double a, double b)
{
    return fmin(a, b) > (double)work_memory() / 8 ? a + b : 0;
}

double disk_needed(double bytes, double product)
{
    const double memory = (double)work_memory();
    return (bytes > memory / 4 ? bytes : 0) + (product > memory / 2 ? DISK_PER_PRODUCT_BYTE * product : 0);
}

static size_text describe(double bytes)
{
    return describe_bytes(bytes < 0x1p63 ? (uint64_t)bytes : UINT64_MAX);
}

static double memory_for_tiles(double product)
{
    uint64_t root = 1;
    while ((double)root * (double)root < product)
        root += 1 + root / 64;
    return MEMORY_PER_ROOT * (double)root;
}

static const char *disk_shortage(double needed)
{
    static char text[PATH_MAX + 128];
    if (!has_scratch_folder() || needed <= (double)budget.disk)
        return NULL;
    snprintf(text, sizeof text, "needs about %s of disk, and %s are free in %s", describe(needed).text,
             describe_bytes(budget.disk).text, budget.folder);
    return text;
}

const char *shortage(double memory, double bytes, double product)
{
    static char text[160];
    const char *why = disk_shortage(disk_needed(bytes, product));
    const double needed = has_scratch_folder() ? memory_for_tiles(product) : bytes;
    if (why != NULL || needed <= memory)
        return why;
    snprintf(text, sizeof text, "needs at least %s of memory, and this process may use %s%s", describe(needed).text,
             describe(memory).text, has_scratch_folder() ? "" : "; --scratch DIR lets it use a disk");
    return text;
}

static const char *text_shortage(double memory, double held, double bytes, double copies, unsigned base)
{
    const bool by_bits = (base & (base - 1)) == 0;
    return shortage(memory, held + (by_bits ? 1 : copies) * bytes, by_bits ? 0 : bytes);
}

const char *reading_shortage(double memory, double held, double bytes, double text, unsigned base)
{
    return text_shortage(memory, held + text, bytes, COPIES_TO_READ, base);
}

const char *writing_shortage(double memory, double bytes, unsigned base)
{
    const double text = 8 * bytes / log2(base);
    const char *why = text_shortage(memory, text, bytes, COPIES_TO_WRITE, base);
    return why == NULL && budget.holds_output ? disk_shortage(disk_needed(bytes + text, 0) + text) : why;
}

const char *cause_of(const tri_ctx *ctx, tri_status status)
{
    static char text[PATH_MAX + 128];
    if (status == TRI_ERR_IO && has_scratch_folder())
        snprintf(text, sizeof text, "scratch folder %s: %s", budget.folder, strerror(tri_ctx_io_error(ctx)));
    else if (status == TRI_ERR_MEMORY && has_budget() && !has_scratch_folder())
        snprintf(text, sizeof text, "%s; --scratch DIR lets the work use a disk", tri_status_text(status));
    else
        return tri_status_text(status);
    return text;
}
