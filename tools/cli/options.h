/* Command lines, and their --help, from one table.
 *
 * Options and operands may come in any order. A value follows as --name VALUE, --name=VALUE, -l VALUE or -lVALUE.
 * A value that is a word of its own may not be an option, nor start with "--".
 * "-", "-5", "-(5)", "-abs(5)" and all that follows "--" are operands. -h, --help and --version are answered here. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

/* Exactly one of flag, text and count is set. What it points to keeps its value if the option is not given. */
typedef struct {
    const char *name;  /* with its dashes: "--threads" */
    char letter;       /* or 0 */
    const char *value; /* what --help calls the value: "N" */
    const char *help;
    bool *flag;
    const char **text;
    uint64_t *count, least, most; /* see count.h */
} option;

typedef struct {
    const char *command;   /* the subcommand, or NULL */
    const char *operands;  /* for the usage line: "A B" */
    const char *summary;   /* printed below it */
    const option *options; /* ends with a NULL name */
    int fewest, most;      /* operands */
} command_syntax;

enum { OPTIONS_PROCEED = -1 };

/* Reads argv[1] onwards. Leaves only the operands there, in order and followed by NULL, with *argc one more than
 * their number, and returns OPTIONS_PROCEED. Any other result is the exit status, after the help or a message. */
int parse_options(const command_syntax *syntax, int *argc, char **argv);

/* The same, with a second table of options. */
int parse_more_options(const command_syntax *syntax, const option *more, int *argc, char **argv);

/* The answer to --version; returns the exit status. */
int print_version(void);

#endif
