/* A matrix product as a dyadic convolution: a curiosity, since it takes N^3 log N steps.
 *
 * An index is three fields of bits. With A[i][k] at (i, 0, k) and B[k][j] at (0, j, k), the XOR of two indices has a
 * zero in its last field just where the two k agree, so C[i][j] appears at (i, j, 0).
 */
#include <inttypes.h>
#include <stdio.h>
#include <triprime.h>

enum { N = 4, LENGTH = N * N * N };

static int place(int i, int j, int k)
{
    return (i * N + j) * N + k;
}

int main(void)
{
    const int64_t left[N][N] = {{1, 2, 3, 4}, {0, -1, 5, 2}, {7, 0, 0, 1}, {-3, 8, 2, 6}};
    const int64_t right[N][N] = {{2, 0, 1, -1}, {4, 3, 0, 5}, {1, 1, 9, 0}, {0, -2, 6, 7}};
    int64_t a[LENGTH] = {0}, b[LENGTH] = {0}, c[LENGTH];
    for (int i = 0; i < N; i++) {
        for (int k = 0; k < N; k++) {
            a[place(i, 0, k)] = left[i][k];
            b[place(0, i, k)] = right[k][i];
        }
    }
    if (tri_dyadic_convolve_i64(NULL, c, a, b, LENGTH) != TRI_OK)
        return 1;

    bool agrees = true;
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++) {
            int64_t sum = 0;
            for (int k = 0; k < N; k++)
                sum += left[i][k] * right[k][j];
            agrees = agrees && c[place(i, j, 0)] == sum;
            printf("%5" PRId64 "%s", c[place(i, j, 0)], j == N - 1 ? "\n" : "");
        }
    }
    return agrees ? 0 : 1;
}
