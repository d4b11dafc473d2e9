/* Loads another build of the library, whose soname and symbols are the same as ours. */
#include "baseline.h"

#include "../cli/message.h"
#include "bench.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

library_build baseline;

/* Where our build is a shared library, the baseline's calls to its own public functions would bind to ours, unless it
 * looks in itself first. Sanitizers refuse that flag, so it is given only where it is needed. */
static void *open_apart(const char *path)
{
    if (dlsym(RTLD_DEFAULT, "tri_ctx_new") == NULL)
        return dlopen(path, RTLD_NOW | RTLD_LOCAL);
#ifdef RTLD_DEEPBIND
    return dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
#else
    exit(failure("--baseline: this system cannot keep two builds apart; configure with --disable-shared"));
#endif
}

int baseline_load(const char *file)
{
    static const struct {
        const char *name;
        void *pointer;
    } functions[] = {
        {"tri_ctx_new", &baseline.ctx_new},
        {"tri_ctx_free", &baseline.ctx_free},
        {"tri_ctx_set_backend", &baseline.ctx_set_backend},
        {"tri_ctx_set_threads", &baseline.ctx_set_threads},
        {"tri_ctx_set_allocator", &baseline.ctx_set_allocator},
        {"tri_limbs_mul", &baseline.limbs_mul},
        {"tri_limbs_sqr", &baseline.limbs_sqr},
        {"tri_int_clear", &baseline.int_clear},
        {"tri_prepared_new", &baseline.prepared_new},
        {"tri_prepared_free", &baseline.prepared_free},
        {"tri_int_mul_prepared", &baseline.int_mul_prepared},
        {"tri_convolve_mod", &baseline.convolve_mod},
    };
    /* The loader would take a name without a slash for a soname, and answer with our own build. */
    char path[PATH_MAX];
    if (realpath(file, path) == NULL)
        return failure("--baseline: cannot find '%s'", file);
    void *library = open_apart(path);
    if (library == NULL)
        return failure("--baseline: %s", dlerror());
    for (size_t i = 0; i < sizeof functions / sizeof functions[0]; i++) {
        void *address = dlsym(library, functions[i].name);
        if (address == NULL)
            return failure("--baseline: '%s' is no build of triprime: it lacks %s", file, functions[i].name);
        memcpy(functions[i].pointer, (void *)&address, sizeof address);
    }
    baseline.file = file;
    return EXIT_SUCCESS;
}

int baseline_open(const char *file, const char *backend, unsigned threads)
{
    const int status = baseline_load(file);
    if (status != EXIT_SUCCESS)
        return status;
    unsetenv("TRIPRIME_BACKEND"); /* our context has read it, and it may name one that the baseline lacks */
    baseline.backend = backend;
    require(baseline.ctx_new(&baseline.ctx));
    if (baseline.ctx_set_backend(baseline.ctx, backend) != TRI_OK)
        return usage_error("the baseline has no back end '%s' on this CPU: choose with --baseline-backend", backend);
    require(baseline.ctx_set_threads(baseline.ctx, threads));
    return EXIT_SUCCESS;
}

void baseline_close(void)
{
    if (baseline.ctx != NULL)
        baseline.ctx_free(baseline.ctx);
}

tri_ctx *baseline_context(unsigned threads)
{
    tri_ctx *ctx;
    require(baseline.ctx_new(&ctx));
    require(baseline.ctx_set_backend(ctx, baseline.backend));
    require(baseline.ctx_set_threads(ctx, threads));
    return ctx;
}
