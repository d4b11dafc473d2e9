/* A checkpoint writes the records that are new since the last. A file goes only once one that replaces it is safe. */
#include "ledger.h"

#include "../../../cli/machine.h"
#include "../../../cli/message.h"

bool ledger_open(ledger *l, const char *folder, job_identity job, double interval, bool checked)
{
    *l = (ledger){.interval = interval, .checked = checked};
    const bool opened = store_open(&l->store, folder, job);
    l->last_checkpoint = clock_seconds();
    return opened;
}

void ledger_close(ledger *l, bool keep_files)
{
    /* The latest steps go first, so that a kill here loses the least. */
    store *s = &l->store;
    while (!keep_files && s->count > 0) {
        size_t latest = 0;
        for (size_t i = 1; i < s->count; i++)
            latest = s->files[i].steps.last > s->files[latest].steps.last ? i : latest;
        store_remove(s, latest);
    }
    store_close(s);
}

static bool replaces(step_range outer, step_range inner)
{
    if (outer.first == inner.first && outer.last == inner.last)
        return outer.pending < inner.pending;
    return outer.first <= inner.first && inner.last <= outer.last;
}

static ledger_line *enter(ledger *l, const record *r)
{
    size_t kept = 0;
    for (size_t i = 0; i < l->count; i++) {
        if (!replaces(r->steps, l->lines[i].record.steps))
            l->lines[kept++] = l->lines[i];
    }
    l->count = kept + 1;
    l->lines[kept] = (ledger_line){*r, false};
    l->lines[kept].record.checked = l->checked;
    return &l->lines[kept];
}

static void settle(ledger *l, ledger_line *line)
{
    line->saved = true;
    for (size_t i = l->store.count; i-- > 0;) {
        if (replaces(line->record.steps, l->store.files[i].steps))
            store_remove(&l->store, i);
    }
}

tri_status ledger_recall(ledger *l, tri_ctx *ctx, bool *found, record *r)
{
    const tri_status status = store_load(&l->store, ctx, found, r);
    if (status != TRI_OK || !*found)
        return status;
    if (!l->resumed)
        notice("resuming from the checkpoint in %s", l->store.path);
    l->resumed = true;
    l->checked &= r->checked;
    settle(l, enter(l, r));
    return TRI_OK;
}

tri_status ledger_keep(ledger *l, const record *r)
{
    enter(l, r);
    if (clock_seconds() - l->last_checkpoint < l->interval)
        return TRI_OK;
    for (ledger_line *line = l->lines; line < l->lines + l->count; line++) {
        if (line->saved)
            continue;
        if (!store_save(&l->store, &line->record))
            return TRI_ERR_CANCELLED;
        settle(l, line);
    }
    l->last_checkpoint = clock_seconds();
    return TRI_OK;
}
