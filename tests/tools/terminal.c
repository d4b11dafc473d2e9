/* What a user at a terminal sees, and Ctrl-C. */
#include "run.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int terminal;
static char screen[1 << 16];

/* A session's leader that opens a terminal takes it as its own. */
static void attach_terminal(void)
{
    setsid();
    redirect(STDERR_FILENO, ptsname(terminal), O_RDWR);
}

static pid_t start_on_terminal(const char *const *words)
{
    terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    ck_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    screen[0] = '\0';
    return start(words, attach_terminal);
}

/* Reads until the screen holds `part`, or for NULL until the command has gone. */
static void watch_for(const char *part)
{
    while (part == NULL || strstr(screen, part) == NULL) {
        const size_t used = strlen(screen);
        const ssize_t count = read(terminal, screen + used, sizeof screen - used - 1);
        if (count <= 0)
            break;
        screen[used + (size_t)count] = '\0';
    }
    if (part != NULL)
        assert_holds(screen, part);
}

static outcome finish_on_terminal(pid_t child)
{
    watch_for(NULL);
    const outcome result = finish(child);
    close(terminal);
    return result;
}

START_TEST(estimate_then_times)
{
    assert_prints(finish_on_terminal(start_on_terminal(WORDS("pi", "5", "--threads", "1"))), "3.14159\n");
    assert_holds(screen, "5 digits on 1 thread need about");
    assert_holds(strchr(screen, '\n'), "series ");
    assert_holds(strchr(screen, '\n'), "peak memory");
}
END_TEST

START_TEST(quiet_and_quick_work_show_nothing)
{
    assert_prints(finish_on_terminal(start_on_terminal(WORDS("pi", "5", "--quiet"))), "3.14159\n");
    ck_assert_str_eq(screen, "");
    assert_prints(finish_on_terminal(start_on_terminal(WORDS("mul", "6", "7"))), "42\n");
    ck_assert_str_eq(screen, "");
}
END_TEST

START_TEST(ctrl_c_wipes_the_bar_and_keeps_the_file)
{
    write_text("r", "old");
    const pid_t child = start_on_terminal(WORDS("pi", "50M", "--threads", "1", "-o", "r"));
    watch_for("% [");
    assert_holds(screen, "\rseries ");
    ck_assert_int_eq(write(terminal, "\003", 1), 1);
    ck_assert_int_eq(finish_on_terminal(child).status, -SIGINT);
    assert_holds(screen, "\r                    ");
    assert_file("r", "old");
    ck_assert_int_eq(count_files(), 1);
}
END_TEST

/* An operand that arrives late makes the work last over a second on any machine. */
START_TEST(mul_shows_a_bar)
{
    static char digits[2000001];
    memset(digits, '7', sizeof digits - 1);
    ck_assert_int_eq(mkfifo("late", 0600), 0);
    const pid_t child = start_on_terminal(WORDS("mul", "late", "3", "-o", "r"));
    const int fd = open("late", O_WRONLY);
    usleep(1050000);
    write_text("late", digits);
    close(fd);
    assert_prints(finish_on_terminal(child), "");
    assert_holds(screen, "% [");
    ck_assert_str_eq(screen + strlen(screen) - 4, "   \r");
}
END_TEST

void add_terminal_tests(Suite *suite)
{
    TCase *tcase = command_case(suite, "terminal");
    tcase_add_test(tcase, estimate_then_times);
    tcase_add_test(tcase, quiet_and_quick_work_show_nothing);
    tcase_add_test(tcase, ctrl_c_wipes_the_bar_and_keeps_the_file);
    tcase_add_test(tcase, mul_shows_a_bar);
}
