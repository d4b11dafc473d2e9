/* Starts the command, and collects what it did. */
#include "run.h"

#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_WORDS = 16, NOT_STARTED = 127 };

/* The command's output goes to this folder, and the test works in a folder inside it. */
static char folder[sizeof BUILD_FOLDER "/scratch-XXXXXX"];
static outcome last;

static void enter_folder(void)
{
    memcpy(folder, BUILD_FOLDER "/scratch-XXXXXX", sizeof folder);
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0 && mkdir("work", 0700) == 0 && chdir("work") == 0);
}

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *walk)
{
    (void)file, (void)kind, (void)walk;
    return remove(path);
}

static void leave_folder(void)
{
    ck_assert(chdir(BUILD_FOLDER) == 0 && nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS) == 0);
}

TCase *command_case(Suite *suite, const char *name)
{
    TCase *tcase = test_case(suite, name);
    tcase_add_checked_fixture(tcase, enter_folder, leave_folder);
    return tcase;
}

void redirect(int fd, const char *path, int flags)
{
    const int opened = open(path, flags, 0600);
    if (opened < 0 || dup2(opened, fd) < 0)
        _exit(NOT_STARTED);
    close(opened);
}

pid_t start(const char *const *words, void (*prepare)(void))
{
    const char *argv[MOST_WORDS + 2] = {BUILD_FOLDER "/triprime"};
    for (size_t i = 0; words[i] != NULL; i++)
        argv[i + 1] = words[i];
    const pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child > 0)
        return child;
    redirect(STDIN_FILENO, "/dev/null", O_RDONLY);
    redirect(STDOUT_FILENO, "../out", O_WRONLY | O_CREAT | O_TRUNC);
    redirect(STDERR_FILENO, "../err", O_WRONLY | O_CREAT | O_TRUNC);
    signal(SIGINT, SIG_DFL); /* a build in the background ignores it */
    signal(SIGPIPE, SIG_DFL);
    if (prepare != NULL)
        prepare();
    execv(argv[0], (char *const *)argv);
    _exit(NOT_STARTED);
}

outcome finish(pid_t child)
{
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    free(last.out);
    free(last.err);
    last = (outcome){WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), read_text("../out"),
                     read_text("../err")};
    return last;
}

outcome run(const char *const *words)
{
    return finish(start(words, NULL));
}

void assert_holds(const char *text, const char *part)
{
    ck_assert_msg(strstr(text, part) != NULL, "no '%s' in: %.1000s", part, text);
}

void assert_prints(outcome result, const char *out)
{
    ck_assert_str_eq(result.err, "");
    ck_assert_int_eq(result.status, 0);
    ck_assert_msg(strcmp(result.out, out) == 0, "printed '%.200s', not '%.200s'", result.out, out);
}

void assert_refuses(outcome result, int status, const char *part)
{
    assert_holds(result.err, part);
    ck_assert_int_eq(result.status, status);
    ck_assert_str_eq(result.out, "");
    ck_assert_str_eq(strchr(result.err, '\n'), "\n");
}

void write_bytes(const char *path, const void *bytes, size_t count)
{
    FILE *file = fopen(path, "wb");
    ck_assert(file != NULL && fwrite(bytes, 1, count, file) == count && fclose(file) == 0);
}

void write_text(const char *path, const char *text)
{
    write_bytes(path, text, strlen(text));
}

char *read_text(const char *path)
{
    struct stat about;
    ck_assert_msg(stat(path, &about) == 0, "there is no %s", path);
    const size_t size = (size_t)about.st_size;
    char *text = calloc(size + 1, 1);
    FILE *file = fopen(path, "rb");
    ck_assert(text != NULL && file != NULL && fread(text, 1, size, file) == size && fclose(file) == 0);
    return text;
}

void assert_file(const char *path, const char *text)
{
    char *found = read_text(path);
    ck_assert_msg(strcmp(found, text) == 0, "%s holds '%.200s', not '%.200s'", path, found, text);
    free(found);
}

int count_files(void)
{
    DIR *listing = opendir(".");
    ck_assert_ptr_nonnull(listing);
    int count = 0;
    while (readdir(listing) != NULL)
        count++;
    closedir(listing);
    return count - 2;
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("tools");
    add_usage_tests(suite);
    add_calc_tests(suite);
    add_expression_tests(suite);
    add_mul_tests(suite);
    add_budget_tests(suite);
    add_reader_tests(suite);
    add_output_tests(suite);
    add_pi_tests(suite);
    add_checkpoint_tests(suite);
    add_primes_tests(suite);
    add_terminal_tests(suite);
    return suite;
}
