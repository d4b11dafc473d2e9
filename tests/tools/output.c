/* Results reach their file whole, or leave it as it was. */
#include "run.h"

#include "../../tools/cli/output/output.h"

#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static mode_t mode_of(const char *path)
{
    struct stat file;
    ck_assert_int_eq(lstat(path, &file), 0);
    return file.st_mode;
}

START_TEST(permissions_are_kept)
{
    umask(027);
    assert_prints(run(WORDS("mul", "6", "7", "-o", "r")), "");
    ck_assert_uint_eq(mode_of("r") & 0777, 0640);
    ck_assert_int_eq(chmod("r", 0604), 0);
    assert_prints(run(WORDS("mul", "2", "3", "-or")), "");
    ck_assert_uint_eq(mode_of("r") & 0777, 0604);
    assert_file("r", "6\n");
    ck_assert_int_eq(count_files(), 1);
}
END_TEST

START_TEST(the_file_may_be_an_input)
{
    write_text("a", "12");
    assert_prints(run(WORDS("mul", "a", "a", "-o", "a")), "");
    assert_refuses(run(WORDS("mul", "a", "1.5", "-o", "a")), 1, "decimal point");
    assert_file("a", "144\n");
    ck_assert_int_eq(count_files(), 1);
}
END_TEST

START_TEST(links_are_followed)
{
    ck_assert(mkdir("d", 0700) == 0 && symlink("r", "d/near") == 0 && symlink("d/near", "far") == 0);
    assert_prints(run(WORDS("mul", "6", "7", "-o", "far")), "");
    assert_prints(run(WORDS("mul", "far", "2", "-o", "far")), "");
    ck_assert(S_ISLNK(mode_of("far")) && S_ISLNK(mode_of("d/near")));
    assert_file("d/r", "84\n");
    ck_assert_int_eq(symlink("loop", "loop"), 0);
    assert_refuses(run(WORDS("mul", "6", "7", "-o", "loop")), 1, "loop: Too many levels");
}
END_TEST

/* The operand is missing too: the path is refused before that is found. */
START_TEST(a_bad_path_is_refused_first)
{
    ck_assert_int_eq(mkdir("d", 0700), 0);
    write_text("f", "old");
    assert_refuses(run(WORDS("mul", "x", "7", "-o", "d")), 1, "d: Is a directory");
    assert_refuses(run(WORDS("mul", "x", "7", "-o", "none/r")), 1, "none/r: cannot create");
    assert_refuses(run(WORDS("mul", "x", "7", "-o", "none/")), 1, "none/: cannot create");
    assert_refuses(run(WORDS("mul", "x", "7", "-o", "f/r")), 1, "f/r: Not a directory");
    assert_refuses(run(WORDS("pi", "30M", "-o", "none/r")), 1, "none/r: cannot create");
    ck_assert_int_eq(count_files(), 2);
}
END_TEST

static void limit_file_size(void)
{
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){500, 500});
}

static void write_to_full_device(void)
{
    redirect(STDOUT_FILENO, "/dev/full", O_WRONLY);
}

static void close_output(void)
{
    close(STDOUT_FILENO);
}

START_TEST(a_failed_write_loses_nothing)
{
    write_text("r", "old");
    assert_refuses(finish(start(WORDS("pi", "1000", "-o", "r"), limit_file_size)), 1, "r: File too large");
    char digits[600] = "";
    memset(digits, '7', sizeof digits - 1);
    assert_refuses(finish(start(WORDS("mul", digits, "1", "-o", "r"), limit_file_size)), 1, "r: File too large");
    assert_file("r", "old");
    ck_assert_int_eq(count_files(), 1);
    assert_refuses(finish(start(WORDS("mul", "6", "7"), write_to_full_device)), 1, "standard output: No space");
    assert_refuses(finish(start(WORDS("info"), write_to_full_device)), 1, "standard output: No space");
    assert_refuses(finish(start(WORDS("mul", "6", "7"), close_output)), 1, "standard output: Bad file");
}
END_TEST

