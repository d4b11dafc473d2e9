/* What triprime-bench's suites share: options, the race, and the table. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include "../cli/machine.h"

#include <triprime.h>

typedef struct {
    tri_ctx *ctx;              /* with the back end and threads that the user asked for */
    double seconds;            /* to spend on one race, if its rounds are shorter than that */
    size_t largest;            /* skip larger sizes; 0: the suite's own choice */
    size_t smallest;           /* skip smaller products */
    const char *chart;         /* where to draw the suite of products, or NULL */
    const char *other_command; /* another build's triprime, or NULL */
    const char *only;          /* a part of the names of the rows that short and pi-disk time, or NULL */
    const char *scratch;       /* the folder for work on disk */
    const char *program;       /* argv[0] */
} bench_options;

/* Where a suite of tenfold sizes starts: at --smallest, or else at `usual` or a lower --largest; never below `least`.
 */
static inline size_t first_size(const bench_options *options, size_t usual, size_t least)
{
    const size_t capped = options->largest != 0 && options->largest < usual ? options->largest : usual;
    const size_t wanted = options->smallest != 0 ? options->smallest : capped;
    return wanted > least ? wanted : least;
}

typedef struct {
    void (*run)(void *argument); /* NULL for a peer that is not there */
    void *argument;
    double best; /* set by the race: seconds a run, or NAN */
} contestant;

/* Runs the contestants in turn, round after round, and keeps each one's best time. */
void race(const bench_options *options, contestant *field, size_t count);

/* A table on standard output, aligned or as CSV. `columns` ends with NULL. NAN prints as an empty cell. Without a
 * baseline, a table ends before its first column whose heading has the word "baseline". */
void table_use_csv(bool csv);
void table_begin(const char *title, const char *const *columns);
void table_row(const char *label, const double *values);

/* These end the program with a message on failure. */
void require(tri_status status);
void require_equal(bool equal, const char *what);
void *allocate(size_t bytes);
tri_limb *random_limbs(size_t n);

/* As require, with the cause of a failure in the scratch folder. */
void require_disk(const tri_ctx *ctx, tri_status status);

/* What the process has made the device read and write, by the kernel's count; NAN where there is none. */
double device_bytes(void);

/* Writes a number in a file mapping to the device, and drops it from the page cache. */
void evict(tri_limb *x, size_t n);

/* The suites of products. */
void bench_mul(const bench_options *options);
void bench_sqr(const bench_options *options);
void bench_lopsided(const bench_options *options);
void bench_steps(const bench_options *options);
void bench_growth(const bench_options *options);
void bench_threads(const bench_options *options);
void bench_phases(const bench_options *options);
void bench_memory(const bench_options *options);
void bench_disk(const bench_options *options);
void bench_first(const bench_options *options);

/* In a process that bench_first started, times one product and exits. Elsewhere it does nothing. */
void answer_first_call(void);

/* The suites of division, roots and text. */
void bench_int(const bench_options *options);
void bench_serial(const bench_options *options);

/* The suites of higher roots, counting and bits. */
void bench_roots(const bench_options *options);
void bench_counting(const bench_options *options);
void bench_bits(const bench_options *options);

/* The suites of modular powers, and of primes and prepared divisors. */
void bench_powmod(const bench_options *options);
void bench_modular(const bench_options *options);

/* The suites of gcds and of sums of products. */
void bench_gcd(const bench_options *options);
void bench_lcm(const bench_options *options);
void bench_sums(const bench_options *options);

/* The suites of every operation on short operands, and of remainders by a word. */
void bench_short(const bench_options *options);
void bench_remainder(const bench_options *options);

/* The suites of pi. */
void bench_pi(const bench_options *options);
void bench_pi_runs(const bench_options *options);
void bench_pi_disk(const bench_options *options);

/* The suite of convolutions. */
void bench_convolve(const bench_options *options);

/* The suites of Walsh and wavelet transforms. */
void bench_walsh(const bench_options *options);
void bench_wavelet(const bench_options *options);

/* Small integers, to free with free. */
double *random_samples(size_t n);

/* Calls `time` for 2^8, 2^12, ... samples, up to 2^20 or the options' largest. */
void for_each_signal_size(const bench_options *options, void (*time)(const bench_options *options, unsigned bits));

#endif
