/* (1 + 2x + 3x^2)(4 + 5x) modulo 998244353: by one call, and then step by step with a transform. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <triprime.h>

static const uint64_t modulus = 998244353;

/* a = a * b modulo x^n - 1. The spectra stay in reversed order, as their product does not care. */
static tri_status multiply_by_transform(uint64_t *a, uint64_t *b, size_t n)
{
    tri_ntt *ntt = NULL;
    tri_status status = tri_ntt_new(NULL, &ntt, n, modulus, 0);
    if (status == TRI_OK)
        status = tri_ntt_forward(NULL, a, ntt, TRI_NTT_DIF | TRI_NTT_REVERSED);
    if (status == TRI_OK)
        status = tri_ntt_forward(NULL, b, ntt, TRI_NTT_DIF | TRI_NTT_REVERSED);
    if (status == TRI_OK)
        status = tri_ntt_multiply(NULL, a, a, b, ntt);
    if (status == TRI_OK)
        status = tri_ntt_inverse(NULL, a, ntt, TRI_NTT_DIT | TRI_NTT_REVERSED);
    tri_ntt_free(ntt);
    return status;
}

int main(void)
{
    uint64_t a[4] = {1, 2, 3}, b[4] = {4, 5}, product[4];
    tri_status status = tri_convolve_mod(NULL, product, a, 3, b, 2, modulus);
    if (status == TRI_OK)
        status = multiply_by_transform(a, b, 4);
    if (status != TRI_OK) {
        fprintf(stderr, "%s\n", tri_status_text(status));
        return EXIT_FAILURE;
    }
    for (size_t k = 0; k < 4; k++)
        printf("%" PRIu64 " x^%zu%s", product[k], k, k < 3 ? " + " : "\n");
    return memcmp(a, product, sizeof a) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
