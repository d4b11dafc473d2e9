/* Short operands go straight into outputs that have the room. Here each output has every room around what its result
 * needs, and ends at an unreadable page. */
#include "suite.h"

#include <string.h>

/* Enough for a header and the result of any operation here. */
enum { SLOT_BYTES = 4096, SLOTS = 16 };

/* Blocks end at their slots' guards, but for the padding that their alignment needs, which holds a mark. */
typedef struct {
    unsigned char *slots[SLOTS];
    bool taken[SLOTS];
} heap;

enum { MARK = 0xa5 };

static void *take(void *user, size_t bytes)
{
    heap *h = user;
    size_t i = 0;
    while (i < SLOTS && h->taken[i])
        i++;
    expect(i < SLOTS && bytes <= SLOT_BYTES, "the heap is too small for %zu bytes", bytes);
    h->taken[i] = true;
    unsigned char *block = h->slots[i] + (SLOT_BYTES - bytes) / 16 * 16;
    memset(block, MARK, (size_t)(h->slots[i] + SLOT_BYTES - block));
    return block;
}

static void give_back(void *user, void *block, size_t bytes)
{
    heap *h = user;
    const unsigned char *start = block;
    size_t i = 0;
    while ((uintptr_t)start - (uintptr_t)h->slots[i] >= SLOT_BYTES)
        i++;
    for (const unsigned char *at = start + bytes; at < h->slots[i] + SLOT_BYTES; at++)
        expect(*at == MARK, "a write past a block of %zu bytes", bytes);
    h->taken[i] = false;
}

/* x = z, in room for `room` limbs if that is enough. */
static void load_in_room(tri_ctx *ctx, tri_int *x, const mpz_t z, size_t room)
{
    tri_int_clear(x);
    if (room > 0)
        expect(tri_int_set_u64(ctx, x, 1) == TRI_OK && tri_int_shift_left(ctx, x, x, 64 * room - 1) == TRI_OK, "room");
    load(ctx, x, z);
}

static size_t room_near(const mpz_t z)
{
    const size_t room = mpz_size(z) + test_random_below(4);
    return room - (room > 0);
}

/* One time in three, a is near a multiple of b, or near a square. */
static void make_operands(operation op, mpz_t a, mpz_t b, size_t most)
{
    make_integer(a, most);
    make_integer(b, most);
    if (test_random_below(3) == 0) {
        if (op >= OP_DIV_WORD)
            mpz_mul(a, a, op == OP_SQRT ? a : b);
        else
            mpz_set(a, b);
        mpz_add_ui(a, a, test_random_below(3));
        mpz_sub_ui(a, a, 1);
    }
}

/* The outputs are x and y, one of them alone, or the operands. `caller` is ctx or NULL. */
static void try_rooms(tri_ctx *ctx, tri_ctx *caller, operation op, const mpz_t a, const mpz_t b)
{
    mpz_t first, second;
    mpz_inits(first, second, NULL);
    if (run_theirs(op, first, second, a, b)) {
        const bool both = op >= OP_DIV_TRUNC;
        const uint64_t x_at = test_random_below(5) % 3, y_at = (x_at + 1 + test_random_below(3)) % 4;
        const uint64_t dropped = both ? test_random_below(3) : 2;
        tri_int all[4] = {0}; /* a spare output, a, b and another */
        for (size_t i = 0; i < 4; i++)
            load_in_room(ctx, all + i, i == 1 ? a : b, room_near(i == x_at ? first : second));
        tri_int *x = dropped == 0 ? NULL : all + x_at, *y = dropped == 1 || !both ? NULL : all + y_at;
        expect(run_ours(op, caller, x, y, all + 1, all + 2) == TRI_OK, "status of operation %d", op);
        for (size_t i = 0; i < 4; i++) {
            expect(same(all + i, all + i == x   ? first
                                 : all + i == y ? second
                                 : i == 1       ? a
                                                : b),
                   "operation %d on %zu and %zu limbs, object %zu", op, mpz_size(a), mpz_size(b), i);
            tri_int_clear(all + i);
        }
    }
    mpz_clears(first, second, NULL);
}

