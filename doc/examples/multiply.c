#include <stdio.h>
#include <triprime.h>

int main(void)
{
    tri_int a, b;
    char text[64];
    tri_int_init(&a), tri_int_init(&b);
    const bool failed = tri_int_set_text(NULL, &a, "18446744073709551617", 20, 10) ||
                        tri_int_set_u64(NULL, &b, UINT64_MAX) || tri_int_mul(NULL, &a, &a, &b) ||
                        tri_int_get_text(NULL, text, sizeof text, &a, 10);
    puts(failed ? "failed" : text); /* 2^128 - 1 */
    tri_int_clear(&a), tri_int_clear(&b);
    return failed;
}
