/* The records that a run still needs, and when they go to disk.
 *
 * Each piece of work first asks for its own record, and only if there is none for its inputs, in the same way. So a run
 * resumes from whatever files there are, and a lost file costs only the work behind it.
 *
 * The statuses are the context's, or TRI_ERR_CANCELLED after a message. */
#ifndef PI_LEDGER_H
#define PI_LEDGER_H

#include "store.h"

typedef struct {
    record record;
    bool saved;
} ledger_line;

typedef struct ledger {
    store store;
    double interval, last_checkpoint; /* in seconds */
    bool checked;                     /* every product so far was tested, in this run and in those that it resumes */
    bool resumed;
    ledger_line lines[MOST_STORED / 2];
    size_t count;
} ledger;

/* False after a message; the ledger then needs no closing. */
bool ledger_open(ledger *l, const char *folder, job_identity job, double interval, bool checked);

/* The files stay for a later run if `keep_files`. */
void ledger_close(ledger *l, bool keep_files);

/* Sets *found, and if so fills `r`, which then counts as kept. */
TRI_NODISCARD tri_status ledger_recall(ledger *l, tri_ctx *ctx, bool *found, record *r);

/* Enters a record in place of those that it makes needless, and writes a checkpoint if one is due. What a record points
 * to must stay as it is at every later call, until one replaces it. */
TRI_NODISCARD tri_status ledger_keep(ledger *l, const record *r);

#endif
