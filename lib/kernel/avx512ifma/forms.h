/* What the two kernels for Montgomery's forms on IFMA share. */
#ifndef TRI_KERNEL_AVX512IFMA_FORMS_H
#define TRI_KERNEL_AVX512IFMA_FORMS_H

#include "kernel/avx512ifma/columns.h"
#include "kernel/bounds.h"
#include "kernel/forms.h"

/* The vectors of a form whose modulus has so many bits. */
static inline size_t form_vectors(uint64_t bits, unsigned digit_bits)
{
    return tri_ceil_div(bits + TRI_FORM_SPARE_BITS, (size_t)LANES * digit_bits);
}

TRI_INLINE void add_forms(const tri_forms *f, uint64_t *r, const uint64_t *a, const uint64_t *b, unsigned bits)
{
    carries c = no_carries();
    for (size_t i = 0, digits = f->digits; i < digits; i += LANES) {
        const __m512i sum = _mm512_add_epi64(_mm512_load_si512(a + i), _mm512_load_si512(b + i));
        _mm512_store_si512(r + i, carry_columns(&c, sum, bits));
    }
}

/* The low half of x + q m is a multiple of R, and what its lower columns carry into the last one is far less than half
 * a digit. So rounding the last column, in lane 7, gives what it carries into the high half. */
TRI_INLINE __m512i carry_of_low_half(__m512i last_columns, unsigned bits)
{
    return _mm512_srli_epi64(_mm512_add_epi64(last_columns, _mm512_set1_epi64(1LL << (bits - 1))), bits);
}

tri_forms_planner tri_plan_paired_forms;

#endif
