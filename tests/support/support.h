/* What the test programs share. Each program defines test_suite; main is here. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "support/operands.h"

#include <check.h>
#include <stdatomic.h>
#include <triprime.h>

#define ck_assert_ok(call) ck_assert_int_eq((call), TRI_OK)

/* For hot loops: a ck_assert that passes still costs a write to Check's log. */
#define expect(condition, ...) ((condition) ? (void)0 : (void)ck_abort_msg(__VA_ARGS__))

Suite *test_suite(void);

/* A new case in the suite, with a generous timeout. CK_RUN_CASE picks cases by name. The words of the name are
 * its tags: CI runs the cases tagged "threads" or "threaded" under TSan. */
TCase *test_case(Suite *suite, const char *name);

/* Runs a test once for each back end of this CPU; the test gets its context from test_context(_i). */
void test_on_each_backend(TCase *tcase, const TTest *test);
tri_ctx *test_context(int backend);
tri_ctx *test_threaded_context(int backend, unsigned threads);

/* Memory that ends at an unreadable page. */
void *test_guarded_new(size_t bytes);
void test_guarded_free(void *block, size_t bytes);

/* Counts a context's allocations, and fails number `fail_at` (from 1; 0 fails none). */
typedef struct {
    atomic_size_t calls, live_bytes, peak_bytes;
    size_t fail_at;
} test_ledger;
tri_allocator test_ledger_allocator(test_ledger *ledger);
void test_use_ledger(tri_ctx *ctx, test_ledger *ledger);

#endif
