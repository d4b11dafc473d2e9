/* Pi on disk, and runs that are killed and resumed. The digits are compared with those of a run in memory. */
#include "../run.h"

#include "../../../tools/triprime/pi/checkpoint/ledger.h"
#include "../../../tools/triprime/pi/pi.h"
#include "../../../tools/triprime/pi/series/terms.h"

#include <fcntl.h>
#include <glob.h>
#include <gmp.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define ON_DISK(...) WORDS("pi", "--scratch=.", "--checkpoint=0", __VA_ARGS__)

/* The value of the job that most tests run, and a part of its text. */
#define VALUE_FILE "triprime-pi-8000-10-1.0-37"
#define TEXT_FILE "triprime-pi-8000-10-1.40-40"

static char *in_memory(const char *digits)
{
    static char *text;
    free(text);
    text = strdup(run(WORDS("pi", digits)).out);
    return text;
}

static void assert_digits(outcome result, const char *digits, const char *message)
{
    ck_assert_msg(result.status == 0, "status %d: %s", result.status, result.err);
    ck_assert(strcmp(result.out, digits) == 0);
    assert_holds(result.err, message);
}

/* A run that cannot write its digits leaves the value and the text. */
static void leave_checkpoints(const char *digits)
{
    assert_refuses(run(ON_DISK(digits, "-o", "/dev/full")), 1, "No space");
}

static size_t size_of(const char *path)
{
    struct stat file;
    ck_assert_msg(stat(path, &file) == 0, "there is no %s", path);
    return (size_t)file.st_size;
}

static void copy_file(const char *to, const char *from)
{
    char *bytes = read_text(from);
    write_bytes(to, bytes, size_of(from));
    free(bytes);
}

static void assert_same_bytes(const char *path, const char *other)
{
    char *found = read_text(path), *expected = read_text(other);
    ck_assert(size_of(path) == size_of(other) && memcmp(found, expected, size_of(path)) == 0);
    free(found);
    free(expected);
}

static void flip_bits(const char *path, size_t place, unsigned bits)
{
    char *bytes = read_text(path);
    bytes[place] = (char)((unsigned char)bytes[place] ^ bits);
    write_bytes(path, bytes, size_of(path));
    free(bytes);
}

/* ---- The digits ---- */

/* With two guard digits, one of the parts of the text often leaves a digit in doubt. */
START_TEST(parts_give_the_same_digits)
{
    tri_ctx *ctx = test_context(0);
    for (unsigned i = 0; i < 150; i++) {
        const unsigned base = i % 2 == 0 ? 10 : 2 + (unsigned)test_random_below(35);
        pi_request request = {i < 40 ? i / 2 : test_random_below(i < 140 ? 2000 : 30000), base, 2, .verify = true};
        pi_result expected, found;
        ledger checkpoints;
        ck_assert_ok(tri_ctx_set_threads(ctx, 1 + i % 3));
        ck_assert_ok(pi_compute(ctx, &expected, &request));
        ck_assert(ledger_open(&checkpoints, ".", (job_identity){request.digits, base, 2}, 1e9, true));
        request.ledger = &checkpoints;
        ck_assert_ok(pi_compute(ctx, &found, &request));
        ledger_close(&checkpoints, false);
        expect(strcmp(found.text, expected.text) == 0, "%d digits in base %u", (int)request.digits, base);
        pi_result_free(&expected);
        pi_result_free(&found);
    }
    tri_ctx_free(ctx);
}
END_TEST

