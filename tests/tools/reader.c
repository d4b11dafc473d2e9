/* Number files as people save them: each from a file and from standard input, in UTF-8 and in UTF-16. */
#include "run.h"

#include "../../tools/reader/scanner.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct {
    const char *text, *value, *note;
} accepted[] = {
    {"1234567", "1234567", NULL},
    {"7", "7", NULL},
    {"1234567\r\n", "1234567", NULL},
    {"\r# title\r\r1234567\r\r", "1234567", NULL},
    {"\n  # 99 \u00e9 \U0001F600\n\t 1234567  \n\n# 5\n \n", "1234567", NULL},
    {"1234567 # a remark", "1234567", NULL},
    {"\ufeff1234567\n", "1234567", NULL},
    {" \u202d1234567\u202c", "1234567", NULL},
    {"+12", "12", NULL},
    {"-12", "-12", NULL},
    {"\u221212", "-12", NULL},
    {"0xfF", "255", NULL},
    {"-0XFF", "-255", NULL},
    {"0b101", "5", NULL},
    {"0B1_0000", "16", NULL},
    {"0o17", "15", NULL},
    {"0O17n", "15", NULL},
    {"0x0b1", "177", NULL},
    {"0x_dead_beefL\n", "3735928559", NULL},
    {"0017", "17", NULL},
    {"1_234_567", "1234567", NULL},
    {"1'234'567", "1234567", NULL},
    {"1\u2019234\u2019567", "1234567", NULL},
    {"1 234 567", "1234567", NULL},
    {"1 234", "1234", NULL},
    {"100 200 300", "100200300", "3 groups of digits were read as one"},
    {"101 103", "101103", "2 groups of digits were read as one"},
    {"10 200 300", "10200300", NULL},
    {"100 200 030", "100200030", NULL},
    {"100\u202f200\u202f300", "100200300", NULL},
    {"1\u00a0234\u202f567\u2009890", "1234567890", NULL},
    {"12345 67890  12", "123456789012", NULL},
    {"1,234", "1234", NULL},
    {"-123,456,789", "-123456789", NULL},
    {"1.234.567", "1234567", NULL},
    {"1234\\\n5678\\\r\n90\n", "1234567890", NULL},
    {"-1,2\\\n34,\\\n567", "-1234567", NULL},
    {"1234\n5678\n90\n", "1234567890", "3 lines were read as one"},
    {"  1234 \r\n  5678\r\n", "12345678", "2 lines were read as one"},
    {"-123\n4567\n8", "-12345678", "3 lines"},
    {"-1234\n5678\n9", "-123456789", "3 lines"},
    {"0x12\n3456\n7", "19088743", "3 lines"},
    {"123 456\n789 012\n345 6", "1234567890123456", "3 lines"},
    {"0x12 34 56\n78 9a", "78187493530", "2 lines"},
    {"0xde ad be ef", "3735928559", NULL},
    {"0b1 0 1", "5", NULL},
    {"10_20_30", "102030", NULL},
    {"14159 26535\n89793 238", "141592653589793238", "2 lines"},
    {"1234 5678 9012", "123456789012", "3 groups of digits were read as one"},
    {"\t123\t\n", "123", NULL},
    {"1,234,5\n67,890,\n123", "1234567890123", "3 lines"},
    {"1,234\n,567,\n890;", "1234567890", "3 lines"},
    {"1 234 5\n67 890 \n123", "1234567890123", "3 lines"},
    {"12\\\n,345", "12345", NULL},
    {"123;", "123", NULL},
    {"-1,234 ;\r\n", "-1234", NULL},
    {"123n; # a remark", "123", NULL},
    {"1234\n5678\n;\n", "12345678", "2 lines"},
    {"1234\\\n\n5678\\\r\n \r\n\r\n90\n\n", "1234567890", NULL},
    {"\x1b[1;34m-123\x1b[0m\n\x1b[m", "-123", NULL},
    {"1\x1b[01;31m\x1b[K23\x1b[m\x1b[K4\x1b(B", "1234", NULL},
    {"123,456,\n789,012", "123456789012", "2 lines"},
    {"12 3456", "123456", "2 groups of digits were read as one"},
};

