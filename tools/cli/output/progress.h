/* The progress bar: on standard error if that is a terminal, once the work has taken a second. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "../options.h"

typedef struct {
    bool visible;
    double start, next_draw;
} progress_bar;

/* The row of --quiet for a table of options. */
option quiet_option(bool *quiet);

/* For a process whose standard error another one passes on to a terminal. */
void assume_terminal(void);

progress_bar progress_start(bool quiet);

/* `done` is from 0 to 1. Cheap enough to call often. Any message or result wipes the bar. */
void progress_show(progress_bar *bar, const char *phase, double done);

#endif
