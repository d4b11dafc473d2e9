/* Statuses, versions, the context's settings, and products of limbs. */
#include "release.h"

#include <stdio.h>
#include <stdlib.h>

#if !defined(TRI_API) || !defined(TRI_NODISCARD) || TRI_VERSION_MAJOR * 1000 + TRI_VERSION_MINOR < 1
#error "a released macro is missing or wrong"
#endif

_Static_assert(TRI_MAX_LIMBS >> 34 != 0, "a limit may only rise");
_Static_assert(_Generic((tri_limb)0, uint64_t : 1, default : 0), "a limb is a uint64_t");

enum { LIMBS = 200000 };

static void statuses_and_versions(void)
{
    const tri_status in_order[] = {TRI_OK,         TRI_ERR_MEMORY, TRI_ERR_ARGUMENT,  TRI_ERR_TOO_LARGE, TRI_ERR_DOMAIN,
                                   TRI_ERR_SYNTAX, TRI_ERR_IO,     TRI_ERR_CANCELLED, TRI_ERR_CHECK};
    for (unsigned i = 0; i < sizeof in_order / sizeof *in_order; i++) {
        EXPECT((unsigned)in_order[i] == i);
        for (unsigned j = 0; j < i; j++)
            EXPECT(strcmp(tri_status_text(in_order[i]), tri_status_text(in_order[j])) != 0);
    }
    EXPECT(strcmp(tri_status_text(TRI_ERR_MEMORY), "out of memory") == 0);

    char version[64];
    snprintf(version, sizeof version, "%d.%d.%d", TRI_VERSION_MAJOR, TRI_VERSION_MINOR, TRI_VERSION_PATCH);
    EXPECT(strcmp(tri_version(), version) == 0);
    EXPECT(tri_backend_name(0) != NULL && tri_backend_name(1000) == NULL);
}

typedef struct {
    size_t held, peak;
    bool refuses;
} account;

static void *allocate(void *user, size_t bytes)
{
    account *a = user;
    if (a->refuses)
        return NULL;
    a->held += bytes;
    a->peak = a->held > a->peak ? a->held : a->peak;
    return malloc(bytes);
}

static void release(void *user, void *block, size_t bytes)
{
    ((account *)user)->held -= bytes;
    free(block);
}

static bool cancel(void *user, const char *phase, double done)
{
    EXPECT(phase != NULL && done >= 0 && done <= 1);
    ++*(unsigned *)user;
    return false;
}

static tri_limb ones[LIMBS], square[2 * LIMBS];

/* (B^n - 1)^2 is (B^n - 2) B^n + 1. The result is wiped, so that the next one is judged afresh. */
static bool square_is_right(void)
{
    bool right = square[0] == 1 && square[LIMBS] == UINT64_MAX - 1;
    for (size_t i = 1; i < LIMBS; i++)
        right = right && square[i] == 0 && square[LIMBS + i] == UINT64_MAX;
    memset(square, 0x55, sizeof square);
    return right;
}

static void memory_settings(tri_ctx *ctx)
{
    static account a;
    const tri_allocator allocator = {.allocate = allocate, .release = release, .user = &a};
    const size_t limit = sizeof square;
    OK(tri_ctx_set_allocator(ctx, &allocator));
    OK(tri_ctx_set_memory_limit(ctx, limit));
    OK(tri_limbs_mul(ctx, square, ones, LIMBS, ones, LIMBS));
    EXPECT(square_is_right() && a.peak > 0 && a.peak <= limit);
    tri_ctx_trim(ctx);
    EXPECT(a.held == 0);

    a.refuses = true;
    EXPECT(tri_limbs_sqr(ctx, square, ones, LIMBS) == TRI_ERR_MEMORY);
    OK(tri_ctx_set_allocator(ctx, NULL));
    OK(tri_ctx_set_memory_limit(ctx, 0));
}

void use_core(void)
{
    statuses_and_versions();
    memset(ones, 0xff, sizeof ones);

    tri_ctx *ctx = NULL;
    OK(tri_ctx_new(&ctx));
    EXPECT(tri_ctx_threads(ctx) == 1);
    EXPECT(tri_ctx_set_threads(NULL, 2) == TRI_ERR_ARGUMENT);
    EXPECT(tri_ctx_set_backend(ctx, "abacus") == TRI_ERR_ARGUMENT);
    memory_settings(ctx);

    unsigned calls = 0;
    const tri_progress callback = cancel;
    OK(tri_ctx_set_progress(ctx, callback, &calls));
    EXPECT(tri_limbs_sqr(ctx, square, ones, LIMBS) == TRI_ERR_CANCELLED && calls > 0);
    OK(tri_ctx_set_progress(ctx, NULL, NULL));

    OK(tri_ctx_set_threads(ctx, 3));
    EXPECT(tri_ctx_threads(ctx) == 3);
    OK(tri_limbs_sqr(ctx, square, ones, LIMBS));
    EXPECT(square_is_right());

    OK(tri_ctx_set_backend(ctx, "portable"));
    OK(tri_limbs_mul(ctx, square, (const tri_limb[]){3}, 1, ones, 2));
    EXPECT(HOLDS(tri_limb, square, UINT64_MAX - 2, UINT64_MAX, 2));
    EXPECT(tri_limbs_mul(ctx, square, square, 1, ones, 1) == TRI_ERR_ARGUMENT);
    tri_ctx_free(ctx);
    tri_ctx_free(NULL);
}
