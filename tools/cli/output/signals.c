/* Cleans up after a fatal signal, and dies by it. */
#include "signals.h"

#include "../message.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SIGNAL_STATUS = 128 }; /* a shell reports a death by signal n as this status, plus n */

static _Atomic(const char *) doomed_file;

static char bus_error_line[160];

static void clean_up(void)
{
    const char *path = doomed_file;
    if (path != NULL)
        unlink(path);
    show_status_line("");
}

/* Dies by the same signal, so that a shell's loop stops too. Process 1 cannot, so it exits. */
static void on_fatal_signal(int number)
{
    clean_up();
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    signal(number, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    raise(number);
    _exit(SIGNAL_STATUS + number);
}

void end_on_signals(void)
{
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};
    for (size_t i = 0; i < sizeof fatal / sizeof fatal[0]; i++) {
        struct sigaction old;
        if (sigaction(fatal[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(fatal[i], &(struct sigaction){.sa_handler = on_fatal_signal}, NULL);
    }
}

/* Several threads may fault at once. The first one speaks, and ends the others. */
static void on_bus_error(int number)
{
    (void)number;
    static atomic_flag spoken = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&spoken))
        pause();
    clean_up();
    const ssize_t written = write(STDERR_FILENO, bus_error_line, strlen(bus_error_line));
    (void)written;
    _exit(EXIT_FAILURE);
}

void fail_on_bus_error(const char *message)
{
    snprintf(bus_error_line, sizeof bus_error_line, "%s: %s\n", program_name(), message);
    sigaction(SIGBUS, &(struct sigaction){.sa_handler = on_bus_error}, NULL);
}

void remove_on_signal(const char *path)
{
    doomed_file = path;
}