/* Six nines follow digit 761. */
START_TEST(a_second_attempt_resumes)
{
    const char *digits = in_memory("761");
    tri_ctx *ctx = test_context(0);
    ledger checkpoints;
    for (int round = 0; round < 2; round++) {
        pi_result result;
        ck_assert(ledger_open(&checkpoints, ".", (job_identity){761, 10, 6}, 0, false));
        ck_assert_ok(pi_compute(ctx, &result, &(pi_request){761, 10, 6, .ledger = &checkpoints}));
        ck_assert(result.attempts == 2 && strncmp(result.text, digits, 763) == 0);
        ck_assert((checkpoints.store.written == 0) == (round == 1));
        pi_result_free(&result);
        ledger_close(&checkpoints, round == 0);
    }
    ck_assert_int_eq(count_files(), 0);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(the_hash_is_the_digits_residue)
{
    char *digits = in_memory("8000"), expected[48];
    digits[1] = '3';
    mpz_t x;
    ck_assert_int_eq(mpz_init_set_str(x, digits + 1, 10), 0);
    snprintf(expected, sizeof expected, "Dec Hash: %lu ", mpz_fdiv_ui(x, (1UL << 61) - 1));
    mpz_clear(x);
    assert_holds(run(WORDS("pi", "8000", "--verify")).err, expected);
    assert_holds(run(ON_DISK("8000", "--verify")).err, expected);
}
END_TEST

/* A sanitizer's own memory would pass the limit. */
#ifndef TRI_SANITIZED
static void limit_data(void)
{
    setrlimit(RLIMIT_DATA, &(struct rlimit){43000000, 43000000});
}

START_TEST(a_byte_a_digit_is_enough)
{
    const char *digits = in_memory("3M");
    assert_digits(
        finish(start(WORDS("pi", "3M", "--memory=3M", "--scratch=.", "--verify", "--threads=64"), limit_data)), digits,
        "every product passed");
    ck_assert_int_eq(count_files(), 0);
}
END_TEST
#endif

START_TEST(shortages_are_refused)
{
    assert_refuses(run(WORDS("pi", "100M", "--memory=100M")), 1, "--scratch DIR");
    const outcome result = run(WORDS("pi", "100G", "--memory=1M", "--scratch=."));
    assert_refuses(result, 1, strstr(result.err, "of disk") != NULL ? "are free in ." : "of memory");
    assert_refuses(run(WORDS("pi", "1e15", "--scratch=.")), 1, "past the limit");
    assert_refuses(run(WORDS("pi", "100", "--scratch=missing")), 1, "missing: No such");
    assert_refuses(run(WORDS("pi", "100", "--checkpoint=5")), 2, "needs --scratch");
    assert_refuses(run(WORDS("pi", "100", "--scratch=.", "--checkpoint=-1")), 2, "--checkpoint");
    ck_assert_int_eq(count_files(), 0);
}
END_TEST

/* ---- Kills ---- */

static int watch_checkpoints(void)
{
    const int watch = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    ck_assert_int_ge(inotify_add_watch(watch, ".", IN_MOVED_TO), 0);
    return watch;
}

/* How many files have got their names since the last call. */
static unsigned new_checkpoints(int watch)
{
    _Alignas(struct inotify_event) char events[4096];
    unsigned count = 0;
    for (ssize_t bytes; (bytes = read(watch, events, sizeof events)) > 0;) {
        for (const char *at = events; at < events + bytes; count++)
            at += sizeof(struct inotify_event) + ((const struct inotify_event *)(const void *)at)->len;
    }
    return count;
}

/* Waits for so many, unless the child ends first, and returns how many came. */
static unsigned await_checkpoints(int watch, pid_t child, unsigned wanted)
{
    unsigned count = 0;
    siginfo_t ended = {0};
    while (count < wanted && waitid(P_PID, (id_t)child, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
           ended.si_pid == 0) {
        poll(&(struct pollfd){.fd = watch, .events = POLLIN}, 1, 10);
        count += new_checkpoints(watch);
    }
    return count;
}

static void choose_backend(void)
{
    unsigned count = 1;
    while (tri_backend_name(count) != NULL)
        count++;
    setenv("TRIPRIME_BACKEND", tri_backend_name((unsigned)test_random_below(count)), 1);
}

/* All the runs together must write no more checkpoints than one that is left alone: no saved step is done again. The
 * longer series loses its common factor. */
START_TEST(killed_runs_resume)
{
    const char *count = _i == 0 ? "60k" : "3.8M", *digits = in_memory(count);
    const unsigned steps = _i == 0 ? 75 : 107;
    const int watch = watch_checkpoints();
    unsigned written = 0;
    outcome result = {.status = -SIGKILL};
    while (result.status == -SIGKILL && written < steps) {
        const char threads[] = {(char)('1' + test_random_below(3)), '\0'};
        if (_i == 0)
            choose_backend();
        const bool resumes = written > 0;
        const pid_t child = start(ON_DISK(count, "--memory=8M", "--verify", "--threads", threads), NULL);
        written += await_checkpoints(watch, child, 1 + (unsigned)test_random_below(steps / 8));
        usleep((useconds_t)test_random_below(1000));
        if (written < steps - 10)
            kill(child, SIGKILL);
        result = finish(child);
        written += new_checkpoints(watch);
        ck_assert_msg((strstr(result.err, "resuming") != NULL) == resumes && strstr(result.err, "damaged") == NULL,
                      "after %u checkpoints: %s", written, result.err);
    }
    if (result.status == 0)
        assert_digits(result, digits, "every product passed");
    else
        ck_assert_int_eq(result.status, -SIGKILL); /* so late that its work was done */
    ck_assert_uint_eq(written, steps);
    ck_assert(result.status != 0 || count_files() == 0);
    close(watch);
}
END_TEST

START_TEST(checkpoints_wait_for_their_time)
{
    const char *digits = in_memory("8000");
    const int watch = watch_checkpoints();
    assert_prints(run(WORDS("pi", "8000", "--scratch=.")), digits);
    ck_assert_uint_eq(new_checkpoints(watch), 0);
    close(watch);
}
END_TEST

/* Checkpoints show that the run has started its work. */
START_TEST(an_interrupted_run_leaves_no_lock)
{
    const int watch = watch_checkpoints();
    const pid_t child = start(ON_DISK("10M"), NULL);
    ck_assert_uint_gt(await_checkpoints(watch, child, 1), 0);
    kill(child, SIGINT);
    ck_assert_int_eq(finish(child).status, -SIGINT);
    ck_assert(count_files() > 0 && access("triprime-pi-10000000-10-1.lock", F_OK) != 0);
    close(watch);
}
END_TEST

static void limit_file_size(void)
{
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){8100, 8100});
}

