/* Memory that shows overruns, and an allocator that keeps accounts. */
#include "support/support.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static size_t page_bytes(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

static size_t whole_pages(size_t bytes)
{
    return (bytes + page_bytes() - 1) / page_bytes() * page_bytes();
}

void *test_guarded_new(size_t bytes)
{
    const size_t usable = whole_pages(bytes);
    char *start = mmap(NULL, usable + page_bytes(), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    expect(start != MAP_FAILED && mprotect(start + usable, page_bytes(), PROT_NONE) == 0, "no guarded memory");
    return start + usable - bytes;
}

void test_guarded_free(void *block, size_t bytes)
{
    munmap((char *)block + bytes - whole_pages(bytes), whole_pages(bytes) + page_bytes());
}

static void *ledger_allocate(void *user, size_t bytes)
{
    test_ledger *ledger = user;
    void *block = ++ledger->calls == ledger->fail_at ? NULL : malloc(bytes);
    if (block == NULL)
        return NULL;
    const size_t live = atomic_fetch_add(&ledger->live_bytes, bytes) + bytes;
    size_t peak = ledger->peak_bytes;
    while (peak < live && !atomic_compare_exchange_weak(&ledger->peak_bytes, &peak, live))
        continue;
    return block;
}

static void ledger_release(void *user, void *block, size_t bytes)
{
    test_ledger *ledger = user;
    ledger->live_bytes -= bytes;
    free(block);
}

tri_allocator test_ledger_allocator(test_ledger *ledger)
{
    return (tri_allocator){ledger_allocate, ledger_release, ledger};
}

void test_use_ledger(tri_ctx *ctx, test_ledger *ledger)
{
    const tri_allocator allocator = test_ledger_allocator(ledger);
    ck_assert_ok(tri_ctx_set_allocator(ctx, &allocator));
}
