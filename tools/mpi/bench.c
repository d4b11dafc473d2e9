/* triprime-mpi bench: the time, phases, traffic and memory of one product, with no files. */
#include "../cli/count.h"
#include "../cli/machine.h"
#include "../cli/message.h"
#include "commands.h"
#include "files.h"
#include "host.h"
#include "world.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* The first are named as the library names its phases. Its "exchange" is the packing on either side of MPI's. */
enum { COLUMNS, ROWS, RECOMBINE, PACKING, IN_MPI, OTHER, PHASES };
static const char *const phase_names[IN_MPI] = {"columns", "rows", "recombine", "exchange"};
static const char *const phase_titles[PHASES] = {"columns", "rows", "recombine", "packing", "in MPI", "other"};

typedef struct {
    double seconds[PHASES], bytes, calls;
} tally;

typedef struct {
    calculation c;
    uint64_t bytes, rounds;
    bool square, compare;
    shared_number a, b, r;

    tri_ranks real;
    tally tally;
    int phase;
    double phase_start;
} bench;

static void enter_phase(bench *x, int phase)
{
    const double now = clock_seconds();
    x->tally.seconds[x->phase] += now - x->phase_start;
    x->phase = phase;
    x->phase_start = now;
}

static bool note_phase(void *user, const char *name, double done)
{
    (void)done;
    int phase = 0;
    while (phase < IN_MPI && strcmp(name, phase_names[phase]) != 0)
        phase++;
    enter_phase(user, phase < IN_MPI ? phase : OTHER);
    return true;
}

static bool timed_maximum(void *user, int64_t *values, int count)
{
    bench *x = user;
    enter_phase(x, IN_MPI);
    const bool done = x->real.maximum(x->real.user, values, count);
    enter_phase(x, OTHER);
    x->tally.calls++;
    return done;
}

static bool timed_exchange(void *user, const uint64_t *out, const int *out_counts, uint64_t *in, const int *in_counts,
                           const int *starts)
{
    bench *x = user;
    for (unsigned rank = 0; rank < x->real.count; rank++)
        x->tally.bytes += (double)sizeof *out * out_counts[rank];
    enter_phase(x, IN_MPI);
    const bool done = x->real.exchange(x->real.user, out, out_counts, in, in_counts, starts);
    enter_phase(x, OTHER);
    x->tally.calls++;
    return done;
}

static void fill(tri_limb *x, size_t n, uint64_t seed)
{
    for (size_t i = 0; i < n; i++) {
        const uint64_t word = (seed + i + 1) * UINT64_C(0x9e3779b97f4a7c15);
        x[i] = (word ^ word >> 29) * word;
    }
}

