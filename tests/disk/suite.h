/* The suite of work past the memory limit, with a scratch folder. */
#ifndef TESTS_DISK_SUITE_H
#define TESTS_DISK_SUITE_H

#include "host/workloads/workloads.h"
#include "support/support.h"

/* The least memory in which a product goes to disk, about; and the limbs of an operand whose square then must. */
enum { SMALL_LIMIT = 400000, DISK_LIMBS = 20000 };

/* A case whose tests each have an empty folder, and must leave it so, with no file open or mapped. */
TCase *disk_case(Suite *suite, const char *name);
const char *test_folder(void);

/* The folder's files that this process has open, and those that it has mapped. */
int open_files(void);
int mapped_files(void);

/* With that folder. */
tri_ctx *disk_context(int backend, unsigned threads, size_t limit, unsigned flags);

const workload *workload_named(const char *name);

/* The result of a workload with no limit. */
uint64_t digest_in_memory(const workload *w, const inputs *in);

void add_block_tests(Suite *suite);
void add_product_tests(Suite *suite);
void add_fault_tests(Suite *suite);

#endif
