/* How a context finds its kernels.
 *
 * Each family of kernels (limbs, ntt, walsh, wavelet) has a header in this folder with its function table, and a
 * source written once over a small vocabulary. Each back end's folder supplies the vocabulary and one table a family.
 */
#ifndef TRI_KERNEL_KERNEL_H
#define TRI_KERNEL_KERNEL_H

#include "core/context.h"

#ifdef TRI_HAVE_AVX512IFMA
#define TRI_IF_AVX512IFMA(table) (table)
#else
#define TRI_IF_AVX512IFMA(table) NULL
#endif

#ifdef TRI_HAVE_AVX512
#define TRI_IF_AVX512(table) (table)
#else
#define TRI_IF_AVX512(table) NULL
#endif

#ifdef TRI_HAVE_AVX2
#define TRI_IF_AVX2(table) (table)
#else
#define TRI_IF_AVX2(table) NULL
#endif

#ifdef TRI_HAVE_NEON
#define TRI_IF_NEON(table) (table)
#else
#define TRI_IF_NEON(table) NULL
#endif

/* Initialises an array of a family's tables that ctx->backend indexes. A back end that is not built is never chosen. */
#define TRI_BY_BACKEND(avx512ifma, avx512, avx2, neon, portable)                                                       \
    {                                                                                                                  \
        TRI_IF_AVX512IFMA(avx512ifma), TRI_IF_AVX512(avx512), TRI_IF_AVX2(avx2), TRI_IF_NEON(neon), (portable)         \
    }

#endif
