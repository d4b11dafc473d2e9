/* mul and calc under --memory and --scratch, and mul --raw. */
#include "run.h"

#include <stdio.h>

#include <fcntl.h>
#include <gmp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

/* Far less than the 40 MB that the manual allows beside --memory, so that short numbers show what is not counted. */
enum { SLACK_BYTES = 1500000 };

enum { TMPFS_TYPE = 0x01021994 }; /* from statfs(2) */

static rlim_t data_limit, size_limit = RLIM_INFINITY;

static void confine(void)
{
#ifndef TRI_SANITIZED /* a sanitizer's own memory would pass the limit */
    setrlimit(RLIMIT_DATA, &(struct rlimit){data_limit, data_limit});
#endif
    if (size_limit != RLIM_INFINITY)
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){size_limit, size_limit});
    if (access("input", R_OK) == 0)
        redirect(STDIN_FILENO, "input", O_RDONLY);
}

static bool is_tmpfs(const char *folder)
{
    struct statfs about;
    return statfs(folder, &about) == 0 && about.f_type == TMPFS_TYPE;
}

/* `memory` is that of the command's --memory. The test's folder may be one to warn of. */
static outcome run_within(size_t memory, const char *const *words)
{
    data_limit = memory + SLACK_BYTES;
    outcome result = finish(start(words, confine));
    if (is_tmpfs(".") && strstr(result.err, "(tmpfs)") != NULL)
        result.err = strchr(result.err, '\n') + 1;
    return result;
}

static void save_raw(mpz_t x, const char *path, size_t count)
{
    tri_limb *limbs = calloc(count / sizeof *limbs + 1, sizeof *limbs);
    ck_assert_ptr_nonnull(limbs);
    test_fill(limbs, count / sizeof *limbs + 1, FILL_RANDOM);
    write_bytes(path, limbs, count);
    mpz_import(x, count, -1, 1, 0, 0, limbs);
    free(limbs);
}

static void assert_raw(const char *path, const mpz_t x)
{
    size_t count = 0;
    struct stat file;
    char *expected = mpz_export(NULL, &count, -1, 1, 0, 0, x), *found = read_text(path);
    ck_assert(stat(path, &file) == 0 && (size_t)file.st_size == count);
    ck_assert(count == 0 || memcmp(found, expected, count) == 0);
    free(expected);
    free(found);
}

START_TEST(raw_numbers_have_any_length)
{
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    for (size_t count = 0; count < 18; count++) {
        save_raw(a, "a", count);
        save_raw(b, "input", 1 + test_random_below(70000));
        mpz_mul(a, a, b);
        assert_prints(run_within(1000000, WORDS("mul", "--raw", "a", "-", "-o", "c", "--threads", "1")), "");
        assert_raw("c", a);
    }
    write_bytes("a", "\x03\0\0\0\0\0\0\0\0", 9);
    write_text("b", "\x11\x16");
    assert_prints(run(WORDS("mul", "--raw", "a", "b")), "3B");
    assert_refuses(run(WORDS("mul", "--raw", "a", "b", "--hex")), 2, "no base");
    assert_refuses(run(WORDS("mul", "--raw", "a", "7")), 1, "7: No such file");
    mpz_clears(a, b, NULL);
}
END_TEST

START_TEST(raw_operands_and_results_pass_the_memory)
{
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    save_raw(a, "a", 2700001);
    save_raw(b, "b", 900003);
    mpz_mul(a, a, b);
    assert_prints(run_within(1000000, WORDS("mul", "--raw", "a", "b", "-o", "c", "--memory", "1M", "--scratch", ".")),
                  "");
    assert_raw("c", a);
    ck_assert_int_eq(count_files(), 3);
    assert_prints(run_within(11000000, WORDS("mul", "--raw", "a", "b", "-o", "c", "--memory", "11M")), "");
    assert_raw("c", a);
    assert_refuses(run_within(7000000, WORDS("mul", "--raw", "a", "b", "--memory", "7M")), 1, "--scratch DIR");
    size_limit = 3000000;
    outcome result = run_within(1000000, WORDS("mul", "--raw", "a", "b", "--memory", "1M", "--scratch", "."));
    size_limit = RLIM_INFINITY;
    assert_refuses(result, 1, "scratch folder .: File too large");
    mpz_clears(a, b, NULL);
}
END_TEST