START_TEST(a_failed_checkpoint_spares_the_last)
{
    const char *digits = in_memory("8000");
    assert_refuses(finish(start(ON_DISK("8000"), limit_file_size)), 1, "File too large");
    assert_digits(run(ON_DISK("8000")), digits, "resuming");
    ck_assert_int_eq(count_files(), 0);
}
END_TEST

/* ---- Files that are not as they were left ---- */

START_TEST(damage_is_reported_and_redone)
{
    enum { VERSION_END = 16 };
    const char *digits = in_memory("8000"), *path = _i % 2 == 0 ? VALUE_FILE : TEXT_FILE;
    leave_checkpoints("8000");
    const size_t size = size_of(path);
    const size_t places[] = {test_random_below(8), VERSION_END + test_random_below(112),
                             128 + test_random_below(size - 136), size - 1};
    const size_t lengths[] = {0, test_random_below(size), size + 1};
    if (_i / 2 < 4)
        flip_bits(path, places[_i / 2], 1U << test_random_below(8));
    else
        ck_assert_int_eq(truncate(path, (off_t)lengths[_i / 2 - 4]), 0);
    const int watch = watch_checkpoints();
    const outcome result = run(ON_DISK("8000"));
    assert_digits(result, digits, "is damaged");
    assert_holds(result.err, path);
    ck_assert_uint_eq(new_checkpoints(watch), _i % 2 == 0 ? 11 : 3);
    ck_assert_int_eq(count_files(), 0);
    close(watch);
}
END_TEST

START_TEST(foreign_files_are_named_and_left)
{
    static const char *const messages[] = {VALUE_FILE " is in a newer format", VALUE_FILE " is from another job",
                                           "triprime-pi-8001-10-1.0-37 is from another job"};
    const char *digits = in_memory("8000"), *path = _i < 2 ? VALUE_FILE : "triprime-pi-8001-10-1.0-37";
    leave_checkpoints(_i == 0 ? "8000" : "8001");
    if (_i == 0)
        flip_bits(VALUE_FILE, 8, 3);
    if (_i == 1)
        ck_assert_int_eq(rename("triprime-pi-8001-10-1.0-37", VALUE_FILE), 0);
    write_text("triprime-pi-notes", "mine");
    copy_file("../copy", path);
    const int files = count_files();
    assert_digits(run(ON_DISK("8000")), digits, messages[_i]);
    assert_same_bytes(path, "../copy");
    ck_assert_int_eq(count_files(), files);
}
END_TEST

START_TEST(unchecked_work_is_not_called_checked)
{
    const char *digits = in_memory("8000");
    leave_checkpoints("8000");
    assert_digits(run(ON_DISK("8000", "--verify")), digits, "every product since the checkpoint passed");
}
END_TEST

