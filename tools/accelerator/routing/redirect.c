/* Points imports at the entries and the gates. */
#include "redirect.h"

#include "gates.h"

#include <string.h>

#define LIST_GATES(name) name##_gates,
static any_function *const *const gates[GMP_ENTRY_COUNT] = {GMP_ENTRIES(LIST_GATES)};

typedef struct {
    size_t old_modules; /* that are yet to come */
    bool old_too;
    record_finder *record_for;
    const module *caller;
    const gmp *gmp; /* the caller's; NULL until an import needs it */
} redirection;

/* NULL if the caller's GMP has no gates. */
static const void *gate_for(redirection *r, gmp_function f)
{
    module library;
    if (r->record_for != NULL && r->gmp == NULL && find_gmp_of(&library, r->caller))
        r->gmp = r->record_for(&library);
    const void *gate = NULL;
    if (r->gmp != NULL && r->gmp - gmp_records < GATE_COUNT)
        memcpy(&gate, &gates[f][r->gmp - gmp_records], sizeof gate);
    return gate;
}

static bool redirect(const module_import *i, void *self)
{
    redirection *r = self;
    gmp_function f = 0;
    while ((int)f < GMP_ENTRY_COUNT && strcmp(i->name, gmp_function_name(f)) != 0)
        f++;
    /* Code that has run may have kept a function's address, and may compare it later. */
    if ((int)f == GMP_ENTRY_COUNT || (r->old_modules > 0 && !i->only_called))
        return false;
    const void *entry = interposed(i->name);
    if (entry == NULL || (binds_to_itself(r->caller) && module_symbol(r->caller, i->name) != NULL))
        return false;
    const bool is_unbound = i->only_called && module_holds(r->caller, i->target);
    if (i->target != entry && !is_unbound && !is_bound_to_gmp(i))
        return false;
    const void *gate = gate_for(r, f), *wanted = gate != NULL ? gate : entry;
    if (i->target != wanted)
        redirect_import(r->caller, i, wanted);
    return false;
}

static bool redirect_module(const module *m, void *self)
{
    redirection *r = self;
    r->caller = m;
    r->gmp = NULL;
    if (r->old_modules == 0 || r->old_too)
        (void)any_import(m, "__gmp", redirect, r);
    r->old_modules -= r->old_modules > 0;
    return false;
}

void redirect_calls(size_t old_modules, bool old_too, record_finder *record_for)
{
    module none;
    (void)find_module(&none, redirect_module, &(redirection){old_modules, old_too, record_for, NULL, NULL});
}
