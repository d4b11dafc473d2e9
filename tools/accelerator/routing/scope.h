/* Which GMP a module's calls would reach if the accelerator were not there. For use inside with_modules_fixed. */
#ifndef ACCELERATOR_SCOPE_H
#define ACCELERATOR_SCOPE_H

#include "../abi.h"
#include "modules.h"

const char *gmp_function_name(gmp_function function);

/* The GMP that the module is bound to, or that it or its libraries need. */
bool find_gmp_of(module *found, const module *caller);

/* For a call that returns to a module with no GMP, because a plug-in's function ended by jumping to GMP's: the GMP of
 * the latest module that imports the function. Failing that, any module that defines it. */
bool guess_gmp(module *found, gmp_function function);

/* A function that neither this GMP nor any other module defines is left NULL. */
void describe_gmp(gmp *g, const module *library);

typedef struct {
    size_t modules, gmps;
    module last_gmp;
} census;

census take_census(void);

/* The accelerator's definition of a name, unless a module before it has one too; or NULL. */
const void *interposed(const char *name);

/* Whether an import leads straight to a GMP's definition of its name. */
bool is_bound_to_gmp(const module_import *i);

/* What the process holds, from the least to the most promising. */
typedef enum { GMP_ABSENT, GMP_STATIC, GMP_UNKNOWN, GMP_KNOWN } gmp_presence;
gmp_presence survey_gmps(void);

#endif
