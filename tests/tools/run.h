/* Runs the triprime command as a user does, in a folder of the test's own. */
#ifndef TESTS_TOOLS_RUN_H
#define TESTS_TOOLS_RUN_H

#include "support/support.h"

#include <sys/types.h>

typedef struct {
    int status;      /* the exit status, or minus the signal */
    char *out, *err; /* until the next run */
} outcome;

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* A case whose tests each start in an empty folder. */
TCase *command_case(Suite *suite, const char *name);

/* `prepare`, if not NULL, runs in the child just before the command, and may change its descriptors and limits. */
pid_t start(const char *const *words, void (*prepare)(void));
outcome finish(pid_t child);
outcome run(const char *const *words);

/* For `prepare`. */
void redirect(int fd, const char *path, int flags);

/* Exit status 0, this output, and no message. */
void assert_prints(outcome result, const char *out);

/* This exit status, no output, and one line that holds `part`. */
void assert_refuses(outcome result, int status, const char *part);

void assert_holds(const char *text, const char *part);
void write_bytes(const char *path, const void *bytes, size_t count);
void write_text(const char *path, const char *text);

/* To free with free. */
char *read_text(const char *path);
void assert_file(const char *path, const char *text);

/* In the test's folder, hidden ones too. */
int count_files(void);

/* The parts of the suite. */
void add_usage_tests(Suite *suite);
void add_budget_tests(Suite *suite);
void add_calc_tests(Suite *suite);
void add_expression_tests(Suite *suite);
void add_mul_tests(Suite *suite);
void add_reader_tests(Suite *suite);
void add_output_tests(Suite *suite);
void add_pi_tests(Suite *suite);
void add_checkpoint_tests(Suite *suite);
void add_primes_tests(Suite *suite);
void add_terminal_tests(Suite *suite);

#endif
