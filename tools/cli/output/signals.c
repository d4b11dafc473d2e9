/* Cleans up after a fatal signal, and dies by it. */
#include "signals.h"

#include "../message.h"

#include <signal.h>
#include <unistd.h>

enum { SIGNAL_STATUS = 128 }; /* a shell reports a death by signal n as this status, plus n */

static _Atomic(const char *) doomed_file;

/* Dies by the same signal, so that a shell's loop stops too. Process 1 cannot, so it exits. */
static void on_fatal_signal(int number)
{
    const char *path = doomed_file;
    if (path != NULL)
        unlink(path);
    show_status_line("");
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

void remove_on_signal(const char *path)
{
    doomed_file = path;
}
