/* The host suite: the library inside a program that is short of memory, threaded, forking, or oddly set up. */
#include "host.h"

#include <string.h>

static uint64_t digest_of(const workload *w, tri_ctx *ctx, const inputs *in)
{
    const outcome result = run_workload(w, ctx, in);
    expect(result.status == TRI_OK, "%s, %zu limbs, %s: %s", w->name, in->n, tri_ctx_backend(ctx),
           tri_status_text(result.status));
    return result.digest;
}

uint64_t usual_digest(const workload *w, const inputs *in)
{
    tri_ctx *ctx = test_context(0);
    const uint64_t digest = digest_of(w, ctx, in);
    tri_ctx_free(ctx);
    return digest;
}

void expect_digest(uint64_t digest, const workload *w, tri_ctx *ctx, const inputs *in)
{
    expect(digest_of(w, ctx, in) == digest, "%s, %zu limbs, %s: a wrong result", w->name, in->n, tri_ctx_backend(ctx));
}

const workload *workload_named(const char *name)
{
    int i = 0;
    while (strcmp(workload_at(i)->name, name) != 0)
        insist(++i < workload_count());
    return workload_at(i);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("host");
    add_failure_tests(suite);
    add_limit_tests(suite);
    add_floating_tests(suite);
    add_process_tests(suite);
#ifdef WRAPS_SYSTEM
    add_poll_tests(suite);
    add_system_failure_tests(suite);
#endif
    return suite;
}
