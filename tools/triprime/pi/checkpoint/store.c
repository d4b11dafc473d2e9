/* A run's files are named triprime-pi-DIGITS-BASE-RUN.FIRST-LAST, with +PENDING unless that is 0. It owns them while it
 * holds the lock on its ".lock" file, and writes each as its ".part" file first. */
#include "store.h"

#include "../../../cli/budget.h"
#include "../../../cli/machine.h"
#include "../../../cli/message.h"
#include "../../../cli/output/signals.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define PREFIX "triprime-pi-"

/* A killed run keeps its lock until the system has freed its memory and its scratch files. So a run that finds
 * checkpoints locked waits for a second, and for one more for so many digits. */
enum { MOST_RUNS = 64, DIGITS_A_SECOND = 100000000, MILLISECONDS_BETWEEN_TRIES = 20 };

typedef struct {
    char text[160];
} file_name;

static file_name name_with(const store *s, const char *suffix)
{
    file_name name;
    snprintf(name.text, sizeof name.text, PREFIX "%" PRIu64 "-%" PRIu64 "-%u.%s", s->job.digits, s->job.base, s->run,
             suffix);
    return name;
}

static file_name name_of(const store *s, step_range steps)
{
    char suffix[64];
    const int length = snprintf(suffix, sizeof suffix, "%" PRIu64 "-%" PRIu64, steps.first, steps.last);
    if (steps.pending != 0)
        snprintf(suffix + length, sizeof suffix - (size_t)length, "+%" PRIu64, steps.pending);
    return name_with(s, suffix);
}

static void add_file(store *s, step_range steps, uint64_t bytes)
{
    s->files[s->count++] = (stored_file){steps, bytes};
    s->held += bytes;
    s->peak = s->held > s->peak ? s->held : s->peak;
}

static void discard(const store *s, const char *name, record_verdict verdict)
{
    notice("checkpoint %s/%s is %s, so its work is done again", s->path, name,
           verdict == RECORD_CUT ? "damaged (cut short)" : "damaged");
    unlinkat(s->folder, name, 0);
}

