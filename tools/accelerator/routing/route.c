/* Makes and forgets routes. */
#include "route.h"

#include "../signals.h"
#include "redirect.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

enum { PAGE_BYTES = 4096, ROUTE_COUNT = 2048, MOST_STEPS = 16, EXIT_NOT_FOUND = 127 };

shortcut_table shortcut;
gmp gmp_records[MOST_GMPS];

/* A hash table of the pages that calls have returned to. Each word is a page's address plus a record's index, or 0. */
static atomic_uintptr_t pages[ROUTE_COUNT];

/* The lock guards all that follows, and all writing to what comes before. It is held across a fork, so that the child
 * finds the loader's lock free too. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static unsigned suspensions;
static gmp_presence best_presence;

/* Guesses take long, and are kept until a module is loaded or unloaded. */
static uint64_t guessed_at;
static const gmp *guesses[GMP_FUNCTION_COUNT];
static const void *guessed_for[GMP_FUNCTION_COUNT];

static void take_lock(void)
{
    pthread_mutex_lock(&lock);
}

static void drop_lock(void)
{
    pthread_mutex_unlock(&lock);
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(take_lock, drop_lock, drop_lock);
}

static void run_locked(void (*work)(void *argument, uint64_t changes), void *argument)
{
    const int saved_errno = errno;
    sigset_t host_mask;
    hold_signals(&host_mask);
    take_lock();
    with_modules_fixed(work, argument);
    drop_lock();
    release_signals(&host_mask);
    errno = saved_errno;
}

static bool is_module_of(const module *m, void *g)
{
    return (uintptr_t)m->segments == ((const gmp *)g)->module;
}

static bool is_same(const gmp *a, const gmp *b)
{
    return a->module == b->module && a->known == b->known &&
           memcmp(a->functions, b->functions, sizeof a->functions) == 0;
}

/* A record changes only once its GMP has been unloaded, when no thread can be using it. NULL if all are in use. */
static const gmp *record_for(const module *library)
{
    gmp wanted;
    describe_gmp(&wanted, library);
    for (size_t i = 0; i < MOST_GMPS; i++) {
        if (is_same(&gmp_records[i], &wanted))
            return &gmp_records[i];
    }
    for (size_t i = 0; i < MOST_GMPS; i++) {
        module loaded;
        if (!find_module(&loaded, is_module_of, &gmp_records[i])) {
            gmp_records[i] = wanted;
            return &gmp_records[i];
        }
    }
    return NULL;
}

static void add_route(const void *caller, const gmp *g)
{
    const uintptr_t page = (uintptr_t)caller / PAGE_BYTES;
    size_t step = 0;
    while (step < MOST_STEPS - 1 && pages[(page + step) % ROUTE_COUNT] != 0)
        step++;
    pages[(page + step) % ROUTE_COUNT] = page * PAGE_BYTES + (uintptr_t)(g - gmp_records);
}

typedef struct {
    const void *caller;
    gmp_function function;
    const gmp *answer;
} question;

static void find_route(void *self, uint64_t changes)
{
    question *q = self;
    const gmp_function f = q->function;
    if (changes != guessed_at) {
        memset(guesses, 0, sizeof guesses);
        guessed_at = changes;
    }
    if (guesses[f] != NULL && guessed_for[f] == q->caller) {
        q->answer = guesses[f];
        return;
    }
    module caller, library;
    if (find_module_at(&caller, q->caller) && find_gmp_of(&library, &caller)) {
        q->answer = record_for(&library);
        if (q->answer != NULL && suspensions == 0)
            add_route(q->caller, q->answer);
        return;
    }
    if (guesses[f] == NULL && guess_gmp(&library, f))
        guesses[f] = record_for(&library);
    guessed_for[f] = q->caller;
    q->answer = guesses[f];
}

static const gmp *known_route(const void *caller)
{
    if ((uintptr_t)caller - (uintptr_t)gmp_records < sizeof gmp_records)
        return caller;
    const uintptr_t page = (uintptr_t)caller / PAGE_BYTES;
    for (size_t step = 0; step < MOST_STEPS; step++) {
        const uintptr_t word = pages[(page + step) % ROUTE_COUNT];
        if (word / PAGE_BYTES == page)
            return &gmp_records[word % PAGE_BYTES];
    }
    return NULL;
}

const gmp *route_by_caller(const void *caller, gmp_function function)
{
    question q = {caller, function, known_route(caller)};
    if (q.answer == NULL) {
        read_settings();
        run_locked(find_route, &q);
    }
    if (q.answer == NULL || q.answer->functions[function] == NULL) {
        say(STDERR_FILENO, "the program called %s, but no GMP in it defines that", gmp_function_name(function));
        _exit(EXIT_NOT_FOUND);
    }
    return q.answer;
}

static void set_shortcut(bool open)
{
    shortcut.open = open;
    for (call_kind k = 0; k < KIND_COUNT; k++)
        shortcut.limits[k] = open ? settings.thresholds[k] : 0;
}

static bool reaches_us(const module_import *i, void *unused)
{
    (void)unused;
    return i->target != NULL && i->target == interposed(i->name);
}

/* If this GMP told us of its loading, so will the next. */
static void open_shortcut(const module *library)
{
    const gmp *g = record_for(library);
    const bool open = g != NULL && g->known && any_import(library, "__gmon_start__", reaches_us, NULL);
    if (open && !is_same(&shortcut.gmp, g))
        shortcut.gmp = *g;
    set_shortcut(open);
}

static void review(void *unused, uint64_t changes)
{
    (void)unused;
    static uint64_t reviewed_at;
    static size_t gmps;
    if (changes == reviewed_at)
        return;
    const census c = take_census();
    if (c.gmps == 1)
        open_shortcut(&c.last_gmp);
    else
        set_shortcut(false);
    /* New modules come last, and there are no more of them than there have been changes. */
    const size_t old_modules = changes - reviewed_at < c.modules ? c.modules - (size_t)(changes - reviewed_at) : 0;
    if (c.gmps > 0)
        redirect_calls(old_modules, c.gmps > 1 && gmps <= 1, c.gmps > 1 ? record_for : NULL);
    reviewed_at = changes;
    gmps = c.gmps;
}

void review_routes(void)
{
    read_settings();
    run_locked(review, NULL);
}

static void suspend(void *unused, uint64_t changes)
{
    (void)unused, (void)changes;
    suspensions++;
    for (size_t i = 0; i < ROUTE_COUNT; i++) {
        if (pages[i] != 0)
            pages[i] = 0;
    }
}

void suspend_routes(void)
{
    run_locked(suspend, NULL);
}

static void resume(void *unused, uint64_t changes)
{
    (void)unused, (void)changes;
    suspensions--;
    module library;
    if (!find_module(&library, is_module_of, &shortcut.gmp))
        set_shortcut(false);
}

void resume_routes(void)
{
    run_locked(resume, NULL);
}

static void survey(void *result, uint64_t changes)
{
    (void)changes;
    const gmp_presence now = best_presence == GMP_KNOWN ? GMP_KNOWN : survey_gmps();
    best_presence = now > best_presence ? now : best_presence;
    *(gmp_presence *)result = best_presence;
}

gmp_presence note_gmp_presence(void)
{
    gmp_presence presence = GMP_ABSENT;
    run_locked(survey, &presence);
    return presence;
}
