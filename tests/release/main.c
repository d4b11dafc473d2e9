/* Runs each part with the default context, and then on every back end of this CPU. */
#include "release.h"

#include <stdio.h>

static unsigned expectations, failures;

void expect_at(bool holds, const char *text, const char *file, int line)
{
    expectations++;
    if (!holds) {
        failures++;
        fprintf(stderr, "%s:%d: expected %s\n", file, line, text);
    }
}

bool same_bytes(const void *a, const void *b, size_t count)
{
    return memcmp(a, b, count) == 0;
}

static void use_context(tri_ctx *ctx)
{
    use_integers(ctx);
    use_modular(ctx);
    use_walsh(ctx);
    use_wavelets(ctx);
    tri_ctx_trim(ctx);
}

int main(void)
{
    use_core();
    use_context(NULL);
    for (unsigned i = 0; tri_backend_name(i) != NULL; i++) {
        tri_ctx *ctx = NULL;
        OK(tri_ctx_new(&ctx));
        OK(tri_ctx_set_backend(ctx, tri_backend_name(i)));
        EXPECT(strcmp(tri_ctx_backend(ctx), tri_backend_name(i)) == 0);
        OK(tri_ctx_set_threads(ctx, 2));
        OK(tri_ctx_set_check(ctx, true));
        use_context(ctx);
        tri_ctx_free(ctx);
    }
    printf("%u expectations, %u failed\n", expectations, failures);
    return failures != 0;
}
