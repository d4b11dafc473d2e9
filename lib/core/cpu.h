/* What this CPU can run, from its feature bits. */
#ifndef TRI_CORE_CPU_H
#define TRI_CORE_CPU_H

#include "core/base.h"

/* Fastest first. */
typedef enum {
    TRI_BACKEND_AVX512IFMA,
    TRI_BACKEND_AVX512,
    TRI_BACKEND_AVX2,
    TRI_BACKEND_NEON,
    TRI_BACKEND_PORTABLE,
    TRI_BACKENDS
} tri_backend;

const char *tri_backend_text(tri_backend backend);

/* The back end of that name, or the fastest for NULL. False if the name is unknown, not built, or not for this CPU. */
bool tri_backend_find(tri_backend *backend, const char *name);

/* Whether mulx, adcx and adox run. AVX2 does not imply them: Haswell has no ADX. */
bool tri_cpu_has_adx(void);

/* The cores that the process may use; at least 1. */
unsigned tri_cpu_count(void);

/* Tells the CPU that this is a spin loop. */
void tri_cpu_relax(void);

#endif
