/* One product across the ranks of an MPI communicator.
 *
 * All of the MPI calls are in this header, so they are compiled for the program's own MPI, of version 3 or later, and
 * libtriprime links none. triprime.h does not include it.
 *
 * - The program starts and ends MPI. With threads in its contexts, it needs MPI_THREAD_FUNNELED: only the calling
 *   thread uses MPI.
 * - A product uses collective operations alone, so it never meets the program's own messages.
 * - If MPI itself fails, the communicator's error handler decides what happens. If that returns, the status is
 *   TRI_ERR_IO on the ranks that saw the failure.
 */
#ifndef TRIPRIME_MPI_H
#define TRIPRIME_MPI_H

#include "ranks.h"

#include <mpi.h>

/* The limbs that the calling rank holds of a number of n. It is not collective. */
static inline tri_slice tri_mpi_slice(MPI_Comm comm, size_t n);

/* r = a * b, in an + bn limbs. It is collective: every rank gives the same an and bn, which are the lengths of the
 * whole numbers, and its own slices of r, a and b. So r can be the next call's operand. Either operand may be the
 * longer, be empty, or have leading zero limbs.
 *
 * Each rank has its own context, with any threads and back end. If one of them checks products, all take part. A rank
 * needs scratch of about 4.5 times its slice of r, or 3.5 for a square. What does not fit its memory limit goes to its
 * scratch folder, or else is TRI_ERR_MEMORY.
 *
 * Every rank returns the same status, whichever of them failed or was cancelled; the contents of r then mean nothing.
 * TRI_ERR_ARGUMENT stands for lengths that differ between ranks, r overlapping an operand, MPI_COMM_NULL, an
 * intercommunicator, or MPI not running. */
TRI_NODISCARD static inline tri_status tri_mpi_mul(tri_ctx *ctx, MPI_Comm comm, tri_limb *r, const tri_limb *a,
                                                   size_t an, const tri_limb *b, size_t bn);

/* r = a * a, in 2 * an limbs, on the same terms. */
TRI_NODISCARD static inline tri_status tri_mpi_sqr(tri_ctx *ctx, MPI_Comm comm, tri_limb *r, const tri_limb *a,
                                                   size_t an);

/* The table that these give to tri_ranks_mul, for a program that wants to change it. It points to *comm. Its count is
 * 0 if the communicator cannot serve. */
static inline tri_ranks tri_mpi_ranks(MPI_Comm *comm);

#if MPI_VERSION < 3
#error "triprime/mpi.h needs MPI 3 or later"
#else

static inline bool tri_mpi_maximum(void *comm, int64_t *values, int count)
{
    return MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_INT64_T, MPI_MAX, *(MPI_Comm *)comm) == MPI_SUCCESS;
}

static inline bool tri_mpi_exchange(void *comm, const uint64_t *out, const int *out_counts, uint64_t *in,
                                    const int *in_counts, const int *starts)
{
    return MPI_Alltoallv(out, out_counts, starts, MPI_UINT64_T, in, in_counts, starts, MPI_UINT64_T,
                         *(MPI_Comm *)comm) == MPI_SUCCESS;
}

static inline tri_ranks tri_mpi_ranks(MPI_Comm *comm)
{
    int started = 0, ended = 0, is_inter = 0, rank = 0, count = 0;
    const bool serves = MPI_Initialized(&started) == MPI_SUCCESS && started && MPI_Finalized(&ended) == MPI_SUCCESS &&
                        !ended && *comm != MPI_COMM_NULL && MPI_Comm_test_inter(*comm, &is_inter) == MPI_SUCCESS &&
                        !is_inter && MPI_Comm_rank(*comm, &rank) == MPI_SUCCESS &&
                        MPI_Comm_size(*comm, &count) == MPI_SUCCESS;
    const tri_ranks ranks = {(unsigned)rank, serves ? (unsigned)count : 0, tri_mpi_maximum, tri_mpi_exchange, comm, 0};
    return ranks;
}

static inline tri_slice tri_mpi_slice(MPI_Comm comm, size_t n)
{
    const tri_ranks ranks = tri_mpi_ranks(&comm);
    return tri_ranks_slice(n, ranks.rank, ranks.count);
}

static inline tri_status tri_mpi_mul(tri_ctx *ctx, MPI_Comm comm, tri_limb *r, const tri_limb *a, size_t an,
                                     const tri_limb *b, size_t bn)
{
    const tri_ranks ranks = tri_mpi_ranks(&comm);
    return tri_ranks_mul(ctx, &ranks, r, a, an, b, bn);
}

static inline tri_status tri_mpi_sqr(tri_ctx *ctx, MPI_Comm comm, tri_limb *r, const tri_limb *a, size_t an)
{
    return tri_mpi_mul(ctx, comm, r, a, an, a, an);
}

#endif

#endif
