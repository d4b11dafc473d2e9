/* The grammar of a number file, one character at a time. */
#include "scanner.h"

#include "../cli/budget.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BYTE_ORDER_MARK = 0xfeff, MINUS_SIGN = 0x2212, CURLY_APOSTROPHE = 0x2019, NO_DIGIT = 36 };

static unsigned digit_value(uint32_t c)
{
    return c - '0' < 10 ? c - '0' : (c | 0x20) - 'a' < 26 ? (c | 0x20) - 'a' + 10 : NO_DIGIT;
}

/* Unicode's spaces, and the invisible marks that come along when a number is copied from a page. */
static bool is_space(uint32_t c)
{
    return c == ' ' || c == '\t' || c == '\v' || c == '\f' || c == 0xa0 || c == 0x1680 ||
           (c >= 0x2000 && c <= 0x200f) || (c >= 0x202a && c <= 0x202f) || c == 0x205f || c == 0x2060 || c == 0x3000 ||
           c == BYTE_ORDER_MARK;
}

static bool is_line_end(uint32_t c)
{
    return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
}

static group_mark mark_of(uint32_t c, unsigned base)
{
    if (c == '_')
        return MARK_UNDERSCORE;
    if (c == '\'' || c == CURLY_APOSTROPHE)
        return MARK_APOSTROPHE;
    return base != 10 ? MARK_NONE : c == ',' ? MARK_COMMA : c == '.' ? MARK_POINT : MARK_NONE;
}

/* ---- Refusals ---- */

static bool refuse_letter(number_scanner *s, char c)
{
    const bool decimal = s->base == 10;
    if (decimal && (c == 'e' || c == 'E') && s->state == SCAN_DIGITS) {
        if (s->layout.mark == MARK_POINT || s->layout.mark == MARK_COMMA)
            return refuse(&s->fault, s->place,
                          "scientific notation, as a spreadsheet writes a rounded number: save all the digits as text");
        return refuse(&s->fault, s->place,
                      "'%c' is not a decimal digit: write an exponent out, or give --input-base 16 for hex", c);
    }
    if (decimal && isxdigit(c))
        return refuse(&s->fault, s->place,
                      "'%c' is not a decimal digit: remove any other text, or give --input-base 16 for hex", c);
    if (s->state == SCAN_BEFORE && !isdigit(c))
        return refuse(&s->fault, s->place, "text ('%c') before the number: remove it, or start its line with #", c);
    return refuse(&s->fault, s->place, "'%c' is not a digit in base %u", c, s->base);
}

static bool refuse_character(number_scanner *s, uint32_t c)
{
    if (c >= NOT_TEXT)
        return refuse(&s->fault, s->place, "0x%02" PRIx32 " is not valid %s: binary data, or text in another encoding",
                      c - NOT_TEXT, s->decoder.encoding == ENCODING_UTF8 ? "UTF-8" : "UTF-16");
    if (c < ' ' || c == 0x7f)
        return refuse(&s->fault, s->place,
                      "the control character 0x%02" PRIx32 ": binary data, or text that is not UTF-8 or UTF-16", c);
    if (c > 0x7f)
        return refuse(&s->fault, s->place, "the character U+%04" PRIX32 " is no part of a number", c);
    if (s->state == SCAN_AFTER)
        return refuse(&s->fault, s->place, "%s after the end of the number: a file holds one integer",
                      isdigit((int)c) ? "more digits" : "text");
    if (isalnum((int)c))
        return refuse_letter(s, (char)c);
    if (c == '.')
        return refuse(&s->fault, s->place, "a point: only integers are read");
    return refuse(&s->fault, s->place, "'%c' is out of place: a file holds one integer and nothing else", (char)c);
}

/* ---- Digits, groups and lines ---- */

static void free_digits(number_scanner *s)
{
    (s->ctx != NULL ? tri_block_free : free)(s->digits);
}

static tri_status move_digits(number_scanner *s, void **digits, size_t capacity)
{
    if (s->ctx == NULL)
        return (*digits = realloc(s->digits, capacity)) != NULL ? TRI_OK : TRI_ERR_MEMORY;
    const tri_status status = tri_block_new(s->ctx, digits, capacity);
    if (status == TRI_OK && s->digit_count > 0)
        memcpy(*digits, s->digits, s->digit_count);
    if (status == TRI_OK)
        free_digits(s);
    return status;
}

