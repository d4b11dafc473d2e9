/* Reads counts exactly: no floating point, and no silent overflow. */
#include "count.h"

#include "message.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static const char not_a_count[] = "is not a count such as 1000000, 1e6 or 10M";
static const char not_whole[] = "is not a whole number";
static const char too_large[] = "is too large";

/* Scales and exponents past this overflow every count but 0 and 1. */
enum { LARGEST_EXPONENT = 1000 };

static bool is_digit(char c)
{
    return isdigit((unsigned char)c) != 0;
}

/* Appends the digits at *text to *value. An underscore may stand between two digits, a comma before three.
 * Returns how many there were. */
static int take_digits(uint64_t *value, bool *overflow, const char **text)
{
    int taken = 0;
    for (const char *c = *text; is_digit(*c); *text = c) {
        *overflow |= __builtin_mul_overflow(*value, 10, value);
        *overflow |= __builtin_add_overflow(*value, *c++ - '0', value);
        taken++;
        if ((*c == '_' && is_digit(c[1])) || (*c == ',' && *value > 0 && strspn(c + 1, "0123456789") == 3))
            c++;
    }
    return taken;
}

static bool take_exponent(int *exponent, const char **text)
{
    uint64_t value = 0;
    bool overflow = false;
    const int taken = take_digits(&value, &overflow, text);
    *exponent = overflow || value > LARGEST_EXPONENT ? LARGEST_EXPONENT : (int)value;
    return taken > 0;
}

/* The power of ten that "e6" or "M" stands for. False if the text goes on with anything else. */
static bool read_scale(int *scale, const char *text)
{
    static const char suffixes[] = "KMGT";
    const int letter = toupper((unsigned char)*text++);
    if (letter == 'E') {
        const bool negative = *text == '-';
        text += negative || *text == '+';
        const bool found = take_exponent(scale, &text);
        *scale = negative ? -*scale : *scale;
        return found && *text == '\0';
    }
    const char *suffix = strchr(suffixes, letter);
    if (suffix == NULL)
        return false;
    *scale = 3 * (int)(suffix - suffixes + 1);
    return *text == '\0';
}

const char *parse_count(uint64_t *count, const char *text)
{
    const bool negative = *text == '-';
    text += negative || *text == '+';
    uint64_t value = 0, radix = 10;
    bool overflow = false;
    if (take_digits(&value, &overflow, &text) == 0)
        return not_a_count;

    int places = 0, scale = 0;
    if (*text == '^') {
        text++;
        radix = value;
        value = 1;
        if (!take_exponent(&scale, &text) || *text != '\0')
            return not_a_count;
    } else if (*text == '.') {
        text++;
        if ((places = take_digits(&value, &overflow, &text)) == 0)
            return not_a_count;
        if (*text == '\0')
            return not_whole; /* even 1.000, which is a thousand to some */
    }
    if (*text != '\0' && !read_scale(&scale, text))
        return not_a_count;
    if (negative)
        return "is negative";

    for (scale -= places; scale > 0; scale--)
        overflow |= __builtin_mul_overflow(value, radix, &value);
    if (overflow)
        return too_large;
    for (; scale < 0; scale++, value /= 10) {
        if (value % 10 != 0)
            return not_whole;
    }
    *count = value;
    return NULL;
}

bool read_count(uint64_t *count, const char *what, const char *text, uint64_t least, uint64_t most)
{
    uint64_t value = 0;
    const char *fault = parse_count(&value, text);
    if (fault != NULL)
        usage_error("%s: '%s' %s", what, text, fault);
    else if (value < least || value > most)
        usage_error("%s: '%s' is not from %" PRIu64 " to %" PRIu64, what, text, least, most);
    else
        *count = value;
    return fault == NULL && value >= least && value <= most;
}

bool read_size(uint64_t *bytes, const char *what, const char *text, uint64_t least)
{
    char count[64] = "";
    size_t length = strlen(text);
    length -= length > 1 && toupper((unsigned char)text[length - 1]) == 'B';
    const bool binary = length > 2 && text[length - 1] == 'i' && isalpha((unsigned char)text[length - 2]);
    length -= binary;
    if (length < sizeof count)
        snprintf(count, sizeof count, "%.*s", (int)length, text);
    uint64_t value = 0;
    int scale = 0;
    const char *fault = parse_count(&value, count);
    if (fault == NULL && binary && read_scale(&scale, count + length - 1)) {
        for (; scale > 0 && value <= INT64_MAX; scale -= 3)
            value = value / 1000 * 1024;
    }
    if (fault != NULL)
        usage_error("%s: '%s' %s", what, text, fault == not_a_count ? "is not a size such as 500M, 8G or 8GiB" : fault);
    else if (value < least)
        usage_error("%s: '%s' is less than %" PRIu64 " bytes", what, text, least);
    else
        *bytes = value;
    return fault == NULL && value >= least;
}
