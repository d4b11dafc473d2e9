/* The outcome of some steps of a computation, and the file that holds it. doc/checkpoints.md gives the format. */
#ifndef PI_RECORD_H
#define PI_RECORD_H

#include <triprime.h>

enum { RECORD_VERSION = 1, RECORD_WORDS = 2, RECORD_NUMBERS = 4 };

/* Steps are numbered so that a record makes needless every other whose steps are all among its own, and those of the
 * same steps that have more pending. */
typedef struct {
    uint64_t first, last;
    uint64_t pending; /* products that these steps still need */
} step_range;

typedef struct {
    step_range steps;
    tri_int *numbers[RECORD_NUMBERS]; /* NULL where there is none */
    char *text;
    size_t length;
    uint64_t words[RECORD_WORDS];
    bool checked; /* every product behind it was tested */
} record;

/* Runs that agree in these can use each other's records. */
typedef struct {
    uint64_t digits, base, guard_digits;
} job_identity;

typedef enum { RECORD_SOUND, RECORD_CUT, RECORD_DAMAGED, RECORD_OF_OTHER_JOB, RECORD_NEWER } record_verdict;

bool same_steps(step_range a, step_range b);

/* The size of its file. */
uint64_t record_bytes(const record *r);

/* Returns 0 or an errno. */
TRI_NODISCARD int record_write(int fd, const job_identity *job, const record *r);

/* Judges a file by its header and its size alone. */
record_verdict record_inspect(int fd, const job_identity *job, step_range steps);

/* Fills the words, numbers and text that `r` has room for. A file that cannot be read counts as damaged. Unless it is
 * sound, the numbers are left zero. The status is the context's. */
TRI_NODISCARD tri_status record_read(tri_ctx *ctx, record_verdict *verdict, record *r, int fd, const job_identity *job);

#endif