static bool make_room(number_scanner *s, size_t more)
{
    if (more <= s->capacity - s->digit_count)
        return true;
    const size_t capacity = s->digit_count + s->digit_count / 2 + more;
    void *digits = NULL;
    const tri_status status = move_digits(s, &digits, capacity);
    if (status != TRI_OK)
        return refuse(&s->fault, s->place, "%s", cause_of(s->ctx, status));
    s->digits = digits;
    s->capacity = capacity;
    return true;
}

static bool end_run(number_scanner *s)
{
    const size_t digits = s->digit_count - s->run_start;
    s->run_start = s->digit_count;
    return layout_add_run(&s->layout, &s->fault, s->run_place, s->digits + s->digit_count - digits, digits);
}

static bool end_line(number_scanner *s, scan_state next)
{
    const size_t digits = s->digit_count - s->line_start;
    const uint64_t width = s->width;
    s->line_start = s->digit_count;
    s->width = 0;
    s->state = next;
    s->space_at_break = s->mark == MARK_SPACE;
    if (s->mark == MARK_SPACE)
        s->mark = MARK_NONE;
    /* What follows the number on its last line is no part of the fold. */
    const uint64_t columns = next == SCAN_LINE ? s->place.column - 1 : s->line_place.column - 1 + width;
    return end_run(s) && layout_add_line(&s->layout, &s->fault, s->line_place, digits, width, columns);
}

/* A digit has come, so the mark that waited stands between two. */
static bool pass_mark(number_scanner *s)
{
    const group_mark mark = s->mark;
    s->mark = MARK_NONE;
    if (mark == MARK_SPACE && s->gap_has_tab)
        return refuse(&s->fault, s->mark_place, "a tab between digits separates columns: a file holds one integer");
    s->layout.has_wide_gap |= mark == MARK_SPACE && s->gap_is_wide;
    s->layout.has_typeset_gap |= mark == MARK_SPACE && s->gap_is_typeset;
    s->width += mark == MARK_SPACE;
    return layout_add_mark(&s->layout, &s->fault, s->mark_place, mark) &&
           (s->digit_count == s->run_start || end_run(s)) && layout_end_group(&s->layout, &s->fault);
}

static bool take_digit(number_scanner *s, uint32_t c)
{
    if (s->mark != MARK_NONE) {
        if (!pass_mark(s))
            return false;
    } else if (s->space_at_break && s->layout.mark == MARK_SPACE && !layout_end_group(&s->layout, &s->fault)) {
        return false;
    }
    s->space_at_break = false;
    if (s->digit_count == s->run_start)
        s->run_place = s->place;
    if (s->digit_count == s->line_start)
        s->line_place = s->place;
    s->digits[s->digit_count++] = (char)c;
    s->state = SCAN_DIGITS;
    s->width++;
    s->filler = 0;
    return true;
}

/* The letter of a prefix is never a digit of the base that it replaces. */
static bool take_prefix(number_scanner *s, uint32_t c)
{
    const unsigned base = (c | 0x20) == 'x' ? 16 : (c | 0x20) == 'o' ? 8 : (c | 0x20) == 'b' ? 2 : 0;
    if (base == 0 || s->has_prefix || s->digit_count != 1 || s->digits[0] != '0')
        return false;
    s->base = s->layout.base = base;
    s->has_prefix = true;
    s->digit_count = 0;
    s->width++;
    s->state = SCAN_PREFIX;
    return true;
}

static bool hold_mark(number_scanner *s, group_mark mark, uint32_t c)
{
    s->gap_has_tab = c == '\t';
    s->gap_is_wide = false;
    s->gap_is_typeset = c > 0x7f;
    s->mark = mark;
    s->mark_place = s->place;
    s->width += mark != MARK_SPACE;
    s->state = SCAN_MARK;
    return true;
}

/* ---- The states: each takes a character that is not a digit. Every line end arrives as '\n'. ---- */

static bool take_filler(number_scanner *s, uint32_t c)
{
    s->in_comment = c == '#';
    return c == '#' || c == '\n' || is_space(c) || refuse_character(s, c);
}