#ifndef TRI_SANITIZED
/* It passes the 256 MB at which text, or a device, is cut off. Its zeros are all leading ones. */
START_TEST(a_raw_pipe_has_any_length)
{
    static char piece[1 << 20];
    write_text("b", "\x11\x16");
    ck_assert_int_eq(mkfifo("a", 0600), 0);
    const pid_t child = start(WORDS("mul", "--raw", "a", "b", "--memory", "2G"), NULL);
    const int fd = open("a", O_WRONLY);
    for (int i = 0; i < 245; i++) {
        piece[0] = i == 0 ? 3 : 0;
        ck_assert(write(fd, piece, sizeof piece) == sizeof piece);
    }
    close(fd);
    assert_prints(finish(child), "3B");
}
END_TEST
#endif

/* `count` times the digit, and then the ending; to free with free. */
static char *repeated(char digit, size_t count, const char *ending)
{
    char *text = malloc(count + strlen(ending) + 1);
    ck_assert_ptr_nonnull(text);
    memset(text, digit, count);
    memcpy(text + count, ending, strlen(ending) + 1);
    return text;
}

/* 99...9 squared is 99...98 00...01. */
START_TEST(text_passes_the_memory)
{
    enum { DIGITS = 1500000 };
    char *nines = repeated('9', DIGITS, "\n"), *square = repeated('0', 2 * (size_t)DIGITS - 1, "1\n");
    memset(square, '9', DIGITS - 1);
    square[DIGITS - 1] = '8';
    write_text("a", nines);
    write_text("input", nines);
    assert_prints(run_within(1000000, WORDS("mul", "a", "-", "--memory", "1M", "--scratch", ".", "--check")), square);
    assert_prints(run_within(1000000, WORDS("calc", "sqrt(@a^2 + 5)^3 / @a", "--memory", "1M", "--scratch", ".")),
                  square);
    ck_assert_int_eq(count_files(), 2);

    /* With no folder, what the estimate lets pass must then fit. */
    assert_refuses(run_within(10000000, WORDS("mul", "a", "a", "--memory", "10M")), 1,
                   "needs at least 10.2 MB of memory");
    assert_prints(run_within(10300000, WORDS("mul", "a", "a", "--memory", "10.3M", "--threads", "1")), square);
    free(nines);
    free(square);
}
END_TEST

/* Each of these would take hours, if the disk had room. */
START_TEST(a_shortage_is_refused_at_once)
{
    write_text("a", "");
    ck_assert_int_eq(truncate("a", 30000000000), 0);
    assert_refuses(run(WORDS("mul", "--raw", "a", "a", "--memory", "100M")), 1, "--scratch DIR lets it use a disk");
    assert_refuses(run(WORDS("calc", "3^10^10 % 7", "--memory", "100M")), 1, "--scratch DIR lets it use a disk");
    struct statfs disk;
    ck_assert_int_eq(statfs(".", &disk), 0);
    const char *part = (double)disk.f_bavail * (double)disk.f_bsize < 2.5e11 ? "of disk" : "needs";
    assert_refuses(run_within(1000000, WORDS("mul", "--raw", "a", "a", "--memory", "1M", "--scratch", ".")), 1, part);
    assert_refuses(run_within(1000000, WORDS("calc", "3^(3*10^11) % 7", "--memory", "1M", "--scratch", ".")), 1, part);
    assert_refuses(run(WORDS("calc", "1", "--scratch", "none")), 1, "scratch folder none: No such file");
    assert_refuses(run(WORDS("calc", "1", "--memory", "5")), 2, "--memory");

    /* Reading either operand would find its fault. */
    char *digits = repeated('7', 5000000, "x");
    write_text("a", digits);
    assert_refuses(run(WORDS("mul", "a", "./a", "--memory", "15M")), 1, "a product of about");
    memset(digits, '0', 5000000 - 1);
    digits[5000000] = '\0';
    write_text("a", digits);
    assert_prints(run(WORDS("mul", "a", "./a", "--memory", "15M")), "49\n");
    free(digits);
}
END_TEST

