/* Tells the process that made something from its forked children. A process ID alone cannot: it repeats in a new PID
 * namespace, and after its owner has ended. */
#ifndef TRI_CORE_PROCESS_H
#define TRI_CORE_PROCESS_H

#include "core/base.h"

#include <sys/types.h>

typedef struct {
    pid_t id;
    unsigned forks; /* that fork() had made on the way to this process */
    bool *page;     /* true, until the kernel wipes it in a child; NULL where it cannot */
} tri_process_mark;

/* Cannot fail. Free the mark once in each process that has it. */
tri_process_mark tri_mark_process(void);
void tri_process_mark_free(const tri_process_mark *mark);

bool tri_is_marked_process(const tri_process_mark *mark);

#endif
