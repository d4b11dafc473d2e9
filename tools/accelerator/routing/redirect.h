/* Changes where modules' imports of GMP's functions lead. For use inside with_modules_fixed. */
#ifndef ACCELERATOR_REDIRECT_H
#define ACCELERATOR_REDIRECT_H

#include "scope.h"

typedef const gmp *record_finder(const module *library);

/* Points the imports of all but the first `old_modules` at the accelerator, and with `old_too` their calls as well.
 * That is needed in two cases. A library loaded with RTLD_DEEPBIND, as PHP's extensions are, has been bound past the
 * accelerator. And if there are several GMPs, which `record_for` then looks up, each has gates of its own. */
void redirect_calls(size_t old_modules, bool old_too, record_finder *record_for);

#endif
