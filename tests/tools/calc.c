/* triprime calc: its grammar, its files, and what it refuses. */
#include "run.h"

#include "../../tools/triprime/calc/evaluate.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *out, *words[6];
} results[] = {
    {"512\n", {"calc", "2^3^2"}},
    {"-4\n", {"calc", "-2**2"}},
    {"-4\n", {"calc", "-7/2"}},
    {"-1\n", {"calc", "7 % -2"}},
    {"64\n", {"calc", "2^3!"}},
    {"-720\n", {"calc", "-3!!"}},
    {"32\n", {"calc", "1 << 2 + 3"}},
    {"1265\n", {"calc", "0XfF + 1_000 + 0b11 + 0o7 + 00"}},
    {"-5\n", {"calc", "-(2+3)"}},
    {"-3\n", {"calc", "-q", "-sqrt(10)"}},
    {"5\n", {"calc", "--5"}},
    {"-5\n", {"calc", "- +5"}},
    {"100\n", {"calc", "2^8", "--hex", "--check"}},
    {"3088\n", {"calc", "abs(ff) + 0b11", "--input-base", "16"}},
    {"-1\n", {"calc", "(-1)^(10^30 + 1) + 0^10^30 + (0 << 10^30)"}},
    {"-2\n", {"calc", "(-5 >> 10^30) + root(-5, 10^30 + 1)"}},
    {"1\n",
     {"calc", "binomial(10^30, 10^30 - 2) - 10^30 * (10^30 - 1) / 2 + binomial(10^30, 10^30) + binomial(5, 10^30)"}},
    {"3001\n", {"calc", "digits(10^1000 - 1) + digits(-10^2000) + digits(0) - 1"}},
    {"41024320\n", {"calc", "digits(2^136279841 - 1)"}},
    {"2\n", {"calc", "isprime(2^521 - 1) + isprime(2^523 - 1) + powmod(3, -1, 2)"}},
};

START_TEST(small_results)
{
    assert_prints(run(results[_i].words), results[_i].out);
}
END_TEST

static const struct {
    const char *text, *message;
} faults[] = {
    {" ", "column 1: the expression is empty"},
    {"1.5", "column 2: a number has no fraction"},
    {"2*.5", "column 3: a number has no fraction"},
    {"1e6", "column 2: 'e' is not a digit in base 10; write"},
    {"1,000", "column 2: expected an operator, not ','; group"},
    {"1__0", "column 2: '_' may only"},
    {"0x", "column 3: no digits"},
    {"1 +", "column 4: expected a number, but"},
    {"2 3", "column 3: expected an operator, not '3'"},
    {"2*(3", "column 3: this '(' is not closed"},
    {"2)", "column 2: this ')' closes nothing"},
    {"1+\n sin(2)", "line 2, column 2: unknown name 'sin'"},
    {"gcd(1)", "column 1: gcd takes 2 arguments, not 1"},
    {"abs(1,2,3,4,5)", "column 1: abs takes 1 argument, not 5"},
    {"@\xc3\xa9 \xc3\x97 2", "column 4: expected an operator, not '\xc3\x97'"},
    {"\x1b[2J", "column 1: expected a number, not '\\x1b'"},
    {"1+@", "column 3: '@' needs"},
    {"1+@none-1", "column 3: none-1: No such file or directory; an operator"},
    {"1/0", "column 2: division by zero"},
    {"2^-1", "column 2: a negative exponent"},
    {"invmod(2, 4)", "column 1: no inverse"},
    {"2^3^3^3", "column 2: the result is too large"},
    {"2^(2^40 - 2^20)", "of memory"},
};

START_TEST(faults_have_a_column_and_a_cause)
{
    assert_refuses(run(WORDS("calc", faults[_i].text, "-o", "out")), 1, faults[_i].message);
    ck_assert_int_eq(count_files(), 0);
}
END_TEST

