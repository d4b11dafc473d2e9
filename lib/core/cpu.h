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

/* Bit b of a CPU's features is set if back end b runs. This one is set if mulx, adcx and adox do. */
enum { TRI_FEATURE_ADX = 1 << TRI_BACKENDS };

#if defined(__x86_64__)
/* What CPUID's leaves 1 and 7 report, and the registers that the system saves (XCR0). 0 where there is no answer. */
typedef struct {
    uint32_t leaf_1_ecx, leaf_7_ebx, leaf_7_ecx, saved_state;
} tri_cpu_bits;

/* The features that the bits allow, whether or not those back ends are built. */
unsigned tri_features_of(tri_cpu_bits bits);
#endif

const char *tri_backend_text(tri_backend backend);

/* The back end of that name, or the fastest for NULL. False if the name is unknown, not built, or not for this CPU. */
bool tri_backend_find(tri_backend *backend, const char *name);

/* Whether mulx, adcx and adox run. AVX2 does not imply them: Haswell has no ADX. */
bool tri_cpu_has_adx(void);

/* The cores that the process may use, by its affinity and its CPU quota; at least 1. */
unsigned tri_cpu_count(void);

/* Tells the CPU that this is a spin loop. */
void tri_cpu_relax(void);

#endif
