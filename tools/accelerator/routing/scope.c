/* Finds a module's GMP. The loader has already chosen one for the functions that the accelerator does not define, such
 * as mpz_init, and the others must go to the same: each GMP has its own allocator. */
#include "scope.h"

#include <string.h>

/* Libraries may need each other in a cycle, so the search among them has a depth. */
enum { DEPENDENCY_DEPTH = 3 };

#define GMP_FUNCTION_NAME(name) "__g" #name,
static const char *const function_names[] = {GMP_FUNCTIONS(GMP_FUNCTION_NAME)};

const char *gmp_function_name(gmp_function function)
{
    return function_names[function];
}

static bool is_accelerator(const module *m)
{
    return module_holds(m, function_names);
}

/* A GMP is known by its contents, since a bundled one has a name of its own. Any part of a static GMP that holds one of
 * the functions that we take also holds one of these. */
static bool is_gmp(const module *m)
{
    return module_symbol(m, "__gmpn_mul_1") != NULL || module_symbol(m, "__gmpn_addmul_1") != NULL;
}

static bool lands_in_gmp(const module_import *i, void *found)
{
    return find_module_at(found, i->target) && is_gmp(found);
}

typedef struct {
    module *found;
    unsigned depth;
} descent;

static bool leads_to_gmp(const module *m, void *self)
{
    const descent *d = self;
    if (d->depth > 0)
        return any_dependency(m, leads_to_gmp, &(descent){d->found, d->depth - 1});
    if (!is_gmp(m))
        return false;
    /* GMP's own bindings show whether one in the global scope has taken its place. */
    if (!any_import(m, "__gmp", lands_in_gmp, d->found))
        *d->found = *m;
    return true;
}

bool find_gmp_of(module *found, const module *caller)
{
    if (any_import(caller, "__gmp", lands_in_gmp, found))
        return true;
    for (unsigned depth = 0; depth <= DEPENDENCY_DEPTH; depth++) {
        if (leads_to_gmp(caller, &(descent){found, depth}))
            return true;
    }
    return false;
}

/* A search for a module by a function's name. */
typedef struct {
    const char *name;
    bool past_accelerator, found;
    module library;
} inquiry;

/* A module that comes before the accelerator may be passing its calls on to us, and must not get them back. */
static bool defines_next(const module *m, void *self)
{
    inquiry *q = self;
    const bool is_next = q->past_accelerator && module_symbol(m, q->name) != NULL;
    q->past_accelerator |= is_accelerator(m);
    return is_next;
}

static bool find_definition(module *found, gmp_function function)
{
    return find_module(found, defines_next, &(inquiry){.name = function_names[function]});
}

static bool has_name(const module_import *i, void *self)
{
    return strcmp(i->name, ((const inquiry *)self)->name) == 0;
}

static bool note_importer(const module *m, void *self)
{
    inquiry *q = self;
    module library;
    if (!is_gmp(m) && any_import(m, "__gmp", has_name, q) && find_gmp_of(&library, m)) {
        q->library = library;
        q->found = true;
    }
    return false;
}

bool guess_gmp(module *found, gmp_function function)
{
    inquiry q = {.name = function_names[function]};
    (void)find_module(found, note_importer, &q);
    *found = q.library;
    return q.found || find_definition(found, function);
}

/* The versions whose source has been read and whose tests have been run: some of what we take is not in the manual. */
static bool is_known(const module *library)
{
    const char *const *version = module_symbol(library, "__gmp_version");
    const int *limb_bits = module_symbol(library, "__gmp_bits_per_limb");
    return version != NULL && limb_bits != NULL && *limb_bits == 64 && module_holds(library, *version) &&
           (strcmp(*version, "6.2.1") == 0 || strcmp(*version, "6.3.0") == 0);
}

void describe_gmp(gmp *g, const module *library)
{
    *g = (gmp){.module = (uintptr_t)library->segments, .known = is_known(library)};
    for (gmp_function f = 0; f < GMP_FUNCTION_COUNT; f++) {
        void *address = module_symbol(library, function_names[f]);
        module other;
        if (address == NULL) {
            g->known = false;
            address = find_definition(&other, f) ? module_symbol(&other, function_names[f]) : NULL;
        }
        memcpy(&g->functions[f], &address, sizeof address);
    }
}

static bool count_module(const module *m, void *self)
{
    census *c = self;
    c->modules++;
    if (is_gmp(m)) {
        c->gmps++;
        c->last_gmp = *m;
    }
    return false;
}

census take_census(void)
{
    census c = {0};
    module none;
    (void)find_module(&none, count_module, &c);
    return c;
}

static bool defines(const module *m, void *self)
{
    return module_symbol(m, ((const inquiry *)self)->name) != NULL;
}

const void *interposed(const char *name)
{
    module first;
    const bool ours = find_module(&first, defines, &(inquiry){.name = name}) && is_accelerator(&first);
    return ours ? module_symbol(&first, name) : NULL;
}

bool is_bound_to_gmp(const module_import *i)
{
    module library;
    return lands_in_gmp(i, &library) && i->target == module_symbol(&library, i->name);
}

static bool note_presence(const module *m, void *self)
{
    gmp_presence *best = self, here = GMP_ABSENT;
    if (is_gmp(m)) {
        /* The program itself has no path, and its definitions come before ours. */
        here = m->path[0] == '\0' ? GMP_STATIC : is_known(m) ? GMP_KNOWN : GMP_UNKNOWN;
    } else if (*best == GMP_ABSENT && !is_accelerator(m) && module_has_text(m, "GNU MP: Cannot allocate memory")) {
        here = GMP_STATIC; /* This message of GMP's outlasts the stripping of symbols. */
    }
    *best = here > *best ? here : *best;
    return *best == GMP_KNOWN;
}

gmp_presence survey_gmps(void)
{
    gmp_presence best = GMP_ABSENT;
    module last;
    (void)find_module(&last, note_presence, &best);
    return best;
}
