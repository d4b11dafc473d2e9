/* triprime: picks the subcommand. */
#include "../cli/message.h"
#include "../cli/options.h"
#include "../cli/output/signals.h"
#include "commands.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name, *operands, *summary;
    int (*run)(int argc, char **argv);
} commands[] = {
    {"calc", "EXPRESSION", "compute an integer, such as '2^127 - 1'", calc_command},
    {"mul", "A B", "multiply two integers", mul_command},
    {"pi", "DIGITS", "compute the digits of pi", pi_command},
    {"run", "PROGRAM", "speed up a program that uses GMP", run_command},
    {"primes", "", "search for primes that suit number-theoretic transforms", primes_command},
    {"info", "", "print the version, back end, threads and limits", info_command},
};
enum { COMMAND_COUNT = sizeof commands / sizeof commands[0] };

static int print_help(void)
{
    puts("Usage: triprime COMMAND [OPTION]... [OPERAND]...\nExact arithmetic on huge integers.\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        printf("  %-6s %-10s %s\n", commands[i].name, commands[i].operands, commands[i].summary);
    puts("\n'triprime COMMAND --help' lists a command's options; 'triprime --version' prints the version.");
    return finish_standard_output(EXIT_SUCCESS);
}

int main(int argc, char **argv)
{
    end_on_signals();
    if (argc < 2)
        return usage_error("missing command; see 'triprime --help'");
    const char *word = argv[1];
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0)
        return print_help();
    if (strcmp(word, "--version") == 0)
        return print_version();
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (strcmp(word, commands[i].name) == 0)
            return commands[i].run(argc - 1, argv + 1);
    }
    return usage_error("unknown command '%s'; see 'triprime --help'", word);
}
