/* The library's context, as a command makes it. */
#include "context.h"

#include "message.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_THREADS = 1024 };

option threads_option(uint64_t *threads)
{
    return (option){"--threads", 0, "N", "use N threads (default: every core)", .count = threads, .most = MOST_THREADS};
}

const char *backend_list(void)
{
    static char list[128];
    size_t used = 0;
    for (unsigned i = 0; tri_backend_name(i) != NULL && used < sizeof list; i++)
        used += (size_t)snprintf(list + used, sizeof list - used, "%s%s", i > 0 ? ", " : "", tri_backend_name(i));
    return list;
}

tri_ctx *open_context(uint64_t threads)
{
    tri_ctx *ctx = NULL;
    tri_status status = tri_ctx_new(&ctx);
    const char *forced = getenv("TRIPRIME_BACKEND");
    if (status == TRI_ERR_ARGUMENT && forced != NULL) {
        failure("TRIPRIME_BACKEND: '%s' is not a back end of this CPU, which runs %s", forced, backend_list());
        return NULL;
    }
    if (status == TRI_OK)
        status = tri_ctx_set_threads(ctx, (unsigned)threads);
    if (status == TRI_OK)
        return ctx;
    failure("%s", tri_status_text(status));
    tri_ctx_free(ctx);
    return NULL;
}
