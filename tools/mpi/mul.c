/* triprime-mpi mul: the product of two raw files. */
#include "../cli/message.h"
#include "commands.h"
#include "files.h"
#include "host.h"
#include "world.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    settings chosen;
    const char *a, *b;
    bool square;
} request;

/* Rank 0 alone opens the output and shows progress. */
static bool prepare(calculation *c, const request *job)
{
    settings own = job->chosen;
    own.threads = threads_of_rank(own.threads);
    if (world_rank() > 0) {
        own.path = NULL;
        own.quiet = true;
    }
    return all_succeed((own.path == NULL || may_be_written_in_parts(own.path)) && calculation_open(c, &own)) &&
           try_output(c, job->chosen.path);
}

static bool has_failed_here;

static bool watch_for_failure(void *comm, int64_t *values, int count)
{
    has_failed_here = has_failed_here || values[0] != TRI_OK;
    return tri_mpi_maximum(comm, values, count);
}

/* All ranks get the same status. Only those on which a failure arose report it, so that the message names one. */
static bool multiply_slices(const calculation *c, shared_number *r, const shared_number *a, const shared_number *b)
{
    MPI_Comm world = MPI_COMM_WORLD;
    tri_ranks ranks = tri_mpi_ranks(&world);
    ranks.maximum = watch_for_failure;
    const tri_status status =
        tri_ranks_mul(c->ctx, &ranks, r->slice.limbs, a->slice.limbs, a->limbs, b->slice.limbs, b->limbs);
    const bool is_traced = largest_of(has_failed_here) != 0;
    return all_succeed((is_traced && !has_failed_here) || calculation_succeeded(c, status));
}

static bool multiply(calculation *c, shared_number *r, shared_number *a, shared_number *b, const request *job)
{
    const shared_number *second = job->square ? a : b;
    if (!open_number(a, job->a) || (!job->square && !open_number(b, job->b)) ||
        !all_succeed(product_fits(a->limbs, second->limbs, job->square)))
        return false;
    calculation_phase(c, "reading", 1);
    r->limbs = a->limbs + second->limbs;
    if (!read_slice(c, a) || (!job->square && !read_slice(c, b)) || !has_room_for_product(c, a, second) ||
        !allocate_slice(c, r))
        return false;
    calculation_phase(c, "multiplying", 8);
    return multiply_slices(c, r, a, second);
}

static bool run(const request *job)
{
    calculation c = {0};
    shared_number a = {.fd = -1}, b = {.fd = -1}, r = {.path = job->chosen.path, .fd = -1};
    const bool multiplied = prepare(&c, job) && multiply(&c, &r, &a, &b, job);
    close_number(&a);
    close_number(&b);
    calculation_close(&c);
    const bool written = multiplied && write_slices(&c, &r);
    close_number(&r);
    return written;
}

static int parse(request *job, int argc, char **argv)
{
    settings *chosen = &job->chosen;
    bool raw = false, progress = false;
    const option options[] = {
        output_option(&chosen->path),
        rank_threads_option(&chosen->threads),
        {"--check", 0, NULL, "test the product by its residue, and write nothing if it fails", .flag = &chosen->check},
        {"--verify", 0, NULL, "the same as --check", .flag = &chosen->check},
        {"--raw", 0, NULL, "changes nothing: the files are always raw", .flag = &raw},
        {"--progress", 0, NULL, "show progress even where no terminal is seen, as under srun", .flag = &progress},
        quiet_option(&chosen->quiet),
        {0}};
    const char *summary = "Multiply two files of unsigned little-endian bytes, which every rank must see.";
    const int status = parse_options(&(command_syntax){"mul", "A B -o FILE", summary, options, 2, 2}, &argc, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    if (chosen->path == NULL)
        return usage_error("missing -o FILE: each rank writes its own part of the product");
    job->a = argv[1];
    job->b = argv[2];
    job->square = strcmp(job->a, job->b) == 0;
    if (strcmp(job->a, "-") == 0 || strcmp(job->b, "-") == 0 || strcmp(chosen->path, "-") == 0)
        return usage_error("the ranks cannot share standard input or output; name a file");
    if (progress || launcher_has_terminal())
        assume_terminal();
    return OPTIONS_PROCEED;
}

int mul_across_ranks(int argc, char **argv)
{
    request job = {0};
    const int status = worst_status(parse(&job, argc, argv));
    if (status != OPTIONS_PROCEED)
        return status;
    job.square = largest_of(!job.square) == 0;
    return run(&job) ? EXIT_SUCCESS : EXIT_FAILURE;
}