static const struct {
    const char *text, *message;
} refused[] = {
    {"", "line 1, column 1: no number"},
    {"\n# 12\n", "line 3, column 1: no number"},
    {"12\n345\n", "line 2, column 1: ragged lines"},
    {"1234\r\n56\r\n7890\r\n", "line 2, column 1: ragged lines"},
    {"1234\n\n5678", "line 3, column 1: more digits after the end"},
    {"1234\n# next\n5678", "line 3, column 1: more digits after the end"},
    {"12n\n34n\n", "line 2, column 1: more digits after the end"},
    {"123\n-45", "line 2, column 1: a second number"},
    {"0x12\n0x34", "line 2, column 2: 'x' is not a digit in base 16"},
    {"1 234 56", "line 1, column 7: ragged groups"},
    {"12_3_45", "line 1, column 6: ragged groups"},
    {"1,234\n5,678", "line 2, column 1: ragged groups"},
    {"1,23,456", "line 1, column 3: ragged groups"},
    {"1,234,56", "line 1, column 7: ragged groups"},
    {"1234,567", "line 1, column 5: a decimal comma"},
    {"1_234 567", "line 1, column 6: the digits are grouped by two different marks"},
    {"1__2", "line 1, column 3: '_' is out of place"},
    {"123, 456", "line 1, column 4: no digit follows"},
    {"123,\n", "line 1, column 4: no digit follows"},
    {"Result\n123", "line 1, column 1: text ('R') before the number"},
    {"123 km", "line 1, column 5: 'k' is not a digit"},
    {"16#10", "line 1, column 3: '#' is out of place"},
    {"1.5", "line 1, column 2: a decimal point"},
    {"1.234", "line 1, column 2: a decimal point"},
    {"1,234.567", "line 1, column 6: a decimal point"},
    {"1.234.567,890", "line 1, column 10: a decimal comma"},
    {"1,5", "line 1, column 2: a decimal comma"},
    {"0,125", "line 1, column 2: a decimal comma"},
    {"1.23457E+20", "line 1, column 8: scientific notation, as a spreadsheet writes a rounded number"},
    {"1,23457E+20", "line 1, column 8: scientific notation"},
    {"1e20", "line 1, column 2: 'e' is not a decimal digit: write an exponent out"},
    {"\ufeff12ab", "line 1, column 3: 'a' is not a decimal digit: remove any other text, or give --input-base 16"},
    {"0b102", "line 1, column 5: '2' is not a digit in base 2"},
    {"0x", "line 1, column 3: no digit follows the prefix"},
    {"- 5", "line 1, column 2: no digit follows the sign"},
    {"--5", "line 1, column 2: '-' is out of place"},
    {"\u20135", "line 1, column 1: the character U+2013"},
    {"1234\\\n", "line 1, column 5: the input ends after a backslash"},
    {"12\\34", "line 1, column 3: a backslash must end its line"},
    {"1 2\n2 3\n3 5\n4 7\n", "line 1, column 2: this looks like a table"},
    {"# A000040\n1 2\n2 3\n3 5\n4 7\n5 11\n6 13\n", "line 2, column 2: this looks like a table"},
    {"100 541\n101 547\n102 557\n", "line 1, column 4: this looks like a table"},
    {"31 41\n59 26\n", "line 1, column 3: this looks like a table"},
    {"10 20 30", "line 1, column 3: this looks like a list: nobody groups decimal digits in ones or twos"},
    {"5 12", "line 1, column 2: this looks like a list"},
    {"0x1 2 3", "line 1, column 4: this looks like a list"},
    {"10 20\n30", "line 1, column 3: this looks like a table"},
    {"2\n3\n5\n7\n", "line 4, column 1: this looks like a list"},
    {"100\n101\n102\n", "line 3, column 1: this looks like a list"},
    {" 123\n4567", "line 2, column 1: ragged lines"},
    {"123\t456\t789", "line 1, column 4: a tab between digits separates columns"},
    {"12345 \t67890", "line 1, column 6: a tab between digits"},
    {"123   456   789", "line 1, column 4: wide gaps between short groups look like columns"},
    {"100,200\n300,400\n", "line 2, column 1: ragged groups"},
    {"1,234,5\n67,890,\n12", "line 3, column 1: ragged groups"},
    {"1,234,\n,567", "line 2, column 1: ',' is out of place"},
    {"1,234\n,\n567", "line 2, column 1: no digit follows"},
    {"12;34", "line 1, column 4: more digits after the end"},
    {"12;\n34;\n", "line 2, column 1: more digits after the end"},
    {"1,234,;", "line 1, column 6: no digit follows"},
    {"12\x1b[2D34", "line 1, column 3: a terminal's escape sequence: only whole colour codes"},
    {"12\x1b[3", "line 1, column 3: a terminal's escape sequence"},
    {"# \x01\n5", "line 1, column 3: the control character 0x01"},
};

