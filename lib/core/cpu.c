/* Reads the CPU's feature bits, once, and names the back ends that they allow. */
#include "core/cpu.h"

#include <sched.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

/* Bit b of the features is set if back end b runs. */
enum { FEATURE_ADX = 1 << TRI_BACKENDS };

#if defined(__x86_64__)
#include <cpuid.h>

static bool has_all(unsigned bits, unsigned wanted)
{
    return (bits & wanted) == wanted;
}

/* Three CPUID leaves and no more: a hypervisor traps each one. */
static unsigned detect_vector_features(void)
{
    enum { YMM_STATE = 0x06, ZMM_STATE = 0xe6 };
    unsigned last_leaf, eax, ebx, ecx, edx, basic, saved_state;
    __cpuid(0, last_leaf, ebx, ecx, edx);
    __cpuid(1, eax, ebx, basic, edx);
    if (last_leaf < 7)
        return 0;
    __cpuid_count(7, 0, eax, ebx, ecx, edx);

    unsigned found = has_all(ebx, bit_ADX | bit_BMI2) ? FEATURE_ADX : 0;
    if (!has_all(basic, bit_OSXSAVE | bit_AVX | bit_FMA))
        return found;
    __asm__ volatile("xgetbv" : "=a"(saved_state), "=d"(edx) : "c"(0)); /* volatile: it faults without OSXSAVE */
    if (!has_all(saved_state, YMM_STATE) || !has_all(ebx, bit_AVX2 | bit_BMI2))
        return found;
#ifdef TRI_HAVE_AVX2
    found |= 1U << TRI_BACKEND_AVX2;
#endif
    if (!has_all(saved_state, ZMM_STATE) ||
        !has_all(ebx, bit_AVX512F | bit_AVX512DQ | bit_AVX512BW | bit_AVX512VL | bit_ADX))
        return found;
#ifdef TRI_HAVE_AVX512
    found |= 1U << TRI_BACKEND_AVX512;
#endif
#ifdef TRI_HAVE_AVX512IFMA
    if (has_all(ebx, bit_AVX512IFMA) && has_all(ecx, bit_AVX512VBMI))
        found |= 1U << TRI_BACKEND_AVX512IFMA;
#endif
    return found;
}
#else
static unsigned detect_vector_features(void)
{
#ifdef TRI_HAVE_NEON
    return 1U << TRI_BACKEND_NEON; /* every AArch64 CPU has it */
#else
    return 0;
#endif
}
#endif

static unsigned features(void)
{
    static atomic_uint known; /* racing threads store the same value */
    unsigned bits = atomic_load_explicit(&known, memory_order_relaxed);
    if (bits == 0) {
        bits = detect_vector_features() | 1U << TRI_BACKEND_PORTABLE;
        atomic_store_explicit(&known, bits, memory_order_relaxed);
    }
    return bits;
}

const char *tri_backend_text(tri_backend backend)
{
    static const char *const names[TRI_BACKENDS] = {"avx512ifma", "avx512", "avx2", "neon", "portable"};
    return names[backend];
}

bool tri_backend_find(tri_backend *backend, const char *name)
{
    for (tri_backend b = 0; b < TRI_BACKENDS; b++) {
        if ((features() >> b & 1) && (name == NULL || strcmp(name, tri_backend_text(b)) == 0)) {
            *backend = b;
            return true;
        }
    }
    return false;
}

const char *tri_backend_name(unsigned index)
{
    for (tri_backend b = 0; b < TRI_BACKENDS; b++) {
        if ((features() >> b & 1) && index-- == 0)
            return tri_backend_text(b);
    }
    return NULL;
}

bool tri_cpu_has_adx(void)
{
    return (features() & FEATURE_ADX) != 0;
}

unsigned tri_cpu_count(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

void tri_cpu_relax(void)
{
#if defined(__x86_64__)
    __asm__ volatile("pause");
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}
