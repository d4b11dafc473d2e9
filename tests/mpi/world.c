/* The suite on seven MPI processes, split in two in each way, and the calls of triprime/mpi.h. Every process runs every
 * test, from the same seed and without forking. */
#include "mpi/group.h"

#include <gmp.h>
#include <stdlib.h>
#include <string.h>
#include <triprime/mpi.h>

const int group_count = MOST_RANKS / 2 + 1;
const bool group_is_quick = false;

static MPI_Comm groups[MOST_RANKS / 2 + 1], *current;
static tri_status before_the_start;

unsigned group_join(int index)
{
    current = &groups[index];
    return tri_mpi_ranks(current).count;
}

int group_run(rank_body *body, const void *argument)
{
    const tri_ranks ranks = tri_mpi_ranks(current);
    return body(&ranks, argument);
}

static void assert_everywhere(bool condition)
{
    int all = condition;
    MPI_Allreduce(MPI_IN_PLACE, &all, 1, MPI_INT, MPI_LAND, MPI_COMM_WORLD);
    ck_assert(all);
}

/* r = (a * a) * a with the default context, while the caller waits for any message and has sent one of its own. */
START_TEST(chained_among_the_callers_messages)
{
    const size_t n = 3001;
    tri_limb *whole = test_limbs(6 * n, FILL_RANDOM), *own = test_limbs(5 * n, FILL_ZERO);
    mpn_sqr(whole + n, whole, (mp_size_t)n);
    mpn_mul(whole + 3 * n, whole + n, (mp_size_t)(2 * n), whole, (mp_size_t)n);
    MPI_Comm world = MPI_COMM_WORLD;
    const int rank = (int)tri_mpi_ranks(&world).rank, next = (rank + 1) % MOST_RANKS;
    int received[2] = {-1, -1};
    MPI_Request awaited, sent;
    MPI_Irecv(&received[0], 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, world, &awaited);

    const tri_limb *a = whole + tri_mpi_slice(world, n).first;
    bool right = tri_mpi_sqr(NULL, world, own, a, n) == TRI_OK;
    MPI_Send(&next, 1, MPI_INT, next, 0, world);
    MPI_Wait(&awaited, MPI_STATUS_IGNORE);
    MPI_Isend(&next, 1, MPI_INT, next, 0, world, &sent);
    right &= tri_mpi_mul(NULL, world, own + 2 * n, own, 2 * n, a, n) == TRI_OK;
    MPI_Recv(&received[1], 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, world, MPI_STATUS_IGNORE);
    MPI_Wait(&sent, MPI_STATUS_IGNORE);

    const tri_slice slice = tri_mpi_slice(world, 3 * n);
    right &= memcmp(own + 2 * n, whole + 3 * n + slice.first, slice.count * sizeof *own) == 0;
    free(whole);
    free(own);
    assert_everywhere(right && received[0] == rank && received[1] == rank);
}

START_TEST(communicators_that_cannot_serve)
{
    MPI_Comm across;
    const bool is_first = group_join(1) == 1;
    MPI_Intercomm_create(*current, 0, MPI_COMM_WORLD, is_first, 0, &across);
    const tri_status status = tri_mpi_sqr(NULL, across, NULL, NULL, 0);
    MPI_Comm_free(&across);
    assert_everywhere(status == TRI_ERR_ARGUMENT && before_the_start == TRI_ERR_ARGUMENT &&
                      tri_mpi_sqr(NULL, MPI_COMM_NULL, NULL, NULL, 0) == TRI_ERR_ARGUMENT &&
                      tri_mpi_sqr(NULL, MPI_COMM_WORLD, NULL, NULL, TRI_MAX_LIMBS / 2 + 1) == TRI_ERR_TOO_LARGE);
}

static void finish(void)
{
    MPI_Finalize();
}

Suite *test_suite(void)
{
    int level, rank, size;
    before_the_start = tri_mpi_sqr(NULL, MPI_COMM_WORLD, NULL, NULL, 0);
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &level);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    if (size != MOST_RANKS || atexit(finish) != 0)
        MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    for (int i = 0; i < group_count; i++)
        MPI_Comm_split(MPI_COMM_WORLD, rank < i, rank, &groups[i]);

    Suite *suite = suite_create("mpi");
    add_products(suite);
    add_failures(suite);
    TCase *tcase = test_case(suite, "communicators");
    tcase_add_test(tcase, chained_among_the_callers_messages);
    tcase_add_test(tcase, communicators_that_cannot_serve);
    return suite;
}
