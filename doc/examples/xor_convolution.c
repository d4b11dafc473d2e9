/* In how many ways does the XOR of three dice come to each value? */
#include <inttypes.h>
#include <stdio.h>
#include <triprime.h>

int main(void)
{
    const int64_t die[8] = {0, 1, 1, 1, 1, 1, 1, 0};
    int64_t ways[8];

    tri_status status = tri_dyadic_convolve_i64(NULL, ways, die, die, 8);
    if (status == TRI_OK)
        status = tri_dyadic_convolve_i64(NULL, ways, ways, die, 8);
    if (status != TRI_OK) {
        fprintf(stderr, "%s\n", tri_status_text(status));
        return 1;
    }

    int64_t total = 0;
    for (int value = 0; value < 8; value++) {
        printf("%d: %" PRId64 " ways\n", value, ways[value]);
        total += ways[value];
    }
    return total == 216 && ways[0] == 24 ? 0 : 1;
}