enum { UTF8, UTF16_LE_MARKED, UTF16_BE_MARKED, UTF16_LE, UTF16_BE, ENCODING_COUNT, LONGEST_SAMPLE = 256 };

static size_t put_unit(unsigned char *bytes, uint32_t unit, int encoding)
{
    const int high = encoding == UTF16_LE || encoding == UTF16_LE_MARKED;
    bytes[high] = (unsigned char)(unit >> 8);
    bytes[1 - high] = (unsigned char)unit;
    return 2;
}

static size_t encode(unsigned char *bytes, const char *text, int encoding)
{
    if (encoding == UTF8)
        return (size_t)snprintf((char *)bytes, LONGEST_SAMPLE, "%s", text);
    size_t count = encoding < UTF16_LE ? put_unit(bytes, 0xfeff, encoding) : 0;
    for (uint32_t code = 0; *text != '\0';) {
        text += utf8_decode(&code, (const unsigned char *)text, strlen(text));
        if (code > 0xffff)
            count += put_unit(bytes + count, 0xd7c0 + (code >> 10), encoding);
        count += put_unit(bytes + count, code > 0xffff ? 0xdc00 + (code & 0x3ff) : code, encoding);
    }
    return count;
}

static int pipe_ends[2];

static void read_from_pipe(void)
{
    dup2(pipe_ends[0], STDIN_FILENO);
}

/* Sends the bytes `times` times, or until the command has gone. */
static outcome run_piped(const char *const *words, const void *bytes, size_t count, size_t times)
{
    ck_assert_int_eq(pipe2(pipe_ends, O_CLOEXEC), 0);
    signal(SIGPIPE, SIG_IGN);
    const pid_t child = start(words, read_from_pipe);
    close(pipe_ends[0]);
    while (times > 0 && write(pipe_ends[1], bytes, count) >= 0)
        times--;
    close(pipe_ends[1]);
    return finish(child);
}

/* Odd encodings go through a pipe and even ones through a file, and UTF-8 once more through a pipe. */
static outcome run_sample(const char *text, int way)
{
    unsigned char bytes[LONGEST_SAMPLE];
    const size_t count = encode(bytes, text, way % ENCODING_COUNT);
    if (way % 2 == 1)
        return run_piped(WORDS("mul", "1", "-"), bytes, count, 1);
    write_bytes("n.txt", bytes, count);
    return run(WORDS("mul", "n.txt", "1"));
}

START_TEST(forms_that_are_read)
{
    char line[LONGEST_SAMPLE];
    snprintf(line, sizeof line, "%s\n", accepted[_i].value);
    for (int way = 0; way <= ENCODING_COUNT; way++) {
        const outcome result = run_sample(accepted[_i].text, way);
        if (accepted[_i].note == NULL) {
            assert_prints(result, line);
        } else {
            ck_assert_str_eq(result.out, line);
            assert_holds(result.err, accepted[_i].note);
        }
    }
}
END_TEST

START_TEST(forms_that_are_refused)
{
    for (int way = 0; way < 3; way++) {
        const outcome result = run_sample(refused[_i].text, way);
        assert_refuses(result, 1, refused[_i].message);
        assert_holds(result.err, way % 2 == 1 ? "triprime: standard input: line" : "triprime: n.txt: line");
    }
}
END_TEST

START_TEST(pieces_may_end_anywhere)
{
    for (size_t i = 0; i < COUNT_OF(accepted) * ENCODING_COUNT; i++) {
        unsigned char bytes[LONGEST_SAMPLE];
        const size_t count = encode(bytes, accepted[i / ENCODING_COUNT].text, (int)(i % ENCODING_COUNT));
        number_scanner scanner;
        scanner_init(&scanner, 10);
        for (size_t k = 0; k < count; k++)
            expect(scanner_feed(&scanner, bytes + k, 1), "sample %zu: %s", i, scanner.fault.cause);
        ck_assert(scanner_finish(&scanner));
        tri_int x;
        int64_t value = 0;
        tri_int_init(&x);
        ck_assert_ok(scanner_value(NULL, &x, &scanner));
        ck_assert_ok(tri_int_get_i64(&value, &x));
        ck_assert_int_eq(value, strtoll(accepted[i / ENCODING_COUNT].value, NULL, 10));
        tri_int_clear(&x);
        scanner_clear(&scanner);
    }
}
END_TEST

