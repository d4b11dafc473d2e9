/* Another build of the library, loaded as a contestant. */
#ifndef BENCH_BASELINE_H
#define BENCH_BASELINE_H

#include <triprime.h>

/* The heading of our speed as times the baseline's. Tables leave it out where there is no baseline. */
#define BASELINE_COLUMN "x baseline"

/* The functions of one build. Its contexts and prepared operands mean nothing to another. */
typedef struct {
    __typeof__(tri_ctx_new) *ctx_new;
    __typeof__(tri_ctx_free) *ctx_free;
    __typeof__(tri_ctx_set_backend) *ctx_set_backend;
    __typeof__(tri_ctx_set_threads) *ctx_set_threads;
    __typeof__(tri_ctx_set_allocator) *ctx_set_allocator;
    __typeof__(tri_limbs_mul) *limbs_mul;
    __typeof__(tri_limbs_sqr) *limbs_sqr;
    __typeof__(tri_int_clear) *int_clear;
    __typeof__(tri_prepared_new) *prepared_new;
    __typeof__(tri_prepared_free) *prepared_free;
    __typeof__(tri_int_mul_prepared) *int_mul_prepared;
    __typeof__(tri_convolve_mod) *convolve_mod;

    const char *file, *backend;
    tri_ctx *ctx; /* with that back end, and as many threads as ours; NULL if there is no baseline */
} library_build;

extern library_build baseline;

/* Loads the functions alone. Returns an exit status, after a message on failure. */
int baseline_load(const char *file);

/* Loads them, and makes the baseline's context. */
int baseline_open(const char *file, const char *backend, unsigned threads);
void baseline_close(void);

/* A context of the baseline's with nothing kept. */
tri_ctx *baseline_context(unsigned threads);

#endif