static void write_to_closed_pipe(void)
{
    int ends[2];
    if (pipe(ends) == 0 && close(ends[0]) == 0)
        dup2(ends[1], STDOUT_FILENO);
}

static void ignore_closed_pipe(void)
{
    write_to_closed_pipe();
    signal(SIGPIPE, SIG_IGN);
}

START_TEST(a_closed_pipe_ends_it_as_usual)
{
    const outcome result = finish(start(WORDS("pi", "10"), write_to_closed_pipe));
    ck_assert_int_eq(result.status, -SIGPIPE);
    ck_assert_str_eq(result.err, "");
    assert_refuses(finish(start(WORDS("pi", "10"), ignore_closed_pipe)), 1, "Broken pipe");
}
END_TEST

START_TEST(a_pipe_is_written_directly)
{
    ck_assert_int_eq(mkfifo("p", 0600), 0);
    const int fd = open("p", O_RDONLY | O_NONBLOCK);
    assert_prints(run(WORDS("mul", "6", "7", "-o", "p")), "");
    char text[8] = "";
    ck_assert_int_eq(read(fd, text, sizeof text - 1), 3);
    ck_assert_str_eq(text, "42\n");
    ck_assert(S_ISFIFO(mode_of("p")));
    close(fd);
}
END_TEST

static void append_to_log(void)
{
    redirect(STDOUT_FILENO, "log", O_WRONLY | O_APPEND);
}

START_TEST(a_descriptor_keeps_its_file)
{
    write_text("log", "earlier\n");
    ck_assert_int_eq(symlink("/dev/fd/1", "stdout"), 0);
    assert_prints(finish(start(WORDS("mul", "6", "7", "-o", "stdout"), append_to_log)), "");
    assert_file("log", "earlier\n42\n");
}
END_TEST

static int shared_log;

static void share_log(void)
{
    dup2(shared_log, STDOUT_FILENO);
}

START_TEST(a_descriptor_keeps_its_place)
{
    static const char *const names[] = {"/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"};
    shared_log = open("log", O_WRONLY | O_CREAT, 0600);
    ck_assert_int_eq(write(shared_log, "start\n", 6), 6);
    assert_prints(finish(start(WORDS("pi", "5", "-o", names[_i]), share_log)), "");
    ck_assert_int_eq(write(shared_log, "end\n", 4), 4);
    assert_file("log", "start\n3.14159\nend\n");
    close(shared_log);
}
END_TEST

static bool is_unsound(void)
{
    return false;
}

START_TEST(an_unsound_result_replaces_nothing)
{
    output out;
    write_text("a", "old");
    ck_assert(output_open(&out, "a", 0));
    output_confirm_by(is_unsound);
    const bool written = output_line(&out, "new", 3);
    output_confirm_by(NULL);
    ck_assert(!written);
    assert_file("a", "old");
    ck_assert_int_eq(count_files(), 1);
}
END_TEST

START_TEST(reserved_blocks_are_no_room)
{
    const struct statvfs disk = {.f_frsize = 4096, .f_blocks = 1000, .f_bfree = 52, .f_bavail = 2};
    ck_assert(disk_has_room(&disk, 8192) && !disk_has_room(&disk, 8193));
    ck_assert(disk_has_room(&(struct statvfs){.f_frsize = 4096}, 8193));
}
END_TEST

/* Some tests need a privilege that a user, or a container, may lack. */
static bool can(bool able, const char *what)
{
    if (!able)
        fprintf(stderr, "not tested here, for want of the privilege: %s\n", what);
    return able;
}

enum { OTHER_USER = 65533, THIRD_USER = 65534 };

/* The command is opened first, since that user may not be allowed on the way to it. */
static void run_as_other_user(void)
{
    static char *const words[] = {"triprime", "mul", "missing", "7", "-o", "r", NULL};
    const int command = open(BUILD_FOLDER "/triprime", O_RDONLY);
    if (setuid(OTHER_USER) == 0)
        fexecve(command, words, environ);
    _exit(EXIT_FAILURE);
}

