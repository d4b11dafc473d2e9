/* A host's signal handler may leave by longjmp, or compute with GMP itself. So the accelerator holds signals back while
 * it works, and lets them in only at points where either is harmless. */
#ifndef ACCELERATOR_SIGNALS_H
#define ACCELERATOR_SIGNALS_H

#include <signal.h>
#include <stdbool.h>

/* Faults cannot wait, and some hosts handle them to track writes to their heap. */
static inline void hold_signals(sigset_t *host_mask)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    sigset_t held;
    sigfillset(&held);
    for (size_t i = 0; i < sizeof faults / sizeof faults[0]; i++)
        sigdelset(&held, faults[i]);
    pthread_sigmask(SIG_BLOCK, &held, host_mask);
}

static inline void release_signals(const sigset_t *host_mask)
{
    pthread_sigmask(SIG_SETMASK, host_mask, NULL);
}

/* Whether a signal is waiting that the host itself does not block. */
static inline bool signal_is_waiting(const sigset_t *host_mask)
{
    sigset_t waiting;
    sigpending(&waiting);
    for (int s = 1; s < NSIG; s++) {
        if (sigismember(&waiting, s) == 1 && sigismember(host_mask, s) == 0)
            return true;
    }
    return false;
}

#endif
