/* Signed integers. */
#include "release.h"

_Static_assert(sizeof(tri_int) == 32 && offsetof(tri_int, limbs) == 0 && offsetof(tri_int, size) == 8 &&
                   offsetof(tri_int, capacity) == 16 && offsetof(tri_int, negative) == 24,
               "the layout is compiled into programs");
_Static_assert(TRI_LITTLE_ENDIAN == 0 && TRI_BIG_ENDIAN == 1, "the values are compiled into programs");

static bool is(const tri_int *x, const char *decimal)
{
    char text[100];
    return tri_int_get_text(NULL, text, sizeof text, x, 10) == TRI_OK && strcmp(text, decimal) == 0;
}

static void conversions(tri_ctx *ctx, tri_int *a, tri_int *b)
{
    int64_t i = 0;
    uint64_t u = 0;
    EXPECT(is(a, "0") && tri_int_sign(a) == 0 && tri_int_limb_count(a) == 0);
    OK(tri_int_set_i64(ctx, a, INT64_MIN));
    OK(tri_int_set_u64(ctx, b, UINT64_MAX));
    EXPECT(tri_int_get_i64(&i, a) == TRI_OK && i == INT64_MIN);
    EXPECT(tri_int_get_u64(&u, b) == TRI_OK && u == UINT64_MAX);
    EXPECT(tri_int_get_u64(&u, a) == TRI_ERR_TOO_LARGE && u == UINT64_MAX);
    tri_int_swap(a, b);
    EXPECT(is(a, "18446744073709551615") && is(b, "-9223372036854775808"));
    OK(tri_int_set(ctx, a, b));
    EXPECT(is(a, "-9223372036854775808"));

    OK(tri_int_set_limbs(ctx, a, (const tri_limb[]){5, 1, 0}, 3));
    EXPECT(tri_int_limb_count(a) == 2 && HOLDS(tri_limb, tri_int_limbs(a), 5, 1) && tri_int_bit_length(a) == 65);

    const tri_byte_order order = TRI_BIG_ENDIAN;
    unsigned char bytes[3] = {1, 2, 9};
    OK(tri_int_set_bytes(ctx, a, bytes, 2, order));
    OK(tri_int_get_bytes(bytes, 3, a, TRI_LITTLE_ENDIAN));
    EXPECT(is(a, "258") && HOLDS(unsigned char, bytes, 2, 1, 0));

    char digits[4];
    OK(tri_int_set_text(ctx, a, "-fF!", 3, 16));
    EXPECT(tri_int_set_text(ctx, a, "0x1", 3, 16) == TRI_ERR_SYNTAX && is(a, "-255"));
    EXPECT(tri_int_text_size(a, 10) >= 5 && tri_int_text_size(a, 10) <= 7);
    OK(tri_int_get_fraction_digits(ctx, digits, 4, a, 7, 10));
    EXPECT(same_bytes(digits, "9921", 4));
}

/* a is -7, and b is 2. */
static void sums_and_products(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    EXPECT(tri_int_sign(a) == -1 && tri_int_cmp(a, b) == -1 && tri_int_cmp_abs(a, b) == 1);
    EXPECT(tri_int_neg(ctx, r, b) == TRI_OK && is(r, "-2"));
    EXPECT(tri_int_abs(ctx, r, a) == TRI_OK && is(r, "7"));
    EXPECT(tri_int_add(ctx, r, a, b) == TRI_OK && is(r, "-5"));
    EXPECT(tri_int_sub(ctx, r, a, b) == TRI_OK && is(r, "-9"));
    EXPECT(tri_int_add_u64(ctx, r, a, 10) == TRI_OK && is(r, "3"));
    EXPECT(tri_int_sub_u64(ctx, r, a, 10) == TRI_OK && is(r, "-17"));
    EXPECT(tri_int_shift_left(ctx, r, b, 63) == TRI_OK && is(r, "18446744073709551616"));
    EXPECT(tri_int_shift_right(ctx, r, a, 1) == TRI_OK && is(r, "-4"));
    EXPECT(tri_int_mul(ctx, r, a, b) == TRI_OK && is(r, "-14"));
    EXPECT(tri_int_sqr(ctx, r, r) == TRI_OK && is(r, "196"));
    EXPECT(tri_int_mul_u64(ctx, r, a, 6) == TRI_OK && is(r, "-42"));
    EXPECT(tri_int_pow(ctx, r, a, 5) == TRI_OK && is(r, "-16807"));
    EXPECT(tri_int_pow(ctx, r, a, UINT64_MAX) == TRI_ERR_TOO_LARGE && is(r, "-16807"));
    EXPECT(tri_int_product(ctx, r, (const tri_int[]){*a, *b, *a}, 3) == TRI_OK && is(r, "98"));
    EXPECT(tri_int_mul_cyclic(ctx, r, a, b, 5) == TRI_OK && is(r, "17"));

    uint64_t bits = 0, same = 0;
    OK(tri_int_cyclic_bits(ctx, &bits, 1000000));
    OK(tri_int_cyclic_bits(ctx, &same, bits));
    EXPECT(bits >= 1000000 && same == bits);
}

