/* triprime-mpi: picks the subcommand. */
#include "../cli/message.h"
#include "../cli/options.h"
#include "../cli/output/signals.h"
#include "commands.h"
#include "world.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The answer to any first word but a subcommand. */
static int answer(const char *word)
{
    if (word == NULL)
        return usage_error("missing command; see 'triprime-mpi --help'");
    if (strcmp(word, "--version") == 0)
        return print_version();
    if (strcmp(word, "--help") != 0 && strcmp(word, "-h") != 0 && strcmp(word, "help") != 0)
        return usage_error("unknown command '%s'; see 'triprime-mpi --help'", word);
    puts("Usage: mpirun [MPIRUN-OPTION]... triprime-mpi COMMAND [OPTION]... [OPERAND]...\n"
         "One product across the ranks of a cluster.\n\n"
         "  mul    A B -o FILE  multiply two raw files\n"
         "  bench  SIZE         measure the time, traffic and memory of a product\n\n"
         "'triprime-mpi COMMAND --help' lists a command's options.");
    return finish_standard_output(EXIT_SUCCESS);
}

static int run(int argc, char **argv)
{
    const bool mul = argc > 1 && strcmp(argv[1], "mul") == 0, bench = argc > 1 && strcmp(argv[1], "bench") == 0;
    if (!all_alike(mul + 2U * bench))
        return usage_error("the ranks were given different commands");
    if (mul)
        return mul_across_ranks(argc - 1, argv + 1);
    return bench ? bench_across_ranks(argc - 1, argv + 1) : answer(argv[1]);
}

int main(int argc, char **argv)
{
    set_program_name("triprime-mpi");
    world_open(&argc, &argv);
    end_on_signals();
    const int status = worst_status(run(argc, argv));
    world_close();
    return status;
}