START_TEST(every_room)
{
    static const size_t sizes[] = {1, 1, 2, 2, 3, 4, 6, 10, 33};
    heap h = {0};
    for (size_t i = 0; i < SLOTS; i++)
        h.slots[i] = test_guarded_new(SLOT_BYTES);
    tri_ctx *ctx = test_context(_i);
    ck_assert_ok(tri_ctx_set_allocator(ctx, &(tri_allocator){take, give_back, &h}));
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    for (size_t round = 0; round < 3000; round++) {
        for (operation op = 0; op < OP_COUNT; op++) {
            make_operands(op, a, b, sizes[round % COUNT_OF(sizes)]);
            if (op != OP_CYCLIC)
                try_rooms(ctx, round % 5 == 0 ? NULL : ctx, op, a, b);
        }
    }
    mpz_clears(a, b, NULL);
    tri_ctx_free(ctx);
    for (size_t i = 0; i < SLOTS; i++)
        test_guarded_free(h.slots[i], SLOT_BYTES);
}
END_TEST

/* Bases of every length, to exponents that take the power from a word to past the stack's arrays. */
START_TEST(powers_of_words)
{
    mpz_t a, expected;
    mpz_inits(a, expected, NULL);
    tri_int x = {0}, r = {0};
    for (unsigned round = 0; round < 6000; round++) {
        make_natural(a, 1 + (round % 8 == 0), any_pattern());
        mpz_tdiv_q_2exp(a, a, round % 64);
        mpz_mul_si(a, a, round % 3 == 0 ? -2 : 1);
        const uint64_t e = test_random_below((round % 10 == 0 ? 8400 : 400) / mpz_sizeinbase(a, 2) + 2);
        load(NULL, &x, a);
        mpz_pow_ui(expected, a, e);
        expect(tri_int_pow(NULL, &r, &x, e) == TRI_OK && same(&r, expected), "power %zu", (size_t)e);
    }
    tri_int_clear(&x);
    tri_int_clear(&r);
    mpz_clears(a, expected, NULL);
}
END_TEST

/* The powers are on both sides of the modulus's length, up to which they need no reduction. */
START_TEST(low_powers_modulo_long_numbers)
{
    mpz_t a, m, expected;
    mpz_inits(a, m, expected, NULL);
    tri_int x = {0}, e = {0}, modulus = {0};
    for (unsigned round = 0; round < 4000; round++) {
        const uint64_t exponent = 1 + test_random_below(round % 2 == 0 ? 3 : 40);
        make_natural(m, 1 + test_random_below(40), any_pattern());
        make_integer(a, mpz_size(m) / exponent + 1);
        load(NULL, &x, a);
        load(NULL, &modulus, m);
        mpz_powm_ui(expected, a, exponent, m);
        expect(tri_int_set_u64(NULL, &e, exponent) == TRI_OK && tri_int_pow_mod(NULL, &x, &x, &e, &modulus) == TRI_OK &&
                   same(&x, expected),
               "power %zu modulo %zu limbs", (size_t)exponent, mpz_size(m));
    }
    tri_int_clear(&x);
    tri_int_clear(&e);
    tri_int_clear(&modulus);
    mpz_clears(a, m, expected, NULL);
}
END_TEST

/* A sum's bound depends on the divisor being at most 2^64 over its step, and is closest for limbs of all ones. */
START_TEST(remainders_at_each_bound)
{
    static const size_t sizes[] = {5, 6, 7, 8, 9, 29, 30, 31, 32, 33, 159, 160, 167, 899, 900, 931};
    mpz_t a;
    mpz_init(a);
    tri_int x = {0};
    for (size_t i = 0; i < 3 * COUNT_OF(sizes); i++) {
        make_natural(a, sizes[i / 3], i % 3 == 0 ? FILL_ONES : any_pattern());
        load(NULL, &x, a);
        for (uint64_t k = 0; k < 2000; k++) {
            const uint64_t bound = UINT64_MAX >> k % 8, offset = k < 64 ? k / 8 : test_random() >> (8 + k % 49);
            const uint64_t d = k % 8 != 0 && k / 8 % 2 == 0 ? bound + 1 + offset : bound - offset / 2;
            uint64_t rest = 0;
            expect(tri_int_div_u64(NULL, NULL, &rest, &x, d) == TRI_OK && rest == mpz_fdiv_ui(a, d),
                   "%zu limbs modulo %#lx", mpz_size(a), (unsigned long)d);
        }
    }
    tri_int_clear(&x);
    mpz_clear(a);
}
END_TEST

void add_short_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "short");
    test_on_each_backend(tcase, every_room);
    tcase_add_test(tcase, powers_of_words);
    tcase_add_test(tcase, low_powers_modulo_long_numbers);
    tcase_add_test(tcase, remainders_at_each_bound);
}
