/* Convolutions modulo one to four primes, from sources of coefficients to a sink of their Garner digits.
 *
 *     tri_conv_plan conv = tri_plan_conv(ctx, 3, an + bn - 1, ctx->threads);
 *     status = tri_conv_acquire(ctx, &conv, tri_conv_words(&conv, true));
 *     status = tri_conv_run(ctx, &conv, &sink, &a, &b);
 *
 * A short one is transformed in one piece (direct.c). A long one is a matrix whose columns, then rows, are
 * transformed, each in cache and on any thread (matrix.c). The result is cyclic: modulo x^length - 1.
 */
#ifndef TRI_NTT_ENGINE_CONVOLVE_H
#define TRI_NTT_ENGINE_CONVOLVE_H

#include "ntt/engine/plan.h"

/* For the first `outputs` coefficients, past which the result must be zero unless `outputs` is a power of two. */
tri_conv_plan tri_plan_conv(const tri_ctx *ctx, unsigned prime_count, size_t outputs, unsigned threads);

/* Whether so many words and the tables of three primes are under 4.5 times the outputs, or those are too few to matter.
 */
enum { TRI_SHORTEST_FRUGAL = 3 << 15 };
bool tri_conv_is_frugal(const tri_conv_plan *conv, size_t words, size_t outputs);

/* Whether a convolution that was planned in one piece is quicker on two threads that would otherwise be idle; and the
 * plan for that. */
bool tri_conv_gains_by_pair(const tri_conv_plan *conv);
tri_conv_plan tri_conv_for_pair(const tri_conv_plan *conv);

/* The columns of a matrix of that length, from 2^13 on. Ranks rely on their being the same on every machine. */
size_t tri_usual_columns(size_t length);

/* The plan for fewer outputs, or other threads, that can still use an operand prepared for `full`. It needs no
 * larger tables, and no more memory unless it is given more threads than `full` has. */
tri_conv_plan tri_conv_shorten(const tri_conv_plan *full, size_t outputs, unsigned threads);

/* `second`: whether a second source is transformed, which is not so for a square or a prepared operand. */
size_t tri_conv_words(const tri_conv_plan *conv, bool second);
size_t tri_conv_prepared_words(const tri_conv_plan *conv);
size_t tri_conv_runs(const tri_conv_plan *conv);

/* Sets `primes` to the engine's and `memory` to the context's workspace, with `words` words. */
TRI_NODISCARD tri_status tri_conv_acquire(tri_ctx *ctx, tri_conv_plan *conv, size_t words);

/* Whether the context's memory limit allows that. */
bool tri_conv_fits(const tri_ctx *ctx, const tri_conv_plan *conv, size_t words);

/* Uses the context for its threads and its progress callback alone. b is NULL for a square; only b may be prepared. */
TRI_NODISCARD tri_status tri_conv_run(tri_ctx *ctx, const tri_conv_plan *conv, const tri_sink *sink,
                                      const tri_source *a, const tri_source *b);

/* Transforms b into tri_conv_prepared_words `words`, and makes them a source. It takes the memory of a square. */
TRI_NODISCARD tri_status tri_conv_prepare(tri_ctx *ctx, const tri_conv_plan *conv, tri_source *prepared,
                                          uint64_t *words, const tri_source *b);

/* A source's `load` for whole words: any 64-bit integers. */
void tri_load_words(const tri_source *self, const tri_ntt_kernels *kernels, const tri_field *f, uint64_t *x,
                    size_t first, size_t count);

#endif
