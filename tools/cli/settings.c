/* One table of the shared options, so that no command refuses what another takes. */
#include "settings.h"

#include "budget.h"
#include "context.h"
#include "count.h"
#include "machine.h"
#include "message.h"
#include "output/output.h"
#include "output/progress.h"

#include <inttypes.h>

enum { LEAST_MEMORY = 1000000 };

int parse_settings(settings *chosen, const command_syntax *syntax, int *argc, char **argv)
{
    *chosen = (settings){0};
    bool hex = false;
    const char *memory = NULL;
    const option shared[] = {
        output_option(&chosen->path),
        {"--base", 0, "N", "write in base N, from 2 to 36 (default: 10)", .count = &chosen->base, .least = 2,
         .most = 36},
        {"--hex", 0, NULL, "the same as --base 16", .flag = &hex},
        threads_option(&chosen->threads),
        {"--memory", 0, "SIZE", "allocate at most SIZE bytes in all, such as 500M or 8G", .text = &memory},
        {"--scratch", 0, "DIR", "keep what does not fit in memory in files in DIR", .text = &chosen->scratch},
        {"--check", 0, NULL, "test the work by other means, and write nothing if a test fails", .flag = &chosen->check},
        {"--verify", 0, NULL, "the same as --check", .flag = &chosen->check},
        quiet_option(&chosen->quiet),
        {0},
    };
    const int status = parse_more_options(syntax, shared, argc, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    if (hex && chosen->base != 0 && chosen->base != 16)
        return usage_error("--hex contradicts --base %" PRIu64, chosen->base);
    if (memory != NULL && !read_size(&chosen->memory, "--memory", memory, LEAST_MEMORY))
        return EXIT_USAGE;
    set_budget(chosen->memory, chosen->scratch);
    chosen->has_base = hex || chosen->base != 0;
    if (chosen->base == 0)
        chosen->base = hex ? 16 : 10;
    return OPTIONS_PROCEED;
}

tri_ctx *context_for(const settings *chosen)
{
    tri_ctx *ctx = open_context(chosen->threads);
    if (ctx == NULL)
        return NULL;
    tri_status status = tri_ctx_set_threads(ctx, economise_on_threads(tri_ctx_threads(ctx)));
    if (status == TRI_OK)
        status = tri_ctx_set_check(ctx, chosen->check);
    if (status != TRI_OK)
        failure("%s", tri_status_text(status));
    else if (keep_to_budget(ctx))
        return ctx;
    tri_ctx_free(ctx);
    return NULL;
}
