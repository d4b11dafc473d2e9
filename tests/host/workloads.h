/* A call of each public function that allocates or computes at length, for tests that run them all under some
 * hardship and expect the usual results. Other suites show that those are right. Needs neither Check nor GMP. */
#ifndef TESTS_HOST_WORKLOADS_H
#define TESTS_HOST_WORKLOADS_H

#include "support/operands.h"

/* Threads may share these. */
typedef struct {
    size_t n;
    tri_int a, b;   /* of 2n and n limbs */
    tri_int ones;   /* n limbs */
    char *decimal;  /* about as long as a */
    size_t points;  /* the least power of two from 2n up */
    double *signal; /* that many small integers */
    tri_wavelet *wavelet;
} inputs;

typedef struct {
    tri_int first, second;
    void *array;
    size_t bytes;
} outputs;

typedef struct {
    const char *name;
    tri_status (*run)(tri_ctx *ctx, outputs *out, const inputs *in);
} workload;

/* Each ends with a NULL name. workload_at numbers them all from 0. */
extern const workload integer_workloads[], transform_workloads[];
int workload_count(void);
const workload *workload_at(int index);

/* Small sizes, those of Karatsuba and of the transforms, and one at which threads share the work. */
enum { TINY_LIMBS = 2, SMALL_LIMBS = 90, LARGE_LIMBS = 1500, THREADED_LIMBS = 25000 };

/* Draws from test_random, and leaves the default context untouched. */
inputs inputs_new(size_t n);
void inputs_free(inputs *in);
uint64_t inputs_digest(const inputs *in);

typedef struct {
    tri_status status;
    bool integers_kept; /* the tri_int outputs have their old values */
    uint64_t digest;    /* of all the outputs; the same on every back end and machine */
} outcome;

/* Runs a workload on outputs of its own, and frees them. */
outcome run_workload(const workload *w, tri_ctx *ctx, const inputs *in);

/* Ends the program if the test's own preparation fails. */
void insist(bool condition);
void *allocate_zeros(size_t bytes);

#endif
