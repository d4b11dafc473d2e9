/* Sends each call to its caller's own GMP, in one of three ways:
 *
 * - While the process has one GMP, the shortcut leads there.
 * - While it has several, each module's imports are pointed at the gates of its GMP.
 * - Both depend on hearing of each library that is loaded. Failing that, and past the last gate, the address that the
 *   call returns to shows the caller. That is wrong only for a function that ends by jumping to GMP's. */
#ifndef ACCELERATOR_ROUTE_H
#define ACCELERATOR_ROUTE_H

#include "../settings.h"
#include "gates.h"
#include "scope.h"

#include <stdatomic.h>

typedef struct {
    atomic_size_t limits[KIND_COUNT]; /* the thresholds, or all 0 while the shortcut is closed */
    gmp gmp;
    atomic_bool open;
} shortcut_table;

extern __attribute__((visibility("hidden"))) shortcut_table shortcut;

const gmp *route_by_caller(const void *caller, gmp_function function);

/* Never NULL, and has the function. If nothing defines that, this ends the process as the loader would have. */
static inline const gmp *route(const void *caller, gmp_function function)
{
    return atomic_load_explicit(&shortcut.open, memory_order_acquire) ? &shortcut.gmp
                                                                      : route_by_caller(caller, function);
}

/* For when libraries have been loaded and bound, and before their code runs. */
void review_routes(void);

/* These go around the unloading of a library, whose addresses may next belong to another. */
void suspend_routes(void);
void resume_routes(void);

/* The most promising GMP that the process holds, or held at an earlier call of this. */
gmp_presence note_gmp_presence(void);

#endif