static bool before_number(number_scanner *s, uint32_t c)
{
    if (c != '+' && c != '-' && c != MINUS_SIGN)
        return take_filler(s, c);
    s->negative = c != '+';
    s->width++;
    s->state = SCAN_SIGN;
    return true;
}

static bool before_digits(number_scanner *s, uint32_t c)
{
    if (c == '_' && s->state == SCAN_PREFIX)
        return true;
    if (c == '\n' || is_space(c))
        return refuse(&s->fault, s->place, "no digit follows the %s", s->state == SCAN_SIGN ? "sign" : "prefix");
    return refuse_character(s, c);
}

static bool take_line_end(number_scanner *s, uint32_t c)
{
    if (c == '\n')
        return end_line(s, SCAN_LINE);
    if (c == ';')
        return end_line(s, SCAN_AFTER);
    if (c != '\\')
        return refuse_character(s, c);
    s->backslash_place = s->place;
    s->state = SCAN_BACKSLASH;
    return true;
}

static bool after_digit(number_scanner *s, uint32_t c)
{
    const group_mark mark = is_space(c) ? MARK_SPACE : mark_of(c, s->base);
    if (mark != MARK_NONE)
        return hold_mark(s, mark, c);
    if (c == 'n' || c == 'L')
        return end_line(s, SCAN_AFTER);
    return take_prefix(s, c) || take_line_end(s, c);
}

static bool after_mark(number_scanner *s, uint32_t c)
{
    if (s->mark == MARK_SPACE && is_space(c)) {
        s->gap_has_tab |= c == '\t';
        s->gap_is_wide |= c == ' ';
        return true;
    }
    if (s->digit_count == s->line_start) /* a mark that starts a line */
        return refuse(&s->fault, s->mark_place, "no digit follows this mark: a file holds one integer, not a list");
    if (s->mark == MARK_SPACE && c == '#')
        return end_line(s, SCAN_AFTER) && take_filler(s, c);
    if (is_space(c))
        return refuse(&s->fault, s->mark_place, "no digit follows this mark: a file holds one integer, not a list");
    return take_line_end(s, c);
}

static bool after_backslash(number_scanner *s, uint32_t c)
{
    const group_mark mark = s->state == SCAN_CONTINUED && s->mark == MARK_NONE ? mark_of(c, s->base) : MARK_NONE;
    if (mark != MARK_NONE)
        return hold_mark(s, mark, c);
    if (c == '\n')
        s->state = SCAN_CONTINUED;
    else if (!is_space(c))
        return refuse(&s->fault, s->backslash_place, "a backslash must end its line, and digits start the next");
    return true;
}

static bool after_line(number_scanner *s, uint32_t c)
{
    const group_mark mark = mark_of(c, s->base);
    if (mark != MARK_NONE && mark == s->layout.mark && s->mark == MARK_NONE)
        return hold_mark(s, mark, c);
    s->space_at_break |= is_space(c);
    if (c == '\n' || c == '#' || c == ';')
        s->state = SCAN_AFTER;
    if (c == '+' || c == '-' || c == MINUS_SIGN)
        return refuse(&s->fault, s->place, "a second number: a file holds one integer");
    return c == ';' || take_filler(s, c);
}

static bool dispatch(number_scanner *s, uint32_t c)
{
    if (s->in_comment) { /* which may be in any code page */
        s->in_comment = c != '\n';
        return c >= ' ' || c == '\n' || is_space(c) || refuse_character(s, c);
    }
    if (digit_value(c) < s->base && s->state != SCAN_BACKSLASH && s->state != SCAN_AFTER)
        return take_digit(s, c);
    switch (s->state) {
    case SCAN_BEFORE:
        return before_number(s, c);
    case SCAN_SIGN:
    case SCAN_PREFIX:
        return before_digits(s, c);
    case SCAN_DIGITS:
        return after_digit(s, c);
    case SCAN_MARK:
        return after_mark(s, c);
    case SCAN_BACKSLASH:
    case SCAN_CONTINUED:
        return after_backslash(s, c);
    case SCAN_LINE:
        return after_line(s, c);
    default:
        return c == ';' || take_filler(s, c);
    }
}

