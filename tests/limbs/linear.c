/* The one-pass operations and each of their kernels, against GMP's. */
#include "limbs/linear/linear.h"
#include "kernel/limbs.h"
#include "limbs/small_suite.h"

#include <gmp.h>

enum { LONGEST = 70, BYTES = LONGEST * sizeof(tri_limb) };

/* a, b and r end at unreadable pages. GMP works on `wanted`, which starts as a copy of r. r may be a. */
typedef struct {
    tri_limb *r, *a, *b;
    size_t n;
    mp_limb_t wanted[LONGEST], x[LONGEST], y[LONGEST];
} trial;

typedef void operation(trial *t, const void *argument);

static void agree(const trial *t, const char *what, tri_limb ours, mp_limb_t theirs)
{
    expect(ours == theirs && memcmp(t->r, t->wanted, t->n * sizeof *t->r) == 0, "%s of %zu limbs is wrong", what, t->n);
}

static void sweep(operation *try, const void *argument)
{
    tri_limb *blocks[] = {test_guarded_new(BYTES), test_guarded_new(BYTES), test_guarded_new(BYTES)};
    for (size_t n = 1; n <= LONGEST; n++) {
        for (unsigned kind = 0; kind < 2 * FILL_COUNT * FILL_COUNT; kind++) {
            trial t = {.r = blocks[kind % 2] + LONGEST - n,
                       .a = blocks[1] + LONGEST - n,
                       .b = blocks[2] + LONGEST - n,
                       .n = n};
            test_fill(t.r, n, (test_pattern)test_random_below(FILL_COUNT));
            test_fill(t.a, n, (test_pattern)(kind / 2 % FILL_COUNT));
            test_fill(t.b, n, (test_pattern)(kind / 2 / FILL_COUNT));
            memcpy(t.wanted, t.r, n * sizeof *t.r);
            memcpy(t.x, t.a, n * sizeof *t.a);
            memcpy(t.y, t.b, n * sizeof *t.b);
            try(&t, argument);
        }
    }
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        test_guarded_free(blocks[i], BYTES);
}

typedef struct {
    const char *name;
    tri_add_kernel *ours;
    mp_limb_t (*theirs)(mp_ptr, mp_srcptr, mp_srcptr, mp_size_t);
} two_arrays;

static void try_two_arrays(trial *t, const void *argument)
{
    const two_arrays *f = argument;
    agree(t, f->name, f->ours(t->r, t->a, t->b, t->n), f->theirs(t->wanted, t->x, t->y, (mp_size_t)t->n));
}

START_TEST(sums_and_differences)
{
    tri_ctx *ctx = test_context(_i);
    const tri_limb_kernels *k = tri_limb_kernels_of(ctx);
    const two_arrays all[] = {{"add_n", tri_nat_add_n, mpn_add_n},
                              {"sub_n", tri_nat_sub_n, mpn_sub_n},
                              {"the kernel add_n", k->add_n, mpn_add_n},
                              {"the kernel sub_n", k->sub_n, mpn_sub_n}};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        sweep(try_two_arrays, &all[i]);
        ck_assert_uint_eq(all[i].ours(NULL, NULL, NULL, 0), 0);
    }
    tri_ctx_free(ctx);
}
END_TEST

typedef struct {
    const char *name;
    tri_scale_kernel *ours;
    mp_limb_t (*theirs)(mp_ptr, mp_srcptr, mp_size_t, mp_limb_t);
    tri_limb of_nothing; /* for n = 0 and b = 5 */
} array_and_limb;

static void try_array_and_limb(trial *t, const void *argument)
{
    const array_and_limb *f = argument;
    agree(t, f->name, f->ours(t->r, t->a, t->n, t->b[0]), f->theirs(t->wanted, t->x, (mp_size_t)t->n, t->y[0]));
}

START_TEST(by_one_limb)
{
    const array_and_limb all[] = {
        {"add_1", tri_nat_add_1, mpn_add_1, 5},
        {"sub_1", tri_nat_sub_1, mpn_sub_1, 5},
        {"mul_1", tri_nat_mul_1, mpn_mul_1, 0},
        {"addmul_1", tri_nat_addmul_1, mpn_addmul_1, 0},
        {"submul_1", tri_nat_submul_1, mpn_submul_1, 0},
        {"plain mul_1", tri_plain_mul_1, mpn_mul_1, 0},
        {"plain addmul_1", tri_plain_addmul_1, mpn_addmul_1, 0},
        {"plain submul_1", tri_plain_submul_1, mpn_submul_1, 0},
    };
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        sweep(try_array_and_limb, &all[i]);
        ck_assert_uint_eq(all[i].ours(NULL, NULL, 0, 5), all[i].of_nothing);
    }
}
END_TEST

