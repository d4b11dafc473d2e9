/* Squares 3^40 sixteen times across the ranks, and prints the result modulo 2^32 - 1. */
#include <stdio.h>
#include <stdlib.h>
#include <triprime/mpi.h>

static tri_limb *new_slice(size_t n)
{
    tri_limb *x = calloc(tri_mpi_slice(MPI_COMM_WORLD, n).count + 1, sizeof *x);
    if (x == NULL) {
        MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
        exit(EXIT_FAILURE);
    }
    return x;
}

int main(int argc, char **argv)
{
    int level, rank;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    tri_ctx *ctx = NULL;
    if (tri_ctx_new(&ctx) != TRI_OK || tri_ctx_set_threads(ctx, 2) != TRI_OK || tri_ctx_set_check(ctx, true) != TRI_OK)
        MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);

    size_t n = 1;
    tri_limb *x = new_slice(n);
    x[0] = 12157665459056928801U; /* only rank 0's slice has a limb */
    tri_status status = TRI_OK;
    for (int i = 0; i < 16 && status == TRI_OK; i++, n *= 2) {
        tri_limb *square = new_slice(2 * n);
        status = tri_mpi_sqr(ctx, MPI_COMM_WORLD, square, x, n); /* the same on every rank */
        free(x);
        x = square;
    }

    unsigned long long sum = 0; /* 2^64 is 1 modulo 2^32 - 1 */
    for (size_t i = tri_mpi_slice(MPI_COMM_WORLD, n).count; i-- > 0;)
        sum = (sum + x[i] % UINT32_MAX) % UINT32_MAX;
    MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_UNSIGNED_LONG_LONG, MPI_SUM, MPI_COMM_WORLD);
    if (rank == 0 && status == TRI_OK)
        printf("%llu\n", sum % UINT32_MAX);
    else if (rank == 0)
        fprintf(stderr, "%s\n", tri_status_text(status));
    free(x);
    tri_ctx_free(ctx);
    MPI_Finalize();
    return status == TRI_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
