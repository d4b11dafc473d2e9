/* Products on 1 to 7 ranks, whose back ends and threads differ. */
#include "mpi/trial.h"

static void succeeds(trial t)
{
    t.variety = (unsigned)test_random_below(60);
    trial_open(&t);
    ck_assert_ok(trial_run(&t));
    trial_close(&t);
}

/* Some slices are empty, or too short for a carry. */
START_TEST(shorter_than_the_ranks)
{
    const size_t ranks = group_join(_i), most = group_is_quick ? ranks + 2 : 0;
    for (size_t an = 0; an < most; an++) {
        succeeds((trial){an, 1 + an % 2, .pattern = FILL_ONES});
        succeeds((trial){an, test_random_below(2 * most), .pattern = FILL_RUNS, .check = true});
    }
    succeeds((trial){0, 5, .check = true});
    succeeds((trial){1, .square = true, .pattern = FILL_ONES});
    succeeds((trial){2, 3, .check = true});
}

/* Coefficients and carries are at their largest. */
START_TEST(all_ones)
{
    group_join(_i);
    succeeds((trial){20000, .square = true, .pattern = FILL_ONES, .check = true});
    succeeds((trial){1, 9000, .pattern = FILL_ONES});
    for (int i = 0; group_is_quick && i < 12; i += 3)
        succeeds((trial){1 + test_random_below(3000), 1 + test_random_below(12000 >> i), .pattern = FILL_ONES});
}

/* Three times (B^n + 2) / 3 is B^n + 2. Each tile of it but the first is all ones, until one carry runs through all. */
START_TEST(a_carry_through_every_rank)
{
    group_join(_i);
    for (size_t n = group_is_quick ? 300 : 12000; n <= 12000; n += 5850) {
        trial t = {.an = n, .bn = 1};
        trial_open(&t);
        for (size_t i = 0; i < n; i++)
            t.a[i] = UINT64_MAX / 3;
        t.a[0]++;
        t.b[0] = 3;
        trial_multiply(&t);
        ck_assert_ok(trial_run(&t));
        trial_close(&t);
    }
}

START_TEST(any_lengths)
{
    group_join(_i);
    for (int i = 0; i < (group_is_quick ? 8 : 1); i++) {
        const size_t an = 1 + test_random_below(60000 >> test_random_below(6));
        succeeds((trial){an, 1 + test_random_below(60000 >> test_random_below(12)), .square = i % 4 == 3,
                         .pattern = (test_pattern)(i % FILL_COUNT), .check = i % 2});
    }
}

START_TEST(short_pieces)
{
    group_join(_i);
    succeeds((trial){5000, 4000, .piece_words = group_is_quick ? 64 : 1100, .check = true});
    if (group_is_quick)
        succeeds((trial){30000, .square = true, .pattern = FILL_RUNS, .piece_words = 200});
}

/* Coefficients of 63 bits, several rounds of panels, and each rank's threads. */
START_TEST(long_numbers)
{
    const size_t n = 530000, share = 2 * n * sizeof(tri_limb) / group_join(_i);
    succeeds((trial){n + 1234, n, .square = _i == 1, .pattern = _i == 2 ? FILL_ONES : FILL_RANDOM, .check = true,
                     .most_bytes = 9 * share / 2 + 7000000});
}

void add_products(Suite *suite)
{
    TCase *tcase = test_case(suite, "products");
    tcase_add_loop_test(tcase, shorter_than_the_ranks, 0, group_count);
    tcase_add_loop_test(tcase, all_ones, 0, group_count);
    tcase_add_loop_test(tcase, a_carry_through_every_rank, 0, group_count);
    tcase_add_loop_test(tcase, any_lengths, 0, group_count);
    tcase_add_loop_test(tcase, short_pieces, 0, group_count);
    tcase = test_case(suite, "threaded ranks");
    tcase_add_loop_test(tcase, long_numbers, 1, group_is_quick ? 3 : 2);
    tcase_add_loop_test(tcase, long_numbers, MOST_RANKS - 1, group_count);
}
