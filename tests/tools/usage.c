/* Help, information, counts, and wrong usage. */
#include "run.h"

#include "../../tools/cli/count.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

START_TEST(help_and_version)
{
    outcome result = run(WORDS("--help"));
    ck_assert_int_eq(result.status, 0);
    assert_holds(result.out, "\n  mul ");
    assert_holds(result.out, "\n  pi ");
    result = run(WORDS("mul", "--help"));
    ck_assert_int_eq(result.status, 0);
    assert_holds(result.out, "--input-base N");
    assert_prints(run(WORDS("--version")), "triprime " PACKAGE_VERSION "\n");
}
END_TEST

START_TEST(info_names_the_forced_backend)
{
    setenv("TRIPRIME_BACKEND", "portable", 1);
    assert_holds(run(WORDS("info")).out, "back end:         portable\n");
    setenv("TRIPRIME_BACKEND", "abacus", 1);
    assert_refuses(run(WORDS("info")), 1, "TRIPRIME_BACKEND: 'abacus'");
    assert_refuses(run(WORDS("mul", "2", "3")), 1, "TRIPRIME_BACKEND: 'abacus'");
    unsetenv("TRIPRIME_BACKEND");
}
END_TEST

static const struct {
    const char *cause, *words[6];
} wrong_usage[] = {
    {"missing command", {NULL}},
    {"unknown command 'add'", {"add"}},
    {"missing operand", {"mul", "1"}},
    {"unexpected operand '3'", {"mul", "1", "2", "3"}},
    {"in quotes", {"calc", "2", "+", "3"}},
    {"unknown option '--fast'", {"mul", "1", "2", "--fast"}},
    {"--output needs a value", {"mul", "1", "2", "-o"}},
    {"--output needs a value", {"mul", "1", "2", "-o", ""}},
    {"--output needs a value, not the option '--quiet'", {"mul", "2", "3", "-o", "--quiet"}},
    {"--output needs a value, not the option '--quite'", {"mul", "2", "3", "-o", "--quite"}},
    {"--output needs a value, not the option '-q'", {"pi", "2", "--output", "-q"}},
    {"--output needs a value, not the option '-h'", {"pi", "2", "-o", "-h"}},
    {"--output needs a value, not the option '--'", {"mul", "-o", "--", "2", "3"}},
    {"--min needs a value, not the option '--csv'", {"primes", "--min", "--csv"}},
    {"--hex contradicts --base 10", {"pi", "5", "--hex", "--base", "10"}},
    {"'37' is not from 2 to 36", {"pi", "5", "--base", "37"}},
    {"--check takes no value", {"mul", "1", "2", "--check=no"}},
    {"'37' is not from 2 to 36", {"mul", "1", "2", "--base", "37"}},
    {"'1' is not from 2 to 36", {"mul", "1", "2", "--input-base=1"}},
    {"--threads: '-1' is negative", {"mul", "1", "2", "--threads", "-1"}},
    {"only one operand", {"mul", "-", "-"}},
    {"'-5' is negative", {"pi", "-5"}},
    {"'1.5' is not a whole number", {"pi", "1.5"}},
    {"'many' is not a count", {"pi", "many"}},
    {"'1e30' is too large", {"pi", "1e30"}},
    {"'\\x1b[2J\\x0a\\xff\\xc2\\x9b\xc3\xa9'", {"\x1b[2J\n\xff\xc2\x9b\xc3\xa9"}},
};

START_TEST(wrong_usage_says_why)
{
    assert_refuses(run(wrong_usage[_i].words), 2, wrong_usage[_i].cause);
    ck_assert_int_eq(count_files(), 0);
}
END_TEST

START_TEST(a_value_may_start_with_a_dash)
{
    assert_prints(run(WORDS("mul", "2", "3", "--output=--quiet")), "");
    assert_file("--quiet", "6\n");
    assert_prints(run(WORDS("mul", "2", "4", "-o", "-a.txt")), "");
    assert_file("-a.txt", "8\n");
}
END_TEST

