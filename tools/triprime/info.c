/* triprime info: what this build does on this machine. */
#include "../cli/context.h"
#include "../cli/message.h"
#include "commands.h"

#include <stdio.h>
#include <stdlib.h>

int info_command(int argc, char **argv)
{
    const option options[] = {{0}};
    const command_syntax syntax = {"info", "", "Print the version, back end, threads and limits.", options, 0, 0};
    const int status = parse_options(&syntax, &argc, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    tri_ctx *ctx = open_context(0);
    if (ctx == NULL)
        return EXIT_FAILURE;

    printf("version:          %s\n", tri_version());
    printf("back end:         %s\n", tri_ctx_backend(ctx));
    printf("this CPU runs:    %s\n", backend_list());
    printf("threads:          %u\n", tri_ctx_threads(ctx));
    printf("longest product:  %zu limbs of 64 bits\n", TRI_MAX_LIMBS);
    tri_ctx_free(ctx);
    return finish_standard_output(EXIT_SUCCESS);
}
