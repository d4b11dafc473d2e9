/* triprime mul: its operands, bases and options. */
#include "run.h"

#include <stdio.h>

#include <gmp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const struct {
    const char *out, *words[8];
} products[] = {
    {"42\n", {"mul", "6", "7"}},
    {"-35\n", {"mul", "-5", "7"}},
    {"25\n", {"mul", "-5", "-5"}},
    {"0\n", {"mul", "-0", "7"}},
    {"340282366920938463463374607431768211456\n", {"mul", "18446744073709551616", "0x1_0000_0000_0000_0000"}},
    {"-fe01\n", {"mul", "--base", "16", "255", "-255"}},
    {"1275\n", {"mul", "0xff", "101", "--input-base=2"}},
    {"2833\n", {"mul", "0b11", "1", "--input-base", "16"}},
    {"-510\n", {"mul", "--input-base", "16", "--", "-ff", "2"}},
    {"59\n", {"mul", "1n", "1", "--input-base", "36"}},
    {"6\n", {"mul", "2", "3", "-o", "-", "-q"}},
};

START_TEST(small_products)
{
    assert_prints(run(products[_i].words), products[_i].out);
}
END_TEST

/* With a newline, to free with free. */
static char *line_of(const mpz_t x, int base)
{
    char *text = malloc(mpz_sizeinbase(x, base) + 3);
    ck_assert_ptr_nonnull(text);
    memcpy(text + strlen(mpz_get_str(text, base, x)), "\n", 2);
    return text;
}

static void save_random(mpz_t x, const char *path, size_t limbs)
{
    test_fill(mpz_limbs_write(x, (mp_size_t)limbs), limbs, FILL_RANDOM);
    mpz_limbs_finish(x, -(mp_size_t)limbs);
    char *text = line_of(x, 10);
    write_text(path, text);
    free(text);
}

START_TEST(large_products_match_gmp)
{
    setenv("TRIPRIME_BACKEND", tri_backend_name((unsigned)_i), 1);
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    save_random(a, "a", 9000 + test_random_below(9000));
    save_random(b, "b", 4000 + test_random_below(9000));
    mpz_mul(b, a, b);
    char *product = line_of(b, 10);
    assert_prints(run(WORDS("mul", "a", "b", "--check", "--threads", "3", "-o", "c")), "");
    assert_file("c", product);
    mpz_mul(a, a, a);
    char *square = line_of(a, 7);
    assert_prints(run(WORDS("mul", "a", "a", "--base", "7")), square);
    free(product);
    free(square);
    mpz_clears(a, b, NULL);
    unsetenv("TRIPRIME_BACKEND");
}
END_TEST

START_TEST(operands_that_are_not_there)
{
    assert_refuses(run(WORDS("mul", "a.txt", "2")), 1, "a.txt: No such file");
    assert_refuses(run(WORDS("mul", "2", "12x4")), 1, "'12x4' is neither a file nor a number: column 3");
    assert_refuses(run(WORDS("mul", "ff", "2")), 1, "--input-base");
    assert_refuses(run(WORDS("mul", "", "2")), 1, "empty");
    ck_assert_int_eq(mkdir("folder", 0700), 0);
    assert_refuses(run(WORDS("mul", "folder", "2")), 1, "folder: Is a directory");
}
END_TEST

START_TEST(a_word_that_is_both_gets_a_note)
{
    write_text("5", "100");
    write_text("a", "100");
    outcome result = run(WORDS("mul", "5", "2"));
    ck_assert_str_eq(result.out, "10\n");
    assert_holds(result.err, "write './5' for the file");
    assert_prints(run(WORDS("mul", "./5", "2")), "200\n");
    result = run(WORDS("mul", "a", "2", "--input-base", "16"));
    ck_assert_str_eq(result.out, "512\n");
    assert_holds(result.err, "write '+a' for the number");
    assert_prints(run(WORDS("mul", "+a", "2", "--input-base", "16")), "20\n");
}
END_TEST

void add_mul_tests(Suite *suite)
{
    TCase *tcase = command_case(suite, "mul");
    tcase_add_loop_test(tcase, small_products, 0, COUNT_OF(products));
    test_on_each_backend(tcase, large_products_match_gmp);
    tcase_add_test(tcase, operands_that_are_not_there);
    tcase_add_test(tcase, a_word_that_is_both_gets_a_note);
}
