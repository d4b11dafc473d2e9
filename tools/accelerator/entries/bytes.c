/* Imports and exports whose words lie in memory just as limbs do. GMP moves them a byte at a time unless the words are
 * limbs, and Ruby passes every operand and result through them in words of four bytes. */
#include "../report.h"
#include "entry.h"

#include <limits.h>
#include <string.h>

static bool is_plain_copy(int order, size_t size, int endian, size_t nails)
{
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ && order == -1 && nails == 0 && size != sizeof(tri_limb) &&
           size > 0 && (endian <= 0 || size == 1);
}

static outcome take_mpz_import(const gmp *g, mpz *r, size_t count, int order, size_t size, int endian, size_t nails,
                               const void *words)
{
    size_t n = (count * size + sizeof(tri_limb) - 1) / sizeof(tri_limb);
    if (!is_plain_copy(order, size, endian, nails) || n > INT_MAX)
        return declined;
    const uint64_t start = start_time();
    r->size = 0;
    grow(g, r, n);
    r->limbs[n - 1] = 0;
    memmove(r->limbs, words, count * size);
    while (n > 0 && r->limbs[n - 1] == 0)
        n--;
    r->size = (int)n;
    count_call(KIND_BYTES, start);
    return taken(0);
}
PROCEDURE(mpz_import, KIND_BYTES, count *size / sizeof(tri_limb),
          (mpz * r, size_t count, int order, size_t size, int endian, size_t nails, const void *words),
          (r, count, order, size, endian, nails, words))

static outcome take_mpz_export(const gmp *g, void *words, size_t *count, int order, size_t size, int endian,
                               size_t nails, const mpz *a)
{
    (void)g;
    const size_t n = limbs_of(a);
    if (!is_plain_copy(order, size, endian, nails) || words == NULL || a->limbs[n - 1] == 0)
        return declined;
    const uint64_t start = start_time();
    const size_t bytes = n * sizeof(tri_limb) - (size_t)__builtin_clzll(a->limbs[n - 1]) / CHAR_BIT;
    const size_t word_count = (bytes + size - 1) / size;
    memmove(words, a->limbs, bytes);
    memset((char *)words + bytes, 0, word_count * size - bytes);
    if (count != NULL)
        *count = word_count;
    count_call(KIND_BYTES, start);
    return taken((uintptr_t)words);
}
/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
FUNCTION(void *, mpz_export, KIND_BYTES, limbs_of(a),
         (void *words, size_t *count, int order, size_t size, int endian, size_t nails, const mpz *a),
         (words, count, order, size, endian, nails, a))
