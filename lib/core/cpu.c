/* Reads the CPU's feature bits, once, and names the back ends that they allow. */
#include "core/cpu.h"

#include "core/system/quota.h"

#include <sched.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

#if defined(__x86_64__)
#include <cpuid.h>

static bool has_all(tri_cpu_bits bits, tri_cpu_bits wanted)
{
    return ((wanted.leaf_1_ecx & ~bits.leaf_1_ecx) | (wanted.leaf_7_ebx & ~bits.leaf_7_ebx) |
            (wanted.leaf_7_ecx & ~bits.leaf_7_ecx) | (wanted.saved_state & ~bits.saved_state)) == 0;
}

/* A back end needs every feature that its flags in configure.ac let a compiler use, and each flag implies older ones. A
 * hypervisor can hide any of them alone. */
unsigned tri_features_of(tri_cpu_bits bits)
{
    enum { YMM_STATE = 0x06, ZMM_STATE = 0xe6 };
    static const tri_cpu_bits adx = {.leaf_7_ebx = bit_ADX | bit_BMI2};
    static const tri_cpu_bits avx2 = {bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_XSAVE |
                                          bit_OSXSAVE | bit_AVX | bit_FMA,
                                      bit_AVX2 | bit_BMI2, 0, YMM_STATE};
    static const tri_cpu_bits avx512 = {bit_F16C, bit_AVX512F | bit_AVX512DQ | bit_AVX512BW | bit_AVX512VL | bit_ADX, 0,
                                        ZMM_STATE};
    static const tri_cpu_bits ifma = {0, bit_AVX512IFMA, bit_AVX512VBMI, 0};

    unsigned found = 1U << TRI_BACKEND_PORTABLE | (has_all(bits, adx) ? TRI_FEATURE_ADX : 0);
    if (!has_all(bits, avx2))
        return found;
    found |= 1U << TRI_BACKEND_AVX2;
    if (!has_all(bits, avx512))
        return found;
    found |= 1U << TRI_BACKEND_AVX512;
    return has_all(bits, ifma) ? found | 1U << TRI_BACKEND_AVX512IFMA : found;
}

/* Three CPUID leaves and no more: a hypervisor traps each one. */
static tri_cpu_bits read_bits(void)
{
    tri_cpu_bits bits = {0};
    unsigned last_leaf, eax, ebx, ecx, edx;
    __cpuid(0, last_leaf, ebx, ecx, edx);
    __cpuid(1, eax, ebx, bits.leaf_1_ecx, edx);
    if (last_leaf >= 7)
        __cpuid_count(7, 0, eax, bits.leaf_7_ebx, bits.leaf_7_ecx, edx);
    if ((bits.leaf_1_ecx & bit_OSXSAVE) != 0) /* without which xgetbv faults, so it is volatile */
        __asm__ volatile("xgetbv" : "=a"(bits.saved_state), "=d"(edx) : "c"(0));
    return bits;
}

static unsigned detect_vector_features(void)
{
    unsigned found = tri_features_of(read_bits());
#ifndef TRI_HAVE_AVX2
    found &= ~(1U << TRI_BACKEND_AVX2);
#endif
#ifndef TRI_HAVE_AVX512
    found &= ~(1U << TRI_BACKEND_AVX512);
#endif
#ifndef TRI_HAVE_AVX512IFMA
    found &= ~(1U << TRI_BACKEND_AVX512IFMA);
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
    return (features() & TRI_FEATURE_ADX) != 0;
}

static unsigned allowed_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

unsigned tri_cpu_count(void)
{
    return (unsigned)tri_min(allowed_cores(), tri_cpu_quota(""));
}

void tri_cpu_relax(void)
{
#if defined(__x86_64__)
    __asm__ volatile("pause");
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}
