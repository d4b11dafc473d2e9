/* Digits, to and from, in bases up to 36. In the higher bases GMP's own methods use our products. */
#include "entry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The threshold for parsing is in limbs, which this many characters are taken to fill in any base. */
enum { DIGITS_PER_LIMB = 19, MOST_BASE = 36 };

static bool is_base(int base)
{
    return base >= 2 && base <= MOST_BASE;
}

/* Afterwards `length` does not count the NUL. */
static tri_status print(tri_ctx *ctx, values *v)
{
    const tri_status status = tri_int_get_text(ctx, v->text, v->length, &v->in[0], (unsigned)v->k);
    /* The room was at most two characters too much. */
    const size_t least = v->length > 3 ? v->length - 3 : 0;
    if (status == TRI_OK)
        v->length = least + strlen(v->text + least);
    return status;
}

static bool print_input(call *c, int base)
{
    if (!c->ok)
        return false;
    c->v->k = (uint64_t)base;
    return reserve_text(c, tri_int_text_size(&c->v->in[0], (unsigned)base)) && compute(c, print);
}

typedef unsigned char bytes16 __attribute__((vector_size(16)));

/* Adds `low` to the bytes up to `last_low`, and `high` to the others. `to` may be `from`. */
static inline void translate(void *to, const void *from, size_t count, unsigned char last_low, int low, int high)
{
    const unsigned char add = (unsigned char)low, more = (unsigned char)(high - low);
    size_t i = 0;
    for (bytes16 x; i + sizeof x <= count; i += sizeof x) {
        memcpy(&x, (const char *)from + i, sizeof x);
        x += add + ((bytes16)(x > last_low) & more);
        memcpy((char *)to + i, &x, sizeof x);
    }
    for (; i < count; i++) {
        const unsigned char x = ((const unsigned char *)from)[i];
        ((unsigned char *)to)[i] = (unsigned char)(x + add + (x > last_low ? more : 0));
    }
}

/* The digits are values, not characters. */
static outcome take_mpn_get_str(const gmp *g, unsigned char *digits, int base, const tri_limb *a, size_t n)
{
    if (!is_base(base) || a[n - 1] == 0)
        return declined;
    call c;
    begin(&c, g, KIND_PRINT, n);
    load(&c, 0, a, n);
    if (print_input(&c, base)) {
        c.value = c.v->length;
        translate(digits, c.v->text, c.v->length, '9', -'0', 10 - 'a');
    }
    return end(&c);
}
FUNCTION(size_t, mpn_get_str, KIND_PRINT, n, (unsigned char *digits, int base, tri_limb *a, size_t n),
         (digits, base, a, n))

static bool is_print_base(int base)
{
    return base >= -MOST_BASE && base <= MOST_BASE;
}

/* A negative base asks for capitals, and one from -1 to 1 means 10. */
static bool print_mpz(call *c, const gmp *g, int base, const mpz *a)
{
    begin(c, g, KIND_PRINT, limbs_of(a));
    load_mpz(c, 0, a);
    if (print_input(c, abs(base) > 1 ? abs(base) : 10) && base < -10)
        translate(c->v->text, c->v->text, c->v->length, '9', 0, 'A' - 'a');
    return c->ok;
}

static outcome take_mpz_get_str(const gmp *g, char *text, int base, const mpz *a)
{
    if (!is_print_base(base))
        return declined;
    call c;
    if (print_mpz(&c, g, base, a) && text == NULL)
        text = allocate_for_host(&c, c.v->length + 1);
    if (c.ok)
        c.value = (uintptr_t)memcpy(text, c.v->text, c.v->length + 1);
    return end(&c);
}
/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
FUNCTION(char *, mpz_get_str, KIND_PRINT, limbs_of(a), (char *text, int base, const mpz *a), (text, base, a))

