/* The two layouts behind ntt/engine/convolve.h, and the last step that they share. */
#ifndef TRI_NTT_ENGINE_LAYOUTS_H
#define TRI_NTT_ENGINE_LAYOUTS_H

#include "ntt/engine/convolve.h"

/* One convolution, or one preparation if there is a `spectrum` to fill from a. */
typedef struct {
    const tri_conv *conv;
    const tri_source *a, *b;
    const tri_sink *sink;
    uint64_t *spectrum;
    tri_twiddle garner[TRI_MAX_PRIMES][TRI_MAX_PRIMES];
} tri_conv_job;

static inline bool tri_job_has_second(const tri_conv_job *job)
{
    return job->b != NULL && job->b->spectrum == NULL;
}

/* The part of b's spectrum for one prime. */
static inline const uint64_t *tri_job_spectrum(const tri_conv_job *job, unsigned prime)
{
    return job->b->spectrum + job->b->spectrum_words / job->conv->prime_count * prime;
}

/* Turns residues into digits in place, between the kernels' begin and end. */
static inline void tri_job_garner(const tri_conv_job *job, uint64_t *const *digits, size_t count)
{
    const tri_conv *conv = job->conv;
    for (unsigned i = 0; i < conv->prime_count; i++)
        conv->kernels->garner(&conv->primes[i].field, job->garner[i], digits, i, count);
}

/* So many coefficients go through Garner's steps and the sink while they are in the first-level cache. */
enum { TRI_GARNER_BATCH = 512 };

size_t tri_direct_words(const tri_conv *conv, bool second);
TRI_NODISCARD tri_status tri_direct_run(const tri_ctx *ctx, const tri_conv_job *job);

size_t tri_matrix_nodes(const tri_conv *conv);
size_t tri_matrix_words(const tri_conv *conv, bool second);
size_t tri_matrix_spectrum_words(const tri_conv *conv);
size_t tri_matrix_runs(const tri_conv *conv);
TRI_NODISCARD tri_status tri_matrix_run(tri_ctx *ctx, const tri_conv_job *job);

#endif