/* A value that was already wrong when it was saved would otherwise fail every later run. */
START_TEST(checkpoints_that_fail_verification_go)
{
    store files;
    tri_int x;
    tri_int_init(&x);
    ck_assert_ok(tri_int_set_u64(NULL, &x, 355));
    ck_assert_ok(tri_int_pow(NULL, &x, &x, 3200));
    ck_assert(store_open(&files, ".", (job_identity){8000, 10, PI_GUARD_DIGITS}));
    ck_assert(store_save(&files, &(record){{0, STEP_VALUE, 0}, .numbers = {&x}}));
    store_close(&files);
    tri_int_clear(&x);
    const outcome result = run(ON_DISK("8000", "--verify"));
    ck_assert_int_eq(result.status, 1);
    assert_holds(result.err, "verification failed");
    ck_assert_int_eq(count_files(), 0);
}
END_TEST

/* The first run holds its checkpoints while it waits for its output to be read. */
START_TEST(two_runs_share_a_folder)
{
    const char *digits = in_memory("200k");
    ck_assert_int_eq(mkfifo("../pipe", 0600), 0);
    const int pipe = open("../pipe", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    const pid_t first = start(ON_DISK("200k", "-o", "../pipe"), NULL);
    ck_assert_int_eq(poll(&(struct pollfd){.fd = pipe, .events = POLLIN}, 1, -1), 1);
    const int files = count_files();
    assert_digits(run(ON_DISK("200k")), digits, "another run");
    ck_assert_int_eq(count_files(), files);
    kill(first, SIGKILL);
    ck_assert_int_eq(finish(first).status, -SIGKILL);
    assert_digits(run(ON_DISK("200k")), digits, "resuming");
    ck_assert_int_eq(count_files(), 0);
    close(pipe);
}
END_TEST

/* ---- The format ---- */

/* Each file is from version 1, and is the only one that its run finds. */
START_TEST(stored_samples_are_read)
{
    const char *digits = in_memory("8000");
    glob_t samples;
    ck_assert(glob(SAMPLE_FOLDER "/*", 0, NULL, &samples) == 0 && samples.gl_pathc == 12);
    for (size_t i = 0; i < samples.gl_pathc; i++) {
        copy_file(strrchr(samples.gl_pathv[i], '/') + 1, samples.gl_pathv[i]);
        const outcome result = run(WORDS("pi", "8000", "--scratch=.", "--verify"));
        assert_digits(result, digits, "resuming");
        ck_assert(strstr(result.err, "damaged") == NULL && count_files() == 0);
    }
    globfree(&samples);
}
END_TEST

/* Version 1 fixes these for long series too, which no small sample can show. */
START_TEST(chunks_keep_their_lengths)
{
    ck_assert_uint_eq(series_of(200000, MOST_CHUNKS, 0).chunk_terms, 6250);
    ck_assert_uint_eq(series_of(300001, MOST_CHUNKS, 0).chunk_terms, 9376);
    ck_assert_uint_eq(series_of(352571000, MOST_CHUNKS, 0).chunk_terms, 11018240);
}
END_TEST

void add_checkpoint_tests(Suite *suite)
{
    TCase *tcase = command_case(suite, "checkpoints");
    tcase_add_test(tcase, parts_give_the_same_digits);
    tcase_add_test(tcase, a_second_attempt_resumes);
    tcase_add_test(tcase, the_hash_is_the_digits_residue);
    tcase_add_test(tcase, shortages_are_refused);
    tcase_add_test(tcase, checkpoints_wait_for_their_time);
    tcase_add_test(tcase, an_interrupted_run_leaves_no_lock);
    tcase_add_test(tcase, a_failed_checkpoint_spares_the_last);
    tcase_add_loop_test(tcase, damage_is_reported_and_redone, 0, 14);
    tcase_add_loop_test(tcase, foreign_files_are_named_and_left, 0, 3);
    tcase_add_test(tcase, unchecked_work_is_not_called_checked);
    tcase_add_test(tcase, checkpoints_that_fail_verification_go);
    tcase_add_test(tcase, two_runs_share_a_folder);
    tcase_add_test(tcase, stored_samples_are_read);
    tcase_add_test(tcase, chunks_keep_their_lengths);
#ifdef TRI_SANITIZED
    tcase_add_test(tcase, killed_runs_resume);
#else
    tcase_add_loop_test(tcase, killed_runs_resume, 0, 2);
    tcase_add_test(tcase, a_byte_a_digit_is_enough);
#endif
}
