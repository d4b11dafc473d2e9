/* One run's checkpoint files, in a folder that it may share with other runs. */
#ifndef PI_STORE_H
#define PI_STORE_H

#include "record.h"

enum { MOST_STORED = 256 };

typedef struct {
    step_range steps;
    uint64_t bytes;
} stored_file;

typedef struct {
    const char *path; /* of the folder, for messages */
    job_identity job;
    int folder, lock;
    unsigned run; /* tells apart runs of one job, from 1 */
    stored_file files[MOST_STORED];
    size_t count;
    uint64_t held, peak, written; /* bytes in the files: now, at most, and all that this run has added */
} store;

/* Takes over the files of an earlier run of the job, if no other run is using them, and names those of other jobs and
 * newer formats. False after a message; the store then needs no closing. */
bool store_open(store *s, const char *path, job_identity job);

/* Has a fatal signal remove the lock file, until the store is closed or something else is to be removed instead. */
void store_unlock_on_signal(const store *s);

/* The files stay. */
void store_close(store *s);

/* Sets *found, and if so fills `r`. A damaged file is reported and removed. */
TRI_NODISCARD tri_status store_load(store *s, tri_ctx *ctx, bool *found, record *r);

/* The file is on the device, under its name, when this returns true. False after a message. */
bool store_save(store *s, const record *r);

/* Removes s->files[index]; the later ones move down. */
void store_remove(store *s, size_t index);

#endif
