/* One-line messages on standard error. Control characters and bytes that are not UTF-8 are printed as escapes, so
 * users' text may go into any of them. */
#ifndef CLI_MESSAGE_H
#define CLI_MESSAGE_H

#include <triprime.h>

enum { EXIT_USAGE = 2 };

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* What each message starts with. The string must last. */
void set_program_name(const char *name);
const char *program_name(void);

/* Hands each message to a function instead, with neither the program's name nor a newline. NULL prints them again. */
void divert_messages(void (*take)(const char *text));

PRINTF_LIKE(1) void notice(const char *format, ...);

/* These also return the exit status: EXIT_FAILURE, and EXIT_USAGE. */
PRINTF_LIKE(1) int failure(const char *format, ...);
PRINTF_LIKE(1) int usage_error(const char *format, ...);

/* Shows a line of ASCII on standard error, a terminal, until the next such line or message. "" wipes it, and may be
 * asked from a signal handler. */
void show_status_line(const char *text);

/* Flushes standard output. Returns `status`, or reports a lost write and returns EXIT_FAILURE. */
int finish_standard_output(int status);

#endif
