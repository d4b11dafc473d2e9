/* A libFuzzer target for the library's parser and the reader of number files. The first byte picks the base. */
#include "../../tools/reader/scanner.h"

#include <ctype.h>
#include <gmp.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void insist(bool condition)
{
    if (!condition)
        abort();
}

static bool is_plain_number(const char *text, size_t size, unsigned base)
{
    const size_t sign = size > 0 && (text[0] == '+' || text[0] == '-');
    for (size_t i = sign; i < size; i++) {
        if (memchr("0123456789abcdefghijklmnopqrstuvwxyz", tolower((unsigned char)text[i]), base) == NULL)
            return false;
    }
    return size > sign;
}

/* x must print as GMP prints the same text. */
static void compare_with_gmp(const tri_int *x, const char *text, size_t size, unsigned base)
{
    const size_t room = tri_int_text_size(x, base);
    char *copy = strndup(text, size), *ours = malloc(room), *theirs = malloc(size + 3);
    mpz_t z;
    insist(copy != NULL && ours != NULL && theirs != NULL);
    insist(mpz_init_set_str(z, copy + (copy[0] == '+'), (int)base) == 0);
    insist(tri_int_get_text(NULL, ours, room, x, base) == TRI_OK);
    insist(strcmp(ours, mpz_get_str(theirs, (int)base, z)) == 0);
    mpz_clear(z);
    free(copy);
    free(ours);
    free(theirs);
}

static bool scan(number_scanner *scanner, const char *text, size_t size, unsigned base, size_t piece)
{
    scanner_init(scanner, base);
    for (size_t at = 0; at < size; at += piece) {
        if (!scanner_feed(scanner, text + at, size - at < piece ? size - at : piece))
            return false;
    }
    return scanner_finish(scanner);
}

/* In ASCII with no comment, every decimal digit but those of a prefix or a colour code must reach the number, in order.
 */
static void check_none_lost(const number_scanner *scanner, const char *text, size_t size)
{
    if (scanner->decoder.encoding != ENCODING_UTF8 || memchr(text, '#', size) != NULL)
        return;
    const char *next = scanner->digits, *end = next + scanner->digit_count;
    bool skip = scanner->has_prefix, in_code = false;
    for (size_t i = 0; i < size; i++) {
        in_code = text[i] == ESCAPE || (in_code && !isalpha((unsigned char)text[i]));
        if (in_code || !isdigit((unsigned char)text[i]))
            continue;
        while (next < end && !isdigit((unsigned char)*next))
            next++;
        insist(skip || (next < end && *next++ == text[i]));
        skip = false;
    }
}

/* Outside a comment, no tab stands between two digits. */
static void check_no_columns(const char *text, size_t size, const number_scanner *scanner)
{
    if (scanner->decoder.encoding != ENCODING_UTF8 || memchr(text, '#', size) != NULL)
        return;
    for (size_t i = 2; i < size; i++)
        insist(!isdigit((unsigned char)text[i - 2]) || text[i - 1] != '\t' || !isdigit((unsigned char)text[i]));
}

/* The size of the pieces changes nothing, and what the parser takes, the reader takes as the same number. */
static void check_reader(const char *text, size_t size, unsigned base, const tri_int *plain)
{
    number_scanner whole, bytes;
    const bool accepted = scan(&whole, text, size, base, size);
    insist(accepted == scan(&bytes, text, size, base, 1));
    if (accepted) {
        tri_int x;
        tri_int_init(&x);
        insist(scanner_value(NULL, &x, &whole) == TRI_OK && (plain == NULL || tri_int_cmp(&x, plain) == 0));
        insist(whole.digit_count == bytes.digit_count && memcmp(whole.digits, bytes.digits, whole.digit_count) == 0);
        check_none_lost(&whole, text, size);
        check_no_columns(text, size, &whole);
        tri_int_clear(&x);
    } else {
        const text_place place = whole.fault.place;
        insist(plain == NULL && place.line > 0 && place.column > 0 && place.line + place.column <= size + 2);
        insist(place.line == bytes.fault.place.line && place.column == bytes.fault.place.column);
        insist(whole.fault.cause[0] != '\0' && strcmp(whole.fault.cause, bytes.fault.cause) == 0);
    }
    scanner_clear(&whole);
    scanner_clear(&bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size-- == 0)
        return 0;
    const unsigned base = data[0] >= 2 && data[0] <= 36 ? data[0] : 10;
    const char *text = (const char *)data + 1;
    const bool plain = is_plain_number(text, size, base);

    tri_int x;
    tri_int_init(&x);
    insist(tri_int_set_text(NULL, &x, text, size, base) == (plain ? TRI_OK : TRI_ERR_SYNTAX));
    if (plain)
        compare_with_gmp(&x, text, size, base);
    check_reader(text, size, base, plain ? &x : NULL);
    tri_int_clear(&x);
    return 0;
}
