/* One product, and the contestants that compute it. */
#ifndef BENCH_PRODUCT_H
#define BENCH_PRODUCT_H

#include "baseline.h"
#include "bench.h"

enum { KILO = 1 << 10, MEGA = 1 << 20 };

/* Random operands, with an >= bn >= 1. b is a for a square. */
typedef struct {
    tri_ctx *ctx;
    tri_limb *r, *a, *b;
    size_t an, bn;
} product;

product product_new(tri_ctx *ctx, size_t an, size_t bn);
product square_new(tri_ctx *ctx, size_t n);
void product_free(product *p);

/* The same operands, with a result of their own, to free with free. */
product product_twin(const product *p);
void require_same_product(const product *p, const product *q);

/* The baseline comes after the libraries that every suite has. Its products have a context of its own making. */
enum { TRIPRIME, GMP, FLINT, LIBRARIES, BASELINE = LIBRARIES };
extern const char *const library_names[LIBRARIES];

/* Its `run` is NULL for a library that is not there. */
contestant product_contestant(int library, product *p);

/* Races every library, and compares their results. Seconds, or NAN. Returns our speed as times the baseline's. */
double time_product(const bench_options *options, double *seconds, const product *p);

/* The options' bounds on a size, with the suite's own choice where they set no largest. */
bool size_is_wanted(const bench_options *options, size_t n, size_t default_largest);

/* A context with the options' back end and nothing kept. */
tri_ctx *fresh_context(const bench_options *options, unsigned threads);

/* "avx2, 1 thread", and any baseline's back end. The text lasts until the next call. */
const char *setting_text(const bench_options *options);

/* table_begin with the setting after the title, and table_row with a size for its label. */
void product_table(const bench_options *options, const char *title, const char *const *columns);
void size_row(size_t n, const double *values);

#endif