/* Writing may block, so it comes after the call has let the signals go. */
static outcome take_mpz_out_str(const gmp *g, FILE *stream, int base, const mpz *a)
{
    if (!is_print_base(base))
        return declined;
    call c;
    if (!print_mpz(&c, g, base, a))
        return end(&c);
    char *text = c.v->text;
    const size_t length = c.v->length;
    c.v->text = NULL;
    end(&c);
    stream = stream != NULL ? stream : stdout;
    const size_t written = fwrite(text, 1, length, stream);
    free(text);
    return taken(ferror(stream) ? 0 : written);
}
FUNCTION(size_t, mpz_out_str, KIND_PRINT, limbs_of(a), (FILE * stream, int base, const mpz *a), (stream, base, a))

static tri_status parse(tri_ctx *ctx, values *v)
{
    return tri_int_set_text(ctx, &v->out[0], v->text, v->length, (unsigned)v->k);
}

static bool begin_parsing(call *c, const gmp *g, size_t length, int base)
{
    if (begin(c, g, KIND_PARSE, length / DIGITS_PER_LIMB + 1))
        c->v->k = (uint64_t)base;
    return reserve_text(c, length);
}

/* The threshold is for mpz_set_str in a base that needs products. GMP has less to do for digits that are already
 * values, and less in a base that is a power of two. So we overtake it later with either, and never with both. */
static bool is_large_text(size_t length, int base, bool are_values)
{
    const bool are_bits = (base & (base - 1)) == 0;
    const size_t limbs = length / DIGITS_PER_LIMB;
    return !(are_values && are_bits) && is_large(KIND_PARSE, (are_values || are_bits ? limbs / 4 : limbs) + 1);
}

/* After leading zeros GMP may return zero limbs at the top, and how many depends on its tuning. */
static outcome take_mpn_set_str(const gmp *g, tri_limb *r, const unsigned char *digits, size_t count, int base)
{
    if (!is_base(base) || count == 0 || digits[0] == 0 || !is_large_text(count, base, true))
        return declined;
    call c;
    if (begin_parsing(&c, g, count, base))
        translate(c.v->text, digits, count, 9, '0', 'a' - 10);
    if (compute(&c, parse))
        c.value = store_exactly(&c, r, 0);
    return end(&c);
}
FUNCTION(size_t, mpn_set_str, KIND_PARSE, count / DIGITS_PER_LIMB + 1,
         (tri_limb * r, const unsigned char *digits, size_t count, int base), (r, digits, count, base))

static const char spaces[] = " \t\n\v\f\r";

static size_t copy_without_spaces(char *to, const char *from)
{
    size_t length = 0;
    while (*from != '\0') {
        const size_t run = strcspn(from, spaces);
        memcpy(to + length, from, run);
        length += run;
        from += run + strspn(from + run, spaces);
    }
    return length;
}

/* GMP allows spaces anywhere but just after the sign. Text that is not a number fails here, and GMP then says so. */
static outcome parse_mpz(const gmp *g, mpz *r, const char *text, int base, bool fresh)
{
    text += strspn(text, spaces);
    const char *first = text + (*text == '-');
    if (base == 0 && *first != '0')
        base = 10;
    const size_t length = strlen(text);
    if (!is_base(base) || *first < '0' || !is_large_text(length, base, false))
        return declined;
    call c;
    if (begin_parsing(&c, g, length, base))
        c.v->length = copy_without_spaces(c.v->text, text);
    /* In the known versions mpz_init allocates nothing. */
    if (compute(&c, parse) && fresh)
        ((void (*)(mpz *))g->functions[GMP_mpz_init])(r);
    store_mpzs(&c, r, NULL, NULL);
    return end(&c);
}

static outcome take_mpz_set_str(const gmp *g, mpz *r, const char *text, int base)
{
    return parse_mpz(g, r, text, base, false);
}
FUNCTION(int, mpz_set_str, KIND_PARSE, strlen(text) / DIGITS_PER_LIMB + 1, (mpz * r, const char *text, int base),
         (r, text, base))

static outcome take_mpz_init_set_str(const gmp *g, mpz *r, const char *text, int base)
{
    return parse_mpz(g, r, text, base, true);
}
FUNCTION(int, mpz_init_set_str, KIND_PARSE, strlen(text) / DIGITS_PER_LIMB + 1, (mpz * r, const char *text, int base),
         (r, text, base))
