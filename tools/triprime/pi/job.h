/* What the steps of one computation share: the context, the checkpoints and the account of progress. */
#ifndef PI_JOB_H
#define PI_JOB_H

#include "checkpoint/record.h"
#include "request.h"
#include "steps.h"

#include <pthread.h>
#include <stdatomic.h>

__extension__ typedef unsigned __int128 uint128;

/* For steps whose caller clears the numbers. */
#define TRY(call)                                                                                                      \
    do {                                                                                                               \
        const tri_status failed_with = (call);                                                                         \
        if (failed_with != TRI_OK)                                                                                     \
            return failed_with;                                                                                        \
    } while (0)

typedef struct {
    tri_ctx *ctx;
    const pi_request *request;
    uint64_t first_step; /* of the attempt */

    pthread_t reporter;
    pi_phase phase;
    uint64_t work, step; /* of the phase, and of the library call under way, in any unit */
    atomic_uint_fast64_t work_done;
    double start, phase_start, step_start, step_seconds; /* the last is a forecast */
} pi_job;

/* Applies the request to the context. The job must stay in place until job_close. */
TRI_NODISCARD tri_status job_open(pi_job *job, tri_ctx *ctx, const pi_request *request);
void job_close(pi_job *job);

/* `parts` with checkpoints, and else 1. */
unsigned job_parts(const pi_job *job, unsigned parts);

/* As ledger_recall and ledger_keep, with steps that count from the attempt's first. Without checkpoints nothing is
 * found or kept. */
TRI_NODISCARD tri_status job_recall(pi_job *job, bool *found, record *r);
TRI_NODISCARD tri_status job_keep(pi_job *job, const record *r);

/* r = limbs `from` to before `to` of |x|. */
TRI_NODISCARD tri_status take_limbs(tri_ctx *ctx, tri_int *r, const tri_int *x, size_t from, size_t to);

void job_begin_phase(pi_job *job, pi_phase phase, uint64_t work);

/* Counts the last step as done. The next, of library calls, moves through `work` at the pace so far. */
void job_begin_step(pi_job *job, uint64_t work);

/* From any thread. */
void job_add_work(pi_job *job, uint64_t work);

#endif
