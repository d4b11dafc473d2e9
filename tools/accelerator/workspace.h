/* Where a call is computed: a context, private copies of the operands and results, and a stack. Each of the host's
 * threads has a workspace of one thread, and all share one more that has the pool. Use them with signals held. */
#ifndef ACCELERATOR_WORKSPACE_H
#define ACCELERATOR_WORKSPACE_H

#include <signal.h>
#include <triprime.h>
#include <ucontext.h>

enum { MOST_INTS = 3 };

/* All that a method may touch. The outputs start as zero. */
typedef struct {
    tri_int in[MOST_INTS], out[MOST_INTS];
    uint64_t n, k;
    bool wanted[MOST_INTS]; /* which outputs the caller has a use for */
    bool answer;
    char *text; /* from malloc, or NULL */
    size_t length;
} values;

typedef tri_status method(tri_ctx *ctx, values *v);

typedef struct {
    tri_ctx *ctx;
    values values;
    bool keeps_much; /* it is one of the few that keep a large cache between calls */

    /* A method that runs on the workspace's own stack. */
    void *stack;
    ucontext_t caller, paused;
    method *method;
    tri_status status;
    bool running, cancelled;

    sigset_t host_mask;
    uint64_t next_look; /* when to look for signals again */
} workspace;

workspace *workspace_new(unsigned threads);
void workspace_free(workspace *w);

/* Starts a method on the workspace's own stack, or lets it go on. These return when it has ended, with `running` false
 * and `status` set, or when it has paused because a signal is waiting. A paused method has nothing on the host's stack,
 * and its workers touch only the workspace: so the host's handler may jump anywhere. */
void workspace_start(workspace *w, method *m);
void workspace_resume(workspace *w);

/* Until workspace_start or workspace_tidy, long work on the context is cancelled if a signal is waiting. */
void workspace_cancel_on_signal(workspace *w);

/* Ends a paused method, and gives back what should not be kept after a call of about this many limbs. */
void workspace_tidy(workspace *w, size_t limbs);

#endif