START_TEST(a_file_that_cannot_be_replaced_is_refused_first)
{
    write_text("r", "old");
    if (!can(geteuid() == 0 && chown("r", THIRD_USER, THIRD_USER) == 0, "another user's file"))
        return;
    ck_assert(chmod("r", 0666) == 0 && chmod(".", 01777) == 0);
    assert_refuses(finish(start(WORDS(""), run_as_other_user)), 1, "r: cannot be replaced: it is another user's file");
    ck_assert_int_eq(chown(".", OTHER_USER, OTHER_USER), 0);
    assert_refuses(finish(start(WORDS(""), run_as_other_user)), 1, "missing: No such file");
    assert_file("r", "old");
    assert_prints(run(WORDS("mul", "6", "7", "-o", "r")), "");
}
END_TEST

enum { NO_NAMESPACE = 99 };

/* Leaves a child to become the command, as process 1, and signals it once it has tried its output. */
static void terminate_as_process_1(void)
{
    const int watch = inotify_init();
    if (inotify_add_watch(watch, ".", IN_DELETE) < 0 ||
        (unshare(CLONE_NEWPID) != 0 && unshare(CLONE_NEWUSER | CLONE_NEWPID) != 0))
        _exit(NO_NAMESPACE);
    const pid_t child = fork();
    if (child == 0)
        return;
    char event[512];
    int status = 0;
    if (child < 0 || read(watch, event, sizeof event) <= 0 || kill(child, SIGTERM) != 0 || wait(&status) != child)
        _exit(EXIT_FAILURE);
    _exit(WEXITSTATUS(status));
}

START_TEST(process_1_ends_on_a_signal)
{
    const outcome result = finish(start(WORDS("pi", "20M", "-o", "r"), terminate_as_process_1));
    if (!can(result.status != NO_NAMESPACE, "a PID namespace"))
        return;
    ck_assert_int_eq(result.status, 128 + SIGTERM);
    ck_assert_int_eq(count_files(), 0);
}
END_TEST

/* The signal nearly always comes before the rename; if not, the new file must be whole. */
START_TEST(a_signal_while_writing_leaves_no_part)
{
    enum { DIGITS = 8000000 };
    char *digits = calloc(DIGITS + 2, 1);
    ck_assert_ptr_nonnull(digits);
    memset(digits, '1', DIGITS);
    digits[DIGITS] = '\n';
    write_text("a", digits);
    write_text("r", "old");

    const int watch = inotify_init();
    ck_assert_int_ge(inotify_add_watch(watch, ".", IN_MODIFY), 0);
    const pid_t child = start(WORDS("mul", "a", "1", "--base=2", "--input-base=2", "-o", "r"), NULL);
    char event[512];
    ck_assert_int_gt(read(watch, event, sizeof event), 0);
    kill(child, SIGTERM);
    const int status = finish(child).status;

    char *found = read_text("r");
    ck_assert(strcmp(found, digits) == 0 || (status == -SIGTERM && strcmp(found, "old") == 0));
    ck_assert_int_eq(count_files(), 2);
    close(watch);
    free(found);
    free(digits);
}
END_TEST

void add_output_tests(Suite *suite)
{
    TCase *tcase = command_case(suite, "output");
    tcase_add_test(tcase, permissions_are_kept);
    tcase_add_test(tcase, the_file_may_be_an_input);
    tcase_add_test(tcase, links_are_followed);
    tcase_add_test(tcase, a_bad_path_is_refused_first);
    tcase_add_test(tcase, a_failed_write_loses_nothing);
    tcase_add_test(tcase, a_closed_pipe_ends_it_as_usual);
    tcase_add_test(tcase, a_pipe_is_written_directly);
    tcase_add_test(tcase, a_descriptor_keeps_its_file);
    tcase_add_loop_test(tcase, a_descriptor_keeps_its_place, 0, 3);
    tcase_add_test(tcase, an_unsound_result_replaces_nothing);
    tcase_add_test(tcase, reserved_blocks_are_no_room);
    tcase_add_test(tcase, a_file_that_cannot_be_replaced_is_refused_first);
    tcase_add_test(tcase, process_1_ends_on_a_signal);
    tcase_add_test(tcase, a_signal_while_writing_leaves_no_part);
}
