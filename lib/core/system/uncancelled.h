/* Keeps pthread_cancel from acting inside the library, where it would lose memory and files, or unwind a stack that
 * the workers are still using. Waits and most system calls are points where it acts. */
#ifndef TRI_CORE_UNCANCELLED_H
#define TRI_CORE_UNCANCELLED_H

#include <pthread.h>

/* Returns the state to restore. */
static inline int tri_defer_thread_cancellation(void)
{
    int state = PTHREAD_CANCEL_ENABLE;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
    return state;
}

static inline void tri_restore_thread_cancellation(int state)
{
    pthread_setcancelstate(state, &state);
}

#endif
