/* Reads numbers and the names of files, and words what is wrong with them. */
#include "words.h"

#include "../../cli/unicode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { NO_DIGIT = 36 };

static unsigned digit_value(int byte)
{
    return isdigit(byte) ? (unsigned)byte - '0' : isalpha(byte) ? (unsigned)tolower(byte) - 'a' + 10 : NO_DIGIT;
}

static bool is_among(int byte, const char *set)
{
    return byte > 0 && strchr(set, byte) != NULL;
}

size_t past_spaces(const parser *p, size_t place)
{
    while (isspace(byte_at(p, place)))
        place++;
    return place;
}

size_t word_length(const parser *p)
{
    size_t end = p->at;
    while (isalnum(byte_at(p, end)) || byte_at(p, end) == '_')
        end++;
    return end - p->at;
}

bool is_number(const parser *p)
{
    if (isdigit(byte_at(p, p->at)))
        return true;
    const size_t end = p->at + word_length(p);
    for (size_t i = p->at; i < end; i++) {
        if (digit_value(byte_at(p, i)) >= p->base && (p->text[i] != '_' || i == p->at))
            return false;
    }
    return end > p->at && byte_at(p, past_spaces(p, end)) != '(';
}

/* Moves past a prefix, which counts only where its letter is no digit, and returns the number's base. */
static unsigned take_prefix(parser *p)
{
    const int letter = tolower(byte_at(p, p->at + 1));
    if (p->text[p->at] != '0' || !is_among(letter, "xob") || digit_value(letter) < p->base)
        return p->base;
    p->at += 2;
    return letter == 'x' ? 16 : letter == 'o' ? 8 : 2;
}

static bool check_digits(const parser *p, size_t end, unsigned base)
{
    if (end == p->at)
        return expression_fail(p->e, end, "no digits after the prefix");
    for (size_t i = p->at; i < end; i++) {
        const int byte = byte_at(p, i);
        if (byte == '_' && (i == p->at || i + 1 == end || p->text[i + 1] == '_'))
            return expression_fail(p->e, i, "'_' may only stand between two digits");
        if (byte != '_' && digit_value(byte) >= base)
            return expression_fail(p->e, i, "'%c' is not a digit in base %u%s", byte, base,
                                   base == 10 && tolower(byte) == 'e' ? "; write a power of ten as 10^N" : "");
    }
    return byte_at(p, end) != '.' || expression_fail(p->e, end, "a number has no fraction here: only integers");
}

bool take_number(parser *p)
{
    const size_t place = p->at, end = place + word_length(p);
    const unsigned base = take_prefix(p);
    if (!check_digits(p, end, base))
        return false;
    char *digits = expression_new_word(p->e, place, end - p->at);
    if (digits == NULL)
        return false;
    size_t count = 0;
    for (; p->at < end; p->at++) {
        if (p->text[p->at] != '_' && (count > 0 || p->text[p->at] != '0' || p->at + 1 == end))
            digits[count++] = p->text[p->at];
    }
    return expression_append(p->e, (step){.kind = STEP_NUMBER, .base = base, .place = place, .word = digits});
}

/* A '/' or a '-' belongs to the name, unless what follows it can only be an operand. */
static bool ends_name(const parser *p, size_t place)
{
    const int byte = byte_at(p, place);
    return byte <= 0 || isspace(byte) || is_among(byte, "()+*%^!<>,") ||
           (is_among(byte, "/-") && is_among(byte_at(p, place + 1), "@("));
}

bool take_file(parser *p)
{
    const size_t place = p->at;
    const int quote = byte_at(p, place + 1);
    const bool quoted = is_among(quote, "\"'");
    const size_t start = place + 1 + quoted;
    size_t end = start;
    while (quoted ? byte_at(p, end) > 0 && byte_at(p, end) != quote : !ends_name(p, end))
        end++;
    if (quoted && byte_at(p, end) != quote)
        return expression_fail(p->e, place + 1, "this quotation mark is not closed");
    if (end == start)
        return expression_fail(p->e, place, "'@' needs the name of a file");
    char *name = expression_new_word(p->e, place, end - start);
    if (name == NULL)
        return false;
    memcpy(name, p->text + start, end - start);
    p->at = end + quoted;
    return expression_append(p->e, (step){.kind = STEP_FILE, .place = place, .word = name});
}

bool unexpected(parser *p, const char *wanted)
{
    const int byte = byte_at(p, p->at);
    if (byte == END_OF_TEXT) {
        while (p->at > 0 && isspace(byte_at(p, p->at - 1)))
            p->at--;
        return expression_fail(p->e, p->at, "expected %s, but the expression ends", wanted);
    }
    if (byte == '.' && isdigit(byte_at(p, p->at + 1)))
        return expression_fail(p->e, p->at, "a number has no fraction here: only integers");
    uint32_t code = 0;
    const size_t word = word_length(p);
    const size_t size = utf8_decode(&code, (const unsigned char *)p->text + p->at, p->length - p->at);
    if (size == 0 || byte == 0)
        return expression_fail(p->e, p->at, "expected %s, not the byte 0x%02x", wanted, (unsigned)byte);
    const bool grouped = byte == ',' && isdigit(byte_at(p, p->at + 1));
    return expression_fail(p->e, p->at, "expected %s, not '%.*s'%s", wanted, shown(word > 0 ? word : size),
                           p->text + p->at, grouped ? "; group digits as in 1_000" : "");
}
