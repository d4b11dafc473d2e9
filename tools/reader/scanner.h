/* Reduces a number as people save it (see doc/commands.md) to its sign, base and bare digits. The text comes in pieces
 * of any size, is looked at once, and is refused at the first character that rules it out. */
#ifndef READER_SCANNER_H
#define READER_SCANNER_H

#include "colour.h"
#include "decoder.h"
#include "layout.h"

/* The most characters in a row without a digit of the number: this ends an endless run of blank lines or comments. */
enum { LONGEST_FILLER = 1000000 };

typedef enum {
    SCAN_BEFORE,    /* only spaces and comments so far */
    SCAN_SIGN,      /* after the sign */
    SCAN_PREFIX,    /* after 0x, 0b or 0o */
    SCAN_DIGITS,    /* after a digit */
    SCAN_MARK,      /* after a group mark or spaces */
    SCAN_BACKSLASH, /* between a backslash and the end of its line */
    SCAN_CONTINUED, /* on the line after that, before its digits */
    SCAN_LINE,      /* on the line after a line of digits */
    SCAN_AFTER      /* the number has ended */
} scan_state;

typedef struct {
    /* The result. */
    char *digits;
    size_t digit_count;
    unsigned base;
    bool negative;
    number_layout layout;
    text_fault fault;

    tri_ctx *ctx; /* if it is set before the first text, the digits lie in its blocks */

    /* Private. */
    text_decoder decoder;
    scan_state state;
    colour_state colour;
    bool gap_has_tab, gap_is_wide, gap_is_typeset; /* of the spaces that `mark` stands for */
    bool space_at_break;                           /* since the last digit, before or after the line end */
    bool in_comment, after_return, has_prefix;
    group_mark mark; /* waits for the next digit */
    text_place place, mark_place, escape_place, backslash_place, run_place, line_place;
    size_t capacity, run_start, line_start; /* in digits */
    uint64_t width, filler;
} number_scanner;

/* `base`, from 2 to 36, holds unless the number has a prefix. */
void scanner_init(number_scanner *scanner, unsigned base);
void scanner_clear(number_scanner *scanner);

/* After any of these returns false, `fault` says why, and the scanner may only be cleared. */
bool scanner_reserve(number_scanner *scanner, size_t count);
bool scanner_feed(number_scanner *scanner, const void *bytes, size_t count);
bool scanner_finish(number_scanner *scanner);

/* The number, after scanner_finish. */
TRI_NODISCARD tri_status scanner_value(tri_ctx *ctx, tri_int *x, const number_scanner *scanner);

#endif