/* Each power fits alone. */
START_TEST(waiting_values_count_too)
{
    assert_refuses(run(WORDS("calc", "bits(2^(8*10^9) - bits(3^(2*10^9)))", "--memory", "1.1G")), 1,
                   "needs at least 1.4 GB of memory");
}
END_TEST

/* In base 2 the text and its file each take 8 bytes for one of the number. */
START_TEST(the_output_file_counts_too)
{
    struct statfs disk;
    ck_assert_int_eq(statfs(".", &disk), 0);
    const double room = (double)disk.f_bavail * (double)disk.f_bsize, bits = 0.65 * room;
    char text[40];
    snprintf(text, sizeof text, "1 << %.0f", bits);
    size_limit = 1000000; /* so a run that is let through fails at once, and for another cause */
    const outcome result =
        run_within(100000000, WORDS("calc", text, "--base", "2", "--memory", "100M", "--scratch", ".", "-o", "c"));
    size_limit = RLIM_INFINITY;
    assert_refuses(result, 1, bits < 0x1p40 ? "of disk" : "the limit is");
}
END_TEST

START_TEST(an_expression_counts_too)
{
    char *text = repeated('1', 9000000, " % 10");
    write_text("input", text);
    assert_refuses(run_within(10000000, WORDS("calc", "-", "--memory", "1M", "--scratch", ".")), 1, "as @FILE");
    for (size_t i = 1; i < 1000000; i += 2)
        text[i] = '+';
    write_bytes("input", text, 1000000 - 1);
    assert_refuses(run_within(10000000, WORDS("calc", "-", "--memory", "1M", "--scratch", ".")), 1, "half of --memory");
    write_bytes("input", text, 20000 - 1);
    assert_prints(run_within(10000000, WORDS("calc", "-", "--memory", "1M", "--scratch", ".")), "10000\n");
    free(text);
}
END_TEST

START_TEST(a_folder_in_memory_is_warned_of)
{
    const outcome result = run(WORDS("mul", "6", "7", "--scratch", is_tmpfs("/dev/shm") ? "/dev/shm" : "."));
    ck_assert_str_eq(result.out, "42\n");
    ck_assert_int_eq(strstr(result.err, "is itself in memory") != NULL, is_tmpfs("/dev/shm") || is_tmpfs("."));
}
END_TEST

/* The command waits for its second operand, with the first in a file mapping. */
START_TEST(a_failed_mapping_is_an_error)
{
    mpz_t a;
    mpz_init(a);
    save_raw(a, "a", 2000000);
    ck_assert_int_eq(mkfifo("b", 0600), 0);
    const pid_t child = start(WORDS("mul", "--raw", "a", "b", "-o", "c", "--memory", "1M", "--scratch", "."), NULL);
    const int fd = open("b", O_WRONLY);
    ck_assert(fd >= 0 && kill(child, SIGBUS) == 0);
    const outcome result = finish(child);
    close(fd);
    ck_assert_int_eq(result.status, 1);
    assert_holds(result.err, "scratch folder: the device has failed");
    ck_assert_int_eq(count_files(), 2);
    mpz_clear(a);
}
END_TEST

void add_budget_tests(Suite *suite)
{
    TCase *tcase = command_case(suite, "budget");
    tcase_add_test(tcase, raw_numbers_have_any_length);
    tcase_add_test(tcase, raw_operands_and_results_pass_the_memory);
#ifndef TRI_SANITIZED /* a sanitizer would take gigabytes to watch so many bytes */
    tcase_add_test(tcase, a_raw_pipe_has_any_length);
#endif
    tcase_add_test(tcase, text_passes_the_memory);
    tcase_add_test(tcase, a_shortage_is_refused_at_once);
    tcase_add_test(tcase, waiting_values_count_too);
    tcase_add_test(tcase, the_output_file_counts_too);
    tcase_add_test(tcase, an_expression_counts_too);
    tcase_add_test(tcase, a_folder_in_memory_is_warned_of);
    tcase_add_test(tcase, a_failed_mapping_is_an_error);
}
