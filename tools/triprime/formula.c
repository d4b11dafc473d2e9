/* A parser by recursive descent, which computes in 128 bits so that 2^64 - 59 can be written. */
#include "formula.h"

#include "../cli/count.h"
#include "../cli/message.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

__extension__ typedef __int128 wide;

typedef struct {
    const char *next;
    bool malformed, overflow;
} reader;

static bool take(reader *in, char symbol)
{
    in->next += strspn(in->next, " ");
    const bool found = *in->next == symbol;
    in->next += found;
    return found;
}

static wide take_number(reader *in)
{
    char token[64] = "";
    in->next += strspn(in->next, " ");
    const size_t length = strcspn(in->next, "+-*^ ");
    memcpy(token, in->next, length < sizeof token ? length : 0);
    in->next += length;

    uint64_t value = 0;
    if (token[0] == '0' && tolower((unsigned char)token[1]) == 'x') {
        char *end = NULL;
        errno = 0;
        value = strtoull(token, &end, 16);
        in->overflow |= errno == ERANGE;
        in->malformed |= *end != '\0';
    } else if (parse_count(&value, token) != NULL) {
        const bool digits_only = token[0] != '\0' && token[strspn(token, "0123456789")] == '\0';
        *(digits_only ? &in->overflow : &in->malformed) = true;
    }
    return value;
}

static wide times(reader *in, wide a, wide b)
{
    if (b != 0 && a > ((wide)1 << 100) / b)
        in->overflow = true;
    return in->overflow ? 0 : a * b;
}

static wide take_power(reader *in)
{
    const wide base = take_number(in);
    if (!take(in, '^'))
        return base;
    const size_t length = strspn(in->next, "0123456789.");
    char *end = NULL;
    const long double exponent = strtold(in->next, &end);
    in->malformed |= length == 0 || end != in->next + length;
    in->next += length;
    if (in->malformed)
        return 0;
    const long double estimate = powl((long double)base, exponent);
    if (estimate > 0x1p100L) {
        in->overflow = true;
        return 0;
    }
    if (base < 2 || exponent != floorl(exponent))
        return (wide)estimate;
    wide power = 1;
    for (int i = 0; i < (int)exponent; i++)
        power *= base;
    return power;
}

static wide take_product(reader *in)
{
    wide product = take_power(in);
    while (take(in, '*'))
        product = times(in, product, take_power(in));
    return product;
}

bool read_formula(uint64_t *value, const char *what, const char *text, bool bound)
{
    reader in = {.next = text};
    wide sum = take(&in, '-') ? -take_product(&in) : take_product(&in);
    for (bool minus; (minus = take(&in, '-')) || take(&in, '+');)
        sum += minus ? -take_product(&in) : take_product(&in);
    sum -= bound && sum == (wide)1 << 64;

    if (in.malformed || *in.next != '\0')
        usage_error("%s: '%s' is not a number such as 1024, 0x400, 3*2^20 or 2^64-59", what, text);
    else if (in.overflow || sum > UINT64_MAX)
        usage_error("%s: '%s' does not fit in 64 bits", what, text);
    else if (sum < 0)
        usage_error("%s: '%s' is negative", what, text);
    else {
        *value = (uint64_t)sum;
        return true;
    }
    return false;
}