static bool take_colour(number_scanner *s, uint32_t c)
{
    if (s->colour == COLOUR_OUTSIDE)
        s->escape_place = s->place;
    s->colour = colour_next(s->colour, c);
    return s->colour != COLOUR_INVALID ||
           refuse(&s->fault, s->escape_place, "a terminal's escape sequence: only whole colour codes are skipped");
}

static bool take_character(number_scanner *s, uint32_t c)
{
    const bool ends_crlf = c == '\n' && s->after_return;
    s->after_return = c == '\r';
    if (++s->filler > LONGEST_FILLER)
        return refuse(&s->fault, s->place, "more than %d characters of spaces and comments", LONGEST_FILLER);
    if (c == ESCAPE || s->colour != COLOUR_OUTSIDE)
        return take_colour(s, c);
    if (ends_crlf)
        return true;
    const bool ends_line = is_line_end(c);
    if (!dispatch(s, ends_line ? '\n' : c))
        return false;
    if (ends_line)
        s->place = (text_place){s->place.line + 1, 1};
    else
        s->place.column += c != BYTE_ORDER_MARK;
    return true;
}

static bool take_decoded(number_scanner *s, bool at_end)
{
    for (uint32_t c = 0; decoder_next(&s->decoder, &c, at_end);) {
        if (!take_character(s, c))
            return false;
    }
    return true;
}

/* Nearly all of a file goes through here: digits that follow a digit. Returns how many there were. */
static size_t take_digit_run(number_scanner *s, const unsigned char *bytes, size_t count)
{
    char *out = s->digits + s->digit_count;
    const unsigned base = s->base;
    size_t n = 0;
    for (; n < count && digit_value(bytes[n]) < base; n++)
        out[n] = (char)bytes[n];
    s->digit_count += n;
    s->width += n;
    s->place.column += n;
    return n;
}

void scanner_init(number_scanner *scanner, unsigned base)
{
    *scanner = (number_scanner){.base = base, .layout.base = base, .place = {1, 1}};
}

void scanner_clear(number_scanner *scanner)
{
    free_digits(scanner);
    scanner->digits = NULL;
}

bool scanner_reserve(number_scanner *scanner, size_t count)
{
    return make_room(scanner, count + sizeof scanner->decoder.held);
}

bool scanner_feed(number_scanner *scanner, const void *bytes, size_t count)
{
    if (!scanner_reserve(scanner, count))
        return false;
    for (const unsigned char *next = bytes, *end = next + count; next < end;) {
        if (*next < 0x80 && decoder_takes_ascii(&scanner->decoder)) {
            if (!take_character(scanner, *next++))
                return false;
            if (scanner->state == SCAN_DIGITS && scanner->colour == COLOUR_OUTSIDE)
                next += take_digit_run(scanner, next, (size_t)(end - next));
        } else {
            decoder_add(&scanner->decoder, *next++);
            if (!take_decoded(scanner, false))
                return false;
        }
    }
    return true;
}

bool scanner_finish(number_scanner *scanner)
{
    text_fault *fault = &scanner->fault;
    if (!take_decoded(scanner, true))
        return false;
    if (scanner->colour != COLOUR_OUTSIDE)
        return take_colour(scanner, '\n');
    if (scanner->state == SCAN_BEFORE)
        return refuse(fault, scanner->place, "no number: the input is empty%s",
                      scanner->filler > 0 ? " but for spaces and comments" : "");
    if (scanner->state == SCAN_BACKSLASH || scanner->state == SCAN_CONTINUED)
        return refuse(fault, scanner->backslash_place, "the input ends after a backslash: it may be cut short");
    if (!dispatch(scanner, '\n'))
        return false;
    if (scanner->mark != MARK_NONE)
        return refuse(fault, scanner->mark_place, "no digit follows this mark: the input may be cut short");
    return layout_finish(&scanner->layout, fault, scanner->digits[0]);
}

tri_status scanner_value(tri_ctx *ctx, tri_int *x, const number_scanner *scanner)
{
    const tri_status status = tri_int_set_text(ctx, x, scanner->digits, scanner->digit_count, scanner->base);
    return status == TRI_OK && scanner->negative ? tri_int_neg(ctx, x, x) : status;
}