static int open_to_read(const store *s, const char *name)
{
    return openat(s->folder, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
}

static bool is_own_file(const struct stat *file)
{
    return S_ISREG(file->st_mode) && file->st_uid == geteuid();
}

/* ---- What the folder holds ---- */

typedef struct {
    const char *name;
    uint64_t run; /* 0 if the name is another job's */
    step_range steps;
    record_verdict verdict;
    uint64_t bytes;
} entry;

/* False if the name is no checkpoint's. */
static bool parse_name(const store *s, entry *e)
{
    static const char ends[] = "--.-+";
    enum { FIELDS = sizeof ends };
    uint64_t fields[FIELDS] = {0};
    if (strncmp(e->name, PREFIX, strlen(PREFIX)) != 0)
        return false;
    const char *next = e->name + strlen(PREFIX);
    for (size_t i = 0; i < FIELDS; i++) {
        const size_t digits = strspn(next, "0123456789");
        if (digits == 0 || digits > 18 || (*next == '0' && (digits > 1 || i == FIELDS - 1)))
            return false;
        fields[i] = strtoull(next, NULL, 10);
        next += digits;
        if (i == FIELDS - 2 && *next == '\0')
            break;
        if (*next++ != ends[i])
            return false;
    }
    e->run = fields[0] == s->job.digits && fields[1] == s->job.base && fields[2] <= MOST_RUNS ? fields[2] : 0;
    e->steps = (step_range){fields[3], fields[4], fields[5]};
    return true;
}

/* False at the end. Another user's file counts as another job's. */
static bool next_entry(const store *s, DIR *listing, entry *e)
{
    for (const struct dirent *found; (found = readdir(listing)) != NULL;) {
        *e = (entry){.name = found->d_name, .verdict = RECORD_OF_OTHER_JOB};
        struct stat file;
        if (!parse_name(s, e) || fstatat(s->folder, e->name, &file, AT_SYMLINK_NOFOLLOW) != 0)
            continue;
        const int fd = is_own_file(&file) ? open_to_read(s, e->name) : -1;
        if (fd < 0 && is_own_file(&file) && errno == ENOENT)
            continue; /* its run has just removed it */
        if (fd >= 0) {
            e->verdict = record_inspect(fd, &s->job, e->steps);
            close(fd);
        }
        if (e->run == 0 && e->verdict != RECORD_NEWER)
            e->verdict = RECORD_OF_OTHER_JOB;
        e->bytes = (uint64_t)file.st_size;
        return true;
    }
    return false;
}

static bool is_foreign(const entry *e)
{
    return e->verdict == RECORD_OF_OTHER_JOB || e->verdict == RECORD_NEWER;
}

typedef enum { UNUSED, RESUMABLE, FOREIGN } run_state;

/* One foreign file among a run's sets all of them aside, since its name may be needed. */
static void survey(const store *s, DIR *listing, run_state *runs)
{
    for (entry e; next_entry(s, listing, &e);) {
        if (is_foreign(&e))
            notice("checkpoint %s/%s is %s, and is left untouched", s->path, e.name,
                   e.verdict == RECORD_NEWER ? "in a newer format" : "from another job");
        if (runs[e.run] != FOREIGN)
            runs[e.run] = is_foreign(&e) ? FOREIGN : RESUMABLE;
    }
}

static void take_over(store *s, DIR *listing)
{
    unlinkat(s->folder, name_with(s, "part").text, 0);
    rewinddir(listing);
    for (entry e; next_entry(s, listing, &e);) {
        if (e.run != s->run || is_foreign(&e))
            continue;
        if (e.verdict != RECORD_SOUND)
            discard(s, e.name, e.verdict);
        else if (s->count < MOST_STORED / 2)
            add_file(s, e.steps, e.bytes);
    }
}

/* ---- The lock ---- */

/* Returns 0, EWOULDBLOCK if the run's number is taken, or another errno. */
static int try_lock(store *s)
{
    const file_name name = name_with(s, "lock");
    struct stat held, named;
    if (fstatat(s->folder, name.text, &named, AT_SYMLINK_NOFOLLOW) == 0 && !is_own_file(&named))
        return EWOULDBLOCK;
    s->lock = openat(s->folder, name.text, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
    if (s->lock < 0)
        return errno;
    int error = flock(s->lock, LOCK_EX | LOCK_NB) == 0 ? 0 : errno;
    if (error != 0 && error != EWOULDBLOCK) {
        notice("warning: files in %s cannot be locked, so do not start this job there twice at once", s->path);
        return 0;
    }
    /* A run that has just ended has removed the file, and a lock on that keeps no one out. */
    if (error == 0 && (fstat(s->lock, &held) != 0 || fstatat(s->folder, name.text, &named, AT_SYMLINK_NOFOLLOW) != 0 ||
                       held.st_ino != named.st_ino))
        error = EWOULDBLOCK;
    if (error != 0)
        close(s->lock);
    return error;
}

static int lock_first(store *s, const run_state *runs, run_state wanted)
{
    for (s->run = 1; s->run <= MOST_RUNS; s->run++) {
        const int error = runs[s->run] == wanted ? try_lock(s) : EWOULDBLOCK;
        if (error != EWOULDBLOCK)
            return error;
    }
    return EWOULDBLOCK;
}

static int choose_run(store *s, const run_state *runs)
{
    bool resumable = false;
    for (unsigned run = 1; run <= MOST_RUNS; run++)
        resumable |= runs[run] == RESUMABLE;
    const double deadline = clock_seconds() + 1 + (double)s->job.digits / DIGITS_A_SECOND;
    while (resumable && clock_seconds() < deadline) {
        const int error = lock_first(s, runs, RESUMABLE);
        if (error != EWOULDBLOCK)
            return error;
        poll(NULL, 0, MILLISECONDS_BETWEEN_TRIES);
    }
    if (resumable)
        notice("another run is using this job's checkpoints in %s, so this one starts afresh", s->path);
    return lock_first(s, runs, UNUSED);
}

bool store_open(store *s, const char *path, job_identity job)
{
    *s = (store){.path = path, .job = job, .folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    DIR *listing = s->folder >= 0 ? opendir(path) : NULL;
    int error = errno;
    if (listing != NULL) {
        run_state runs[MOST_RUNS + 1] = {UNUSED};
        survey(s, listing, runs);
        error = choose_run(s, runs);
        if (error == 0)
            take_over(s, listing);
        closedir(listing);
        if (error == 0)
            return true;
    }
    if (s->folder >= 0)
        close(s->folder);
    failure("scratch folder %s: %s", path, error == EWOULDBLOCK ? "too many runs of this job" : strerror(error));
    return false;
}

void store_unlock_on_signal(const store *s)
{
    static char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/%s", s->path, name_with(s, "lock").text) < PATH_MAX)
        remove_on_signal(path);
}

void store_close(store *s)
{
    remove_on_signal(NULL);
    unlinkat(s->folder, name_with(s, "lock").text, 0);
    close(s->lock);
    close(s->folder);
}

/* ---- The run's own files ---- */

static size_t index_of(const store *s, step_range steps)
{
    size_t i = 0;
    while (i < s->count && !same_steps(s->files[i].steps, steps))
        i++;
    return i;
}

void store_remove(store *s, size_t index)
{
    unlinkat(s->folder, name_of(s, s->files[index].steps).text, 0);
    s->held -= s->files[index].bytes;
    memmove(s->files + index, s->files + index + 1, (--s->count - index) * sizeof *s->files);
}

tri_status store_load(store *s, tri_ctx *ctx, bool *found, record *r)
{
    const size_t index = index_of(s, r->steps);
    *found = false;
    if (index == s->count)
        return TRI_OK;
    const file_name name = name_of(s, r->steps);
    const int fd = open_to_read(s, name.text);
    if (fd < 0 && errno != ENOENT) {
        failure("checkpoint %s/%s: %s", s->path, name.text, strerror(errno));
        return TRI_ERR_CANCELLED;
    }
    record_verdict verdict = RECORD_DAMAGED;
    const tri_status status = fd >= 0 ? record_read(ctx, &verdict, r, fd, &s->job) : TRI_OK;
    if (fd >= 0)
        close(fd);
    *found = verdict == RECORD_SOUND;
    if (status == TRI_OK && !*found) {
        discard(s, name.text, verdict);
        store_remove(s, index);
    }
    return status;
}

/* Returns 0 or an errno. Some file systems cannot flush, and say so by EINVAL. */
static int flush(int fd)
{
    return fsync(fd) == 0 || errno == EINVAL ? 0 : errno;
}

static int write_draft(const store *s, const char *draft, const record *r)
{
    const int fd = openat(s->folder, draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (fd < 0)
        return errno;
    int error = record_write(fd, &s->job, r);
    if (error == 0)
        error = flush(fd);
    if (error == 0) /* only a later run reads it, and this one has better uses for the page cache */
        (void)posix_fadvise(fd, 0, 0, POSIX_FADV_DONTNEED);
    return close(fd) != 0 && error == 0 ? errno : error;
}

bool store_save(store *s, const record *r)
{
    const file_name draft = name_with(s, "part"), name = name_of(s, r->steps);
    int error = s->count < MOST_STORED ? write_draft(s, draft.text, r) : EMFILE;
    if (error == 0 && !scratch_is_sound()) { /* a checksum would vouch for what was read wrongly */
        unlinkat(s->folder, draft.text, 0);
        return false;
    }
    if (error == 0)
        error = renameat(s->folder, draft.text, s->folder, name.text) == 0 ? flush(s->folder) : errno;
    if (error == 0) {
        add_file(s, r->steps, record_bytes(r));
        s->written += record_bytes(r);
        return true;
    }
    unlinkat(s->folder, draft.text, 0);
    failure("checkpoint %s/%s: %s", s->path, name.text, strerror(error));
    return false;
}
