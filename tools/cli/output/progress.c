/* Draws the progress bar, with no escape sequences, so that any terminal shows it. */
#include "progress.h"

#include "../machine.h"
#include "../message.h"

#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define DELAY_SECONDS 1.0
#define FRAME_SECONDS 0.1
static const char filled[] = "==============================";
enum { BAR_WIDTH = sizeof filled - 1 };

static bool is_relayed;

option quiet_option(bool *quiet)
{
    return (option){"--quiet", 'q', NULL, "show no progress on a terminal", .flag = quiet};
}

void assume_terminal(void)
{
    is_relayed = true;
}

progress_bar progress_start(bool quiet)
{
    const double now = clock_seconds();
    return (progress_bar){!quiet && (is_relayed || isatty(STDERR_FILENO)), now, now + DELAY_SECONDS};
}

static bool in_background(void)
{
    const pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

void progress_show(progress_bar *bar, const char *phase, double done)
{
    if (!bar->visible)
        return;
    const double now = clock_seconds();
    if (now < bar->next_draw)
        return;
    bar->next_draw = now + FRAME_SECONDS;
    if (in_background())
        return;

    char line[80];
    snprintf(line, sizeof line, "%-16s %3d%% [%-*.*s] %.0f s", phase, (int)(done * 100), BAR_WIDTH,
             (int)(done * BAR_WIDTH), filled, now - bar->start);
    struct winsize window;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 && window.ws_col <= sizeof line)
        line[window.ws_col - 1] = '\0';
    show_status_line(line);
}