/* Each has a step of many seconds before its fault. The machine has a gigabyte. */
static const struct {
    const char *text, *cause;
} late_faults[] = {
    {"(10^8)! + 1/0", "division by zero"},
    {"(10^8)! % (3^100000 - 9^50000)", "division by zero"},
    {"3^10^9 + 2^3^3^3", "limit"},
    {"2^(10^8)!", "limit"},
    {"(3^10^9 - 1)^10^4", "limit"},
    {"fib(10^9)!", "limit"},
    {"binomial(fib(10^9), 10^4)", "limit"},
    {"fib(10^9) + binomial(10^30, 10^30 - 10^12)", "limit"},
    {"1 << sqrt(7^10^9) / 5^10^8", "limit"},
    {"2^(30 * digits(3^10^9))", "it needs"},
    {"3^10^9", "writing it needs"},
    {"sqrt(5 - 3^10^9)", "negative"},
    {"isprime(2^1000003 - 1) + invmod(6, 9)", "no inverse"},
    {"powmod(2, 3, 0 * fib(10^9))", "modulus is zero"},
};

static void forbid_long_steps(void *user, const char *phase, double seconds)
{
    ck_assert_msg(seconds < 0.01, "%s came first in %s", phase, (const char *)user);
}

START_TEST(faults_do_not_wait)
{
    const char *text = late_faults[_i].text;
    const evaluation how = {test_context(0), 1e9, 10, forbid_long_steps, (void *)text};
    expression e;
    ck_assert(parse_expression(&e, text, strlen(text), 10) && !evaluate(&e, &how));
    assert_holds(e.cause, late_faults[_i].cause);
    expression_clear(&e);
    tri_ctx_free(how.ctx);
}
END_TEST

static void read_input(void)
{
    redirect(0, "input", O_RDONLY);
}

static outcome run_on(const char *input, const char *const *words)
{
    write_text("input", input);
    return finish(start(words, read_input));
}

START_TEST(files_and_standard_input)
{
    write_text("12", "# a comment\n1,000\n");
    write_text("a-b c", "-0x10");
    write_text("bad", "1.5");
    assert_prints(run(WORDS("calc", "-@12*@./12/@\"a-b c\" - @12^0", "-o", "out")), "");
    assert_file("out", "62499\n");
    assert_refuses(run(WORDS("calc", "@bad", "-o", "out")), 1, "bad: line 1, column 2");
    assert_file("out", "62499\n");
    assert_prints(run_on("\xef\xbb\xbf"
                         "2^10 +\r\n @12\r\n",
                         WORDS("calc", "-")),
                  "2024\n");
    assert_prints(run_on("7", WORDS("calc", "@- * @-")), "49\n");
    assert_refuses(run_on("@-", WORDS("calc", "-")), 1, "holds the expression");
    assert_refuses(run_on("1+2+3", WORDS("calc", "-", "--max-input", "4")), 1, "--max-input");
    assert_refuses(run(WORDS("mul", "2^10", "3")), 1, "triprime calc");
    assert_refuses(run(WORDS("mul", "3", "sqrt(4)")), 1, "triprime calc");
    ck_assert_ptr_null(strstr(run(WORDS("mul", "3", "data/a-1.txt")).err, "calc"));
}
END_TEST

/* The output of `before` so many times, then 1, then `after` as often. */
static outcome run_repeated(const char *before, const char *after, size_t count)
{
    char *text = malloc(count * (strlen(before) + strlen(after)) + 2), *end = text;
    ck_assert_ptr_nonnull(text);
    for (size_t i = 0; i <= 2 * count; i++)
        end = stpcpy(end, i < count ? before : i == count ? "1" : after);
    const outcome result = run_on(text, WORDS("calc", "-"));
    free(text);
    return result;
}

START_TEST(only_nesting_is_limited)
{
    const char *const forms[][2] = {{"(", ")"}, {"abs(", ")"}, {"-", ""}, {"1^", ""}};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        assert_prints(run_repeated(forms[i][0], forms[i][1], MOST_NESTING), "1\n");
        assert_refuses(run_repeated(forms[i][0], forms[i][1], MOST_NESTING + 1), 1, "nested more than 1000 deep");
    }
    assert_prints(run_repeated("1+", "!", 50000), "50001\n");
}
END_TEST

void add_calc_tests(Suite *suite)
{
    TCase *tcase = command_case(suite, "calc");
    tcase_add_loop_test(tcase, small_results, 0, COUNT_OF(results));
    tcase_add_loop_test(tcase, faults_have_a_column_and_a_cause, 0, COUNT_OF(faults));
    tcase_add_loop_test(tcase, faults_do_not_wait, 0, COUNT_OF(late_faults));
    tcase_add_test(tcase, files_and_standard_input);
    tcase_add_test(tcase, only_nesting_is_limited);
}
