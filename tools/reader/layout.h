/* Whether the groups and lines of a number's digits are regular, so that they are one number and not several.
 *
 * Lines may be *wrapped*, where each line end also ends a group, or *folded* at a fixed width, where a group runs on
 * into the next line. Both readings are followed until the text rules one out. */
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
    uint64_t count, first, last, greatest;
    bool uneven;         /* not "all equal, the last no longer" */
    bool uneven_at_head; /* not "all equal, the first no longer" */
} length_series;

typedef struct {
    length_series groups;
    bool ruled_out;
    text_fault fault; /* why */
} layout_reading;

/* Starts zeroed. The scanner sets the first three fields. */
typedef struct {
    unsigned base;
    bool has_wide_gap;    /* of several spaces, between two digits */
    bool has_typeset_gap; /* a space beyond ASCII, such as a no-break one, between two digits */

    group_mark mark;
    text_place first_mark, last_line;
    uint64_t mark_count;
    length_series line_digits, line_widths; /* either may be even: some wrappers count a sign or prefix */
    length_series line_columns;             /* the widths with the spaces at either end */
    layout_reading wrapped, folded;
    text_place run_start;
    bool has_padded_run;    /* one that starts with 0, as no number in a list does */
    uint64_t open_digits;   /* of the folded reading's group so far */
    uint64_t runs_in_line;  /* so far */
    uint64_t index;         /* the value of the last line's first run */
    uint64_t counting_rows; /* from the first line on, whose first runs count up by one */
    length_series row_runs;
} number_layout;

/* Each of these returns false, with the fault, once the layout cannot be one number's. */

/* A mark between two digits. Report it before the run that it ends. */
bool layout_add_mark(number_layout *layout, text_fault *fault, text_place place, group_mark mark);

/* Digits that a mark or the end of a line has ended. */
bool layout_add_run(number_layout *layout, text_fault *fault, text_place start, const char *digits, uint64_t count);

/* A mark has ended the last run, though perhaps from the next line. */
bool layout_end_group(number_layout *layout, text_fault *fault);

/* The width leaves out the spaces at either end, and the columns do not. */
bool layout_add_line(number_layout *layout, text_fault *fault, text_place start, uint64_t digits, uint64_t width,
                     uint64_t columns);

bool layout_finish(number_layout *layout, text_fault *fault, char first_digit);

/* How many groups one line has, if they are regular but might well be numbers side by side, as in "12 3456" or "100 200
 * 300"; else 0. */
uint64_t layout_doubtful_groups(const number_layout *layout);

#endif