/* a is -7, and b is 2. */
static void quotients(tri_ctx *ctx, tri_int *q, tri_int *r, const tri_int *a, const tri_int *b)
{
    uint64_t word = 0;
    EXPECT(tri_int_div_trunc(ctx, q, r, a, b) == TRI_OK && is(q, "-3") && is(r, "-1"));
    EXPECT(tri_int_div_floor(ctx, q, r, a, b) == TRI_OK && is(q, "-4") && is(r, "1"));
    EXPECT(tri_int_div_u64(ctx, q, &word, a, 5) == TRI_OK && is(q, "-2") && word == 3);
    EXPECT(tri_int_div_u64(ctx, q, NULL, a, 0) == TRI_ERR_DOMAIN);
    EXPECT(tri_int_sqrt(ctx, q, r, a) == TRI_ERR_DOMAIN);
    OK(tri_int_set_u64(ctx, q, 99));
    EXPECT(tri_int_sqrt(ctx, q, r, q) == TRI_OK && is(q, "9") && is(r, "18"));
}

/* Numbers that are long enough for transforms: a is 10^n - 1, whose square is n - 1 nines, 8, n - 1 zeros and 1. */
static void long_numbers(tri_ctx *ctx, tri_int *q, tri_int *r, tri_int *a, tri_int *b)
{
    enum { N = 100000 };
    static char text[2 * N + 8];
    memset(text, '9', N);
    OK(tri_int_set_text(ctx, a, text, N, 10));

    tri_prepared *prepared = NULL;
    OK(tri_prepared_new(ctx, &prepared, a, tri_int_bit_length(a)));
    OK(tri_int_mul_prepared(ctx, b, a, prepared));
    tri_prepared_free(prepared);
    OK(tri_int_get_text(ctx, text, sizeof text, b, 10));
    EXPECT(strspn(text, "9") == N - 1 && text[N - 1] == '8' && strspn(text + N, "0") == N - 1);
    EXPECT(strcmp(text + 2 * N - 1, "1") == 0);

    OK(tri_int_add_u64(ctx, b, b, 5));
    EXPECT(tri_int_div_trunc(ctx, q, r, b, a) == TRI_OK && tri_int_cmp(q, a) == 0 && is(r, "5"));
    tri_int_clear(q), tri_int_clear(r);
    EXPECT(is(q, "0"));
    EXPECT(tri_int_sqrt(ctx, q, r, b) == TRI_OK && tri_int_cmp(q, a) == 0 && is(r, "5"));
}

void use_integers(tri_ctx *ctx)
{
    tri_int a, b, q, r;
    tri_int_init(&a), tri_int_init(&b), tri_int_init(&q), tri_int_init(&r);
    conversions(ctx, &a, &b);
    OK(tri_int_set_i64(ctx, &a, -7));
    OK(tri_int_set_i64(ctx, &b, 2));
    sums_and_products(ctx, &r, &a, &b);
    quotients(ctx, &q, &r, &a, &b);
    long_numbers(ctx, &q, &r, &a, &b);
    tri_int_clear(&a), tri_int_clear(&b), tri_int_clear(&q), tri_int_clear(&r);
}
