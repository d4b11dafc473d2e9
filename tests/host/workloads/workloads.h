/* A call of each public function that allocates or computes at length, for tests that run them all under some
 * hardship and expect the usual results. Other suites show that those are right. Needs neither Check nor GMP. */
#ifndef TESTS_HOST_WORKLOADS_H
#define TESTS_HOST_WORKLOADS_H

#include "support/operands.h"

#include <stdatomic.h>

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
    const atomic_size_t *live_bytes; /* what the context's allocator has out, if a test counts that */
    size_t exempt_bytes;             /* what may lie outside the memory limit, beside the two integers */
} outputs;

/* For a workload that holds operands or results of its own, such as a plan: it calls this while they are all alive. */
void exempt_what_is_held(tri_ctx *ctx, outputs *out);

typedef struct {
    const char *name;
    tri_status (*run)(tri_ctx *ctx, outputs *out, const inputs *in);
} workload;

/* Each ends with a NULL name. workload_at numbers them all from 0. */
extern const workload integer_workloads[], modular_workloads[], transform_workloads[];
int workload_count(void);
const workload *workload_at(int index);

/* Calls on a long `a` and a short `b`, which take their sizes from those two alone. Only limit.c and polls.c run
 * them, with `a` of millions of limbs: each should take about as long as the product of the two. */
extern const workload lopsided_workloads[];

/* Small sizes, those of Karatsuba and of the transforms, and one at which threads share the work. */
enum { TINY_LIMBS = 2, SMALL_LIMBS = 90, LARGE_LIMBS = 1500, THREADED_LIMBS = 25000 };

/* Draws from test_random, and leaves the default context untouched. */
inputs inputs_new(size_t n);
inputs lopsided_inputs_new(size_t an, size_t bn);
void inputs_free(inputs *in);
uint64_t inputs_digest(const inputs *in);

typedef struct {
    tri_status status;
    bool integers_kept;  /* the tri_int outputs have their old values */
    uint64_t digest;     /* of all the outputs; the same on every back end and machine */
    size_t exempt_bytes; /* the results, and whatever else may lie outside the memory limit */
} outcome;

/* Runs a workload on outputs of its own, and frees them. */
outcome run_workload(const workload *w, tri_ctx *ctx, const inputs *in);

/* The same for a context whose allocator keeps *live_bytes. This trims the context, and finds `exempt_bytes`. */
outcome run_counted_workload(const workload *w, tri_ctx *ctx, const inputs *in, const atomic_size_t *live_bytes);

/* Ends the program if the test's own preparation fails. */
void insist(bool condition);
void *allocate_zeros(size_t bytes);

#endif
