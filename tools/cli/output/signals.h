/* How a command ends on a signal: at once, with no partial file and no progress bar left. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

/* Catches the fatal signals that are not ignored. Every command needs this: as process 1, in a container, it would get
 * none that it does not catch. */
void end_on_signals(void);

/* The file to remove first, or NULL. The string must last until the next call. */
void remove_on_signal(const char *path);

/* SIGBUS is how a file mapping fails. From now on it ends the command with this message, and exit status 1. */
void fail_on_bus_error(const char *message);

#endif