typedef enum { ADD, SUB, LSHIFT, RSHIFT, NEGATE, COMPLEMENT, COMPARE, OTHERS } other;

static void try_other(trial *t, const void *argument)
{
    const size_t n = t->n, shorter = test_random_below(n + 1);
    const mp_size_t size = (mp_size_t)n;
    const unsigned bits = 1 + (unsigned)test_random_below(63);
    switch (*(const other *)argument) {
    case ADD:
        agree(t, "add", tri_nat_add(t->r, t->a, n, t->b, shorter),
              mpn_add(t->wanted, t->x, size, t->y, (mp_size_t)shorter));
        break;
    case SUB:
        agree(t, "sub", tri_nat_sub(t->r, t->a, n, t->b, shorter),
              mpn_sub(t->wanted, t->x, size, t->y, (mp_size_t)shorter));
        break;
    case LSHIFT:
        agree(t, "lshift", tri_nat_lshift(t->r, t->a, n, bits), mpn_lshift(t->wanted, t->x, size, bits));
        break;
    case RSHIFT:
        agree(t, "rshift", tri_nat_rshift(t->r, t->a, n, bits), mpn_rshift(t->wanted, t->x, size, bits));
        break;
    case NEGATE:
        agree(t, "negate", tri_nat_negate(t->r, t->a, n), mpn_neg(t->wanted, t->x, size));
        break;
    case COMPLEMENT:
        tri_nat_complement(t->r, t->a, n);
        mpn_com(t->wanted, t->x, size);
        agree(t, "complement", 0, 0);
        break;
    default: {
        const int order = mpn_cmp(t->x, t->y, size);
        const size_t used = tri_nat_size(t->a, n);
        expect(tri_nat_cmp(t->a, t->b, n) == (order > 0) - (order < 0), "cmp of %zu limbs is wrong", n);
        expect(tri_nat_popcount(t->a, n) == mpn_popcount(t->x, size) &&
                   tri_plain_popcount(t->a, n) == mpn_popcount(t->x, size),
               "popcount of %zu limbs is wrong", n);
        expect((used == 0 || t->a[used - 1] != 0) && (used == n || mpn_zero_p(t->x + used, (mp_size_t)(n - used))),
               "size of %zu limbs is wrong", n);
    }
    }
}

START_TEST(the_other_operations)
{
    for (other which = 0; which < OTHERS; which++)
        sweep(try_other, &which);
}
END_TEST

/* By whole limbs and bits at once, within one array. */
START_TEST(overlapping_shifts)
{
    enum { N = 24 };
    for (size_t trials = 0; trials < 2000; trials++) {
        const size_t limbs = test_random_below(4), n = 1 + test_random_below(N - limbs);
        const unsigned bits = (unsigned)(trials / 2 % 64);
        const bool left = trials % 2 == 0;
        tri_limb x[N];
        mp_limb_t wanted[N], out = 0;
        test_fill(x, N, FILL_RANDOM);
        tri_limb *r = left ? x + limbs : x, *a = left ? x : x + limbs;
        memcpy(wanted, a, n * sizeof *a);
        if (bits > 0)
            out = (left ? mpn_lshift : mpn_rshift)(wanted, wanted, (mp_size_t)n, bits);
        const tri_limb ours = (left ? tri_nat_lshift : tri_nat_rshift)(r, a, n, bits);
        expect(ours == out && memcmp(r, wanted, n * sizeof *r) == 0, "%zu limbs by %zu and %u bits", n, limbs, bits);
    }
}
END_TEST

void add_linear_tests(Suite *suite)
{
    TCase *linear = test_case(suite, "linear");
    test_on_each_backend(linear, sums_and_differences);
    tcase_add_test(linear, by_one_limb);
    tcase_add_test(linear, the_other_operations);
    tcase_add_test(linear, overlapping_shifts);
}
