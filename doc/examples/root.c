/* Prints the square root of 2 to 100 places. */
#include <stdio.h>
#include <stdlib.h>
#include <triprime.h>

enum { PLACES = 100, POINT = 400 /* bits after the point: more than PLACES * log2(10) */ };

static tri_status root_of_two(tri_ctx *ctx, char *digits)
{
    tri_int a, root;
    tri_int_init(&a);
    tri_int_init(&root);
    tri_status status = tri_int_set_u64(ctx, &a, 2);
    if (status == TRI_OK)
        status = tri_int_shift_left(ctx, &a, &a, 2 * (uint64_t)POINT);
    if (status == TRI_OK)
        status = tri_int_sqrt(ctx, &root, NULL, &a);
    if (status == TRI_OK)
        status = tri_int_get_fraction_digits(ctx, digits, PLACES, &root, POINT, 10);
    tri_int_clear(&a);
    tri_int_clear(&root);
    return status;
}

int main(void)
{
    char digits[PLACES];
    tri_ctx *ctx = NULL;
    tri_status status = tri_ctx_new(&ctx);
    if (status == TRI_OK)
        status = root_of_two(ctx, digits);
    tri_ctx_free(ctx);
    if (status != TRI_OK) {
        fprintf(stderr, "%s\n", tri_status_text(status));
        return EXIT_FAILURE;
    }
    printf("1.%.*s\n", PLACES, digits);
    return EXIT_SUCCESS;
}
