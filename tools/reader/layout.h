/* Whether the groups and lines of a number's digits are regular, so that they are one number and not several. */
#ifndef READER_LAYOUT_H
#define READER_LAYOUT_H

#include "../cli/message.h"

/* Both count from 1; a column is a character. */
typedef struct {
    uint64_t line, column;
} text_place;

typedef struct {
    text_place place;
    char cause[160];
} text_fault;

/* Fills in the fault, and returns false. */
PRINTF_LIKE(3) bool refuse(text_fault *fault, text_place place, const char *format, ...);

typedef enum { MARK_NONE, MARK_SPACE, MARK_UNDERSCORE, MARK_APOSTROPHE, MARK_COMMA, MARK_POINT } group_mark;

/* A series of lengths. */
typedef struct {
    uint64_t count, first, last;
    bool uneven;         /* not "all equal, the last no longer" */
    bool uneven_at_head; /* not "all equal, the first no longer" */
} length_series;

/* Starts zeroed. */
typedef struct {
    group_mark mark;
    text_place first_mark, last_line;
    uint64_t mark_count;
    length_series groups;
    length_series line_digits, line_widths; /* either may be even: some wrappers count a sign or prefix */
} number_layout;

/* Each of these returns false, with the fault, once the layout cannot be one number's. */

/* A mark between two digits. Report it before the group that it ends. */
bool layout_add_mark(number_layout *layout, text_fault *fault, text_place place, group_mark mark);

/* A run of digits that a mark or the end of a line has ended. */
bool layout_add_group(number_layout *layout, text_fault *fault, text_place start, uint64_t digits);

/* The width leaves out the spaces at either end. */
bool layout_add_line(number_layout *layout, text_fault *fault, text_place start, uint64_t digits, uint64_t width);

bool layout_finish(const number_layout *layout, text_fault *fault, char first_digit);

/* Whether this is regular but might well be two numbers side by side, as "12 3456" is. */
bool layout_is_a_pair(const number_layout *layout);

#endif