START_TEST(mul_and_pi_take_the_same_options)
{
    assert_prints(run(WORDS("mul", "15", "17", "--hex", "--verify")), "ff\n");
    assert_prints(run(WORDS("mul", "15", "17", "--hex", "--base=16")), "ff\n");
    const outcome result = run(WORDS("pi", "8", "--base", "2", "--check"));
    ck_assert_str_eq(result.out, "11.00100100\n");
    assert_holds(result.err, "verified");
}
END_TEST

START_TEST(a_long_message_keeps_its_cause)
{
    char word[5000] = "";
    memset(word, '\a', sizeof word - 1);
    assert_refuses(run(WORDS("pi", word)), 2, "\\x07' is not a count");
}
END_TEST

static const struct {
    const char *typed, *offered;
} completions[] = {{"p", "pi primes\n"},
                   {"pi --he", "--hex --help\n"},
                   {"mul 2 f", "first\n"},
                   {"pi -o f", "first\n"},
                   {"run --re", "--report\n"},
                   {"run --threads 2 mapfil", "mapfile\n"},
                   {"run gp f", "first\n"},
                   {"pi f", "\n"},
                   {"calc 2*bi", "2*binomial( 2*bits(\n"},
                   {"calc 1+@f", "1+@first\n"},
                   {"mul --base f", "\n"}};
static const char *typed;

static void become_bash(void)
{
    const char *script = "set -f; source \"$1\"; COMP_WORDS=(\"$0\" $2); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
                         "_triprime \"$0\" \"${COMP_WORDS[COMP_CWORD]}\"; echo \"${COMPREPLY[*]}\"";
    execlp("bash", "bash", "-c", script, BUILD_FOLDER "/triprime", COMPLETION_SCRIPT, typed, (char *)NULL);
}

START_TEST(bash_completes)
{
    write_text("first", "");
    typed = completions[_i].typed;
    assert_prints(finish(start(WORDS(""), become_bash)), completions[_i].offered);
}
END_TEST

START_TEST(counts)
{
    static const struct {
        const char *text;
        uint64_t value;
    } good[] = {{"0", 0},
                {"007", 7},
                {"1e6", 1000000},
                {"1E+3", 1000},
                {"10M", 10000000},
                {"2.5k", 2500},
                {"1_000_000", 1000000},
                {"1,000,000", 1000000},
                {"2^20", 1 << 20},
                {"1G", 1000000000},
                {"1.25e2", 125},
                {"50e-1", 5},
                {"0e9999", 0},
                {"18446744073709551615", UINT64_MAX}};
    for (size_t i = 0; i < COUNT_OF(good); i++) {
        uint64_t value = 99;
        ck_assert_msg(parse_count(&value, good[i].text) == NULL && value == good[i].value, "%s", good[i].text);
    }
    static const char *const bad[] = {"",      "e6",     "1e",    "1_",   "1__0", "1,5",
                                      "0,001", "1.",     "1.000", "1 ",   "2^",   "1MB",
                                      "1e-1",  "1.25e1", "2^64",  "1e20", "0x10", "18446744073709551616"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        ck_assert_msg(parse_count(&(uint64_t){0}, bad[i]) != NULL, "%s", bad[i]);
}
END_TEST

void add_usage_tests(Suite *suite)
{
    TCase *tcase = command_case(suite, "usage");
    tcase_add_test(tcase, help_and_version);
    tcase_add_test(tcase, info_names_the_forced_backend);
    tcase_add_loop_test(tcase, wrong_usage_says_why, 0, COUNT_OF(wrong_usage));
    tcase_add_test(tcase, a_value_may_start_with_a_dash);
    tcase_add_test(tcase, mul_and_pi_take_the_same_options);
    tcase_add_test(tcase, a_long_message_keeps_its_cause);
    tcase_add_loop_test(tcase, bash_completes, 0, COUNT_OF(completions));
    tcase_add_test(tcase, counts);
}