/* Leaves the sums over the ranks in the tally. */
static bool time_ranks(bench *x, double *seconds)
{
    const tri_ranks ranks = {x->real.rank, x->real.count, timed_maximum, timed_exchange, x, 0};
    const shared_number *b = x->square ? &x->a : &x->b;
    MPI_Barrier(MPI_COMM_WORLD);
    const double start = x->phase_start = clock_seconds();
    x->tally = (tally){0};
    x->phase = OTHER;
    const tri_status status =
        tri_ranks_mul(x->c.ctx, &ranks, x->r.slice.limbs, x->a.slice.limbs, x->a.limbs, b->slice.limbs, b->limbs);
    enter_phase(x, OTHER);
    *seconds = x->phase_start - start;
    MPI_Allreduce(MPI_IN_PLACE, &x->tally, sizeof x->tally / sizeof(double), MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    return all_succeed(calculation_succeeded(&x->c, status));
}

/* The same product in rank 0 alone, on as many threads as all the ranks have. */
typedef struct {
    tri_ctx *ctx;
    void *limbs;
} rival;

static bool open_rival(const bench *x, rival *alone, unsigned threads)
{
    const size_t n = x->a.limbs;
    if (!x->compare || world_rank() > 0)
        return true;
    if (usable_cores() < threads)
        notice("warning: rank 0 may use %u of the %u cores that a fair comparison needs; is it bound?", usable_cores(),
               threads);
    alone->ctx = context_for(&(settings){.threads = threads});
    if (alone->ctx == NULL ||
        !calculation_succeeded(&x->c, tri_block_new(alone->ctx, &alone->limbs, 4 * n * sizeof(tri_limb))))
        return false;
    fill(alone->limbs, 4 * n, 0);
    return true;
}

/* The others sleep meanwhile: in a blocking call they would spin on the cores. */
static bool time_rival(const bench *x, const rival *alone, double *seconds)
{
    const size_t n = x->a.limbs;
    tri_limb *a = alone->limbs;
    const double start = clock_seconds();
    const tri_status status = a != NULL ? tri_limbs_mul(alone->ctx, a + 2 * n, a, n, x->square ? a : a + n, n) : TRI_OK;
    *seconds = clock_seconds() - start;
    MPI_Request barrier;
    MPI_Ibarrier(MPI_COMM_WORLD, &barrier);
    for (int passed = 0; MPI_Test(&barrier, &passed, MPI_STATUS_IGNORE) == MPI_SUCCESS && !passed;)
        nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
    return all_succeed(calculation_succeeded(&x->c, status));
}

static void print_results(const bench *x, const tally *best, double seconds, uint64_t peak)
{
    const double ranks = world_size(), bytes = (double)(x->r.limbs * sizeof(tri_limb));
    printf("%-12s %.3f s, the best of %" PRIu64 "\n", "time", seconds, x->rounds);
    for (int i = 0; i < PHASES; i++)
        printf("  %-10s %.3f s\n", phase_titles[i], best->seconds[i] / ranks);
    printf("%-12s %.2f times the product, in %.0f collective calls\n", "traffic", best->bytes / bytes,
           best->calls / ranks);
    printf("%-12s %s on the largest rank; times the ranks, %.2f times the product\n", "peak memory",
           describe_bytes(peak).text, (double)peak * ranks / bytes);
}

/* A first product is checked, and brings the pages in. The peak is taken before the rival has any. */
static bool measure(bench *x, rival *alone, unsigned threads)
{
    double seconds, least = 0, least_alone = 0;
    if (!time_ranks(x, &seconds) || !all_succeed(calculation_succeeded(&x->c, tri_ctx_set_check(x->c.ctx, false))))
        return false;
    const uint64_t peak = largest_of(peak_memory());
    if (!all_succeed(open_rival(x, alone, threads)) || (x->compare && !time_rival(x, alone, &seconds)))
        return false;
    tally best = {0};
    for (uint64_t round = 0; round < x->rounds; round++) {
        if (!time_ranks(x, &seconds))
            return false;
        if (round == 0 || seconds < least) {
            least = seconds;
            best = x->tally;
        }
        if (x->compare && !time_rival(x, alone, &seconds))
            return false;
        least_alone = round == 0 || seconds < least_alone ? seconds : least_alone;
    }
    print_results(x, &best, least, peak);
    if (x->compare)
        printf("%-12s %.3f s on %u threads; the ranks have %.2f of its throughput\n", "one process", least_alone,
               threads, least_alone / least);
    return true;
}

static bool make_operand(bench *x, shared_number *operand, size_t n, uint64_t seed)
{
    operand->limbs = n;
    if (!allocate_slice(&x->c, operand))
        return false;
    fill(operand->slice.limbs, operand->slice.count, seed + tri_mpi_slice(MPI_COMM_WORLD, n).first);
    return true;
}

static bool run(bench *x, unsigned threads)
{
    const size_t n = largest_of(x->bytes / 2 / sizeof(tri_limb));
    x->r.limbs = 2 * n;
    if (!all_succeed(calculation_open(&x->c, &(settings){.threads = threads, .check = true, .quiet = true}) &&
                     calculation_succeeded(&x->c, tri_ctx_set_progress(x->c.ctx, note_phase, x))) ||
        !all_succeed(product_fits(n, n, x->square)) || !make_operand(x, &x->a, n, 0) ||
        (!x->square && !make_operand(x, &x->b, n, n)) || !allocate_slice(&x->c, &x->r))
        return false;
    MPI_Allreduce(MPI_IN_PLACE, &threads, 1, MPI_UNSIGNED, MPI_SUM, MPI_COMM_WORLD);
    printf("A %s of %s; ranks: %u; threads in all: %u; back end of rank 0: %s\n", x->square ? "square" : "product",
           describe_bytes(2 * n * sizeof(tri_limb)).text, world_size(), threads, tri_ctx_backend(x->c.ctx));
    calculation_phase(&x->c, "multiplying", 1);
    rival alone = {0};
    const bool measured = measure(x, &alone, threads);
    tri_block_free(alone.limbs);
    tri_ctx_free(alone.ctx);
    return measured;
}

int bench_across_ranks(int argc, char **argv)
{
    MPI_Comm world = MPI_COMM_WORLD;
    bench x = {.rounds = 3, .a.fd = -1, .b.fd = -1, .r.fd = -1, .real = tri_mpi_ranks(&world)};
    uint64_t threads = 0;
    const option options[] = {
        rank_threads_option(&threads),
        {"--rounds", 0, "N", "take the best of N times (default: 3)", .count = &x.rounds, .least = 1, .most = 1000},
        {"--square", 0, NULL, "square one number", .flag = &x.square},
        {"--compare", 0, NULL, "also time rank 0 alone, with the threads of all the ranks", .flag = &x.compare},
        {0}};
    const char *summary = "Measure a product of SIZE bytes, such as 320M, from two halves that are made in memory.";
    int status = parse_options(&(command_syntax){"bench", "SIZE", summary, options, 1, 1}, &argc, argv);
    if (status == OPTIONS_PROCEED && !read_size(&x.bytes, "SIZE", argv[1], 2 * sizeof(tri_limb)))
        status = EXIT_USAGE;
    if ((status = worst_status(status)) != OPTIONS_PROCEED)
        return status;
    if (!all_alike(4 * x.rounds + 2 * (uint64_t)x.square + x.compare))
        return usage_error("the ranks were given different options");
    status = run(&x, threads_of_rank(threads)) ? EXIT_SUCCESS : EXIT_FAILURE;
    close_number(&x.a);
    close_number(&x.b);
    close_number(&x.r);
    calculation_close(&x.c);
    return finish_standard_output(status);
}