/* Writes the digits with a mark before each `group` from the end, and a line end after each `width` characters. */
static void check_folded(const char *digits, char mark, size_t group, size_t width)
{
    const size_t count = strlen(digits);
    number_scanner scanner;
    scanner_init(&scanner, 10);
    bool read = true;
    for (size_t i = 0, column = 0; i < count; i++) {
        const char both[] = {digits[i], mark};
        const size_t length = i + 1 < count && (count - i - 1) % group == 0 ? 2 : 1;
        for (size_t k = 0; k < length; k++)
            read = read && scanner_feed(&scanner, both + k, 1) &&
                   (++column % width != 0 || scanner_feed(&scanner, "\n", 1));
    }
    read = read && scanner_finish(&scanner);
    expect(read && scanner.digit_count == count && memcmp(scanner.digits, digits, count) == 0,
           "%s, '%c' every %zu, width %zu: %s", digits, mark, group, width, scanner.fault.cause);
    scanner_clear(&scanner);
}

START_TEST(a_grouped_number_may_be_folded_at_any_width)
{
    static const char digits[] = "3141592653589793238462643383279502884197169399375105820974944592307816406286";
    for (size_t skipped = 0; skipped < 10; skipped++) {
        for (size_t width = 6; width < 100; width++) {
            for (const char *mark = ",. _'"; *mark != '\0'; mark++)
                check_folded(digits + skipped, *mark, 3, width);
            check_folded(digits + skipped, ' ', 5, width);
        }
    }
}
END_TEST

START_TEST(other_encodings)
{
    write_text("n", "# caf\xe9\n12 # \xe9\n");
    assert_prints(run(WORDS("mul", "n", "1")), "12\n");
    write_text("n", "# \xf1\n12");
    assert_prints(run(WORDS("mul", "n", "1")), "12\n");
    write_text("n", "1\240234");
    assert_refuses(run(WORDS("mul", "n", "1")), 1, "column 2: 0xa0 is not valid UTF-8");
    write_bytes("n", (const unsigned char[]){0xff, 0xfe, '1', 0, '2'}, 5);
    assert_refuses(run(WORDS("mul", "n", "1")), 1, "column 2: 0x32 is not valid UTF-16");
    write_bytes("n", (const unsigned char[]){0xff, 0xfe, 0, 0, '1', 0, 0, 0}, 8);
    assert_refuses(run(WORDS("mul", "n", "1")), 1, "not UTF-8 or UTF-16");
}
END_TEST

static const struct {
    char byte;
    const char *cause;
} endless[] = {{'\0', "binary data"},
               {'y', "line 1, column 1"},
               {'\n', "spaces and comments"},
               {'#', "spaces and comments"},
               {'7', "the limit of 2000000 bytes"}};

START_TEST(endless_input_ends)
{
    char block[4096];
    memset(block, endless[_i].byte, sizeof block);
    const outcome result = run_piped(WORDS("mul", "-", "1", "--max-input", "2M"), block, sizeof block, SIZE_MAX);
    assert_refuses(result, 1, endless[_i].cause);
}
END_TEST

START_TEST(an_endless_column_ends)
{
    char block[4096];
    for (size_t i = 0; i < sizeof block; i++)
        block[i] = "1\n"[i % 2];
    assert_refuses(run_piped(WORDS("mul", "-", "1"), block, sizeof block, SIZE_MAX), 1, "limit of 10000000 lines");
}
END_TEST

START_TEST(a_file_past_the_limit)
{
    write_text("n", "12345");
    assert_prints(run(WORDS("mul", "n", "1", "--max-input", "5")), "12345\n");
    assert_refuses(run(WORDS("mul", "n", "1", "--max-input", "4")), 1, "n: longer than the limit of 4 bytes");
}
END_TEST

void add_reader_tests(Suite *suite)
{
    TCase *tcase = command_case(suite, "reader");
    tcase_add_loop_test(tcase, forms_that_are_read, 0, COUNT_OF(accepted));
    tcase_add_loop_test(tcase, forms_that_are_refused, 0, COUNT_OF(refused));
    tcase_add_test(tcase, pieces_may_end_anywhere);
    tcase_add_test(tcase, a_grouped_number_may_be_folded_at_any_width);
    tcase_add_test(tcase, other_encodings);
    tcase_add_loop_test(tcase, endless_input_ends, 0, COUNT_OF(endless));
    tcase_add_test(tcase, an_endless_column_ends);
    tcase_add_test(tcase, a_file_past_the_limit);
}
