/* What the cases of the host suite share. */
#ifndef TESTS_HOST_H
#define TESTS_HOST_H

#include "support/support.h"
#include "workloads/workloads.h"

enum { HOST_THREADS = 3 };

/* The digest that the workload gives with nothing in its way. */
uint64_t usual_digest(const workload *w, const inputs *in);

/* Runs the workload, and fails the test unless it gives that digest. */
void expect_digest(uint64_t digest, const workload *w, tri_ctx *ctx, const inputs *in);

const workload *workload_named(const char *name);

void add_failure_tests(Suite *suite);
void add_limit_tests(Suite *suite);
void add_poll_tests(Suite *suite);
void add_floating_tests(Suite *suite);
void add_process_tests(Suite *suite);
void add_system_failure_tests(Suite *suite);

#endif
