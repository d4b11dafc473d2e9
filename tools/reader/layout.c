/* The rules for groups of digits, for wrapped lines, and for telling them from lists. */
#include "layout.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

/* Nobody groups or wraps decimal digits in fewer than this. */
enum { LEAST_GROUP = 3 };

/* Fewer groups than this, with spaces between and a line end inside one, are more likely a list than a folded number.
 */
enum { LEAST_FOLDED_GROUPS = 4 };

static const char decimal_point[] = "a decimal point: only integers are read";
static const char decimal_comma[] = "a decimal comma, or groups that are not in threes: only one integer is read";

bool refuse(text_fault *fault, text_place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fault->place = place;
    vsnprintf(fault->cause, sizeof fault->cause, format, arguments);
    va_end(arguments);
    return false;
}

static void add_length(length_series *series, uint64_t length)
{
    if (series->count == 0) {
        series->first = length;
    } else {
        series->uneven |= length > series->first || series->last != series->first;
        series->uneven_at_head |= series->count == 1 ? length < series->first : length != series->last;
    }
    series->last = length;
    series->greatest = length > series->greatest ? length : series->greatest;
    series->count++;
}

bool layout_add_mark(number_layout *layout, text_fault *fault, text_place place, group_mark mark)
{
    if (layout->mark_count++ == 0) {
        layout->mark = mark;
        layout->first_mark = place;
    }
    if (mark == layout->mark)
        return true;
    if (mark == MARK_POINT || mark == MARK_COMMA)
        return refuse(fault, place, "%s", mark == MARK_POINT ? decimal_point : decimal_comma);
    if (layout->mark == MARK_POINT && layout->mark_count == 2)
        return refuse(fault, layout->first_mark, "%s", decimal_point);
    return refuse(fault, place, "the digits are grouped by two different marks");
}

/* ---- The two readings ---- */

/* No wrapper drops such a mark at a line end, so only the folded reading applies. */
static bool marks_thousands(const number_layout *layout)
{
    return layout->mark == MARK_COMMA || layout->mark == MARK_POINT;
}

static bool refuse_table(const number_layout *layout, text_fault *fault)
{
    return refuse(fault, layout->first_mark,
                  "this looks like a table, with a number in each column: a file holds one integer");
}

static bool is_numbered_table(const number_layout *layout)
{
    return layout->mark == MARK_SPACE && layout->counting_rows >= 2 && layout->row_runs.first >= 2;
}

/* Whether a reading is left. If not, the fault is the wrapped one's, unless the folded one held for lines longer. */
static bool still_readable(const number_layout *layout, text_fault *fault)
{
    const layout_reading *wrapped = &layout->wrapped, *folded = &layout->folded;
    if (!folded->ruled_out || (!wrapped->ruled_out && !marks_thousands(layout)))
        return true;
    if (is_numbered_table(layout) && layout->counting_rows >= layout->row_runs.count)
        return refuse_table(layout, fault);
    const bool held_longer = layout->mark != MARK_NONE && folded->fault.place.line > wrapped->fault.place.line + 2;
    *fault = marks_thousands(layout) || held_longer ? folded->fault : wrapped->fault;
    return false;
}

static bool check_threes(const number_layout *layout, layout_reading *reading)
{
    const length_series *groups = &reading->groups;
    if (groups->count == 1 ? groups->first <= 3 : groups->last == 3 && !groups->uneven_at_head)
        return true;
    if (layout->mark_count == 1)
        return refuse(&reading->fault, layout->first_mark, "%s",
                      layout->mark == MARK_POINT ? decimal_point : decimal_comma);
    return refuse(&reading->fault, layout->run_start, "ragged groups: '%c' must group the digits in threes",
                  layout->mark == MARK_POINT ? '.' : ',');
}

static void add_group(const number_layout *layout, layout_reading *reading, uint64_t digits)
{
    if (reading->ruled_out)
        return;
    const uint64_t before = reading->groups.last;
    add_length(&reading->groups, digits);
    if (marks_thousands(layout))
        reading->ruled_out = !check_threes(layout, reading);
    else if (layout->mark != MARK_NONE && reading->groups.uneven && reading->groups.uneven_at_head)
        reading->ruled_out =
            !refuse(&reading->fault, layout->run_start,
                    "ragged groups: one of %" PRIu64 " digits follows one of %" PRIu64, digits, before);
}

/* Follows the first column, which in a table numbers the rows. */
static void read_index(number_layout *layout, const char *digits, uint64_t count)
{
    enum { LONGEST_INDEX = 18 };
    const uint64_t row = layout->row_runs.count, before = layout->index;
    if (layout->base != 10 || count > LONGEST_INDEX || layout->counting_rows != row)
        return;
    layout->index = 0;
    for (uint64_t i = 0; i < count; i++)
        layout->index = 10 * layout->index + (uint64_t)(digits[i] - '0');
    layout->counting_rows += row == 0 || layout->index == before + 1;
}

bool layout_add_run(number_layout *layout, text_fault *fault, text_place start, const char *digits, uint64_t count)
{
    if (layout->runs_in_line++ == 0)
        read_index(layout, digits, count);
    layout->run_start = start;
    layout->has_padded_run |= count > 0 && digits[0] == '0';
    layout->open_digits += count;
    add_group(layout, &layout->wrapped, count);
    return still_readable(layout, fault);
}

bool layout_end_group(number_layout *layout, text_fault *fault)
{
    add_group(layout, &layout->folded, layout->open_digits);
    layout->open_digits = 0;
    return still_readable(layout, fault);
}

static bool is_evenly_folded(const number_layout *layout)
{
    if (layout->mark == MARK_SPACE)
        return !layout->line_columns.uneven;
    return !layout->line_widths.uneven || (marks_thousands(layout) && !layout->line_digits.uneven);
}

bool layout_add_line(number_layout *layout, text_fault *fault, text_place start, uint64_t digits, uint64_t width,
                     uint64_t columns)
{
    const length_series before = layout->line_digits;
    const bool after_short_line = before.last != before.first && layout->line_widths.last != layout->line_widths.first;
    const text_place place = after_short_line ? layout->last_line : start;
    add_length(&layout->line_digits, digits);
    add_length(&layout->line_widths, width);
    add_length(&layout->line_columns, columns);
    add_length(&layout->row_runs, layout->runs_in_line);
    layout->runs_in_line = 0;
    layout->last_line = start;

    layout_reading *const readings[] = {&layout->wrapped, &layout->folded};
    const bool even[] = {!layout->line_digits.uneven || !layout->line_widths.uneven, is_evenly_folded(layout)};
    for (size_t i = 0; i < 2; i++) {
        if (!even[i] && !readings[i]->ruled_out)
            readings[i]->ruled_out = !refuse(&readings[i]->fault, place,
                                             "ragged lines: this one has %" PRIu64 " digits and the first %" PRIu64
                                             ", so they are not one wrapped number",
                                             after_short_line ? before.last : digits, before.first);
    }
    return still_readable(layout, fault);
}

/* ---- Lists that are as regular as one number ---- */

static bool check_column(const number_layout *layout, text_fault *fault)
{
    const length_series *lines = &layout->line_digits;
    const bool narrow = layout->base == 10 && lines->count > 1 && lines->greatest < LEAST_GROUP &&
                        layout->line_widths.first < LEAST_GROUP;
    if (narrow || (lines->count > 2 && layout->counting_rows == lines->count))
        return refuse(fault, layout->last_line,
                      "this looks like a list, with a number on each line: a file holds one integer");
    return true;
}

/* Bytes are written as pairs of hexadecimal digits, and bits singly. */
static bool check_spaced(const number_layout *layout, text_fault *fault, const length_series *groups)
{
    const uint64_t rows = layout->row_runs.count, least = layout->base == 10 ? LEAST_GROUP : layout->base == 2 ? 1 : 2;
    const bool rows_alike = layout->row_runs.last == layout->row_runs.first;
    const bool aligned = layout->base == 10 && layout->has_wide_gap && groups->greatest < 5;
    if ((is_numbered_table(layout) && layout->counting_rows == rows && rows_alike) ||
        (rows > 1 && (groups->greatest < least || aligned)))
        return refuse_table(layout, fault);
    if (groups->greatest < least)
        return refuse(fault, layout->first_mark, "this looks like a list: nobody groups %s",
                      layout->base == 10 ? "decimal digits in ones or twos" : "digits in ones");
    return !aligned || refuse(fault, layout->first_mark,
                              "wide gaps between short groups look like columns: a file holds one integer");
}

bool layout_finish(number_layout *layout, text_fault *fault, char first_digit)
{
    if (!layout_end_group(layout, fault))
        return false;
    layout_reading *folded = &layout->folded;
    if (layout->mark == MARK_NONE || (layout->mark == MARK_SPACE && folded->groups.count < LEAST_FOLDED_GROUPS))
        folded->ruled_out = true;
    if (!still_readable(layout, fault))
        return false;
    if (layout->mark == MARK_NONE)
        return check_column(layout, fault);
    if (layout->mark == MARK_SPACE)
        return check_spaced(layout, fault, folded->ruled_out ? &layout->wrapped.groups : &folded->groups);
    if (layout->mark_count != 1)
        return true;
    if (layout->mark == MARK_POINT)
        return refuse(fault, layout->first_mark, "%s; if this one marks thousands, remove it", decimal_point);
    if (layout->mark == MARK_COMMA && folded->groups.first == 1 && first_digit == '0')
        return refuse(fault, layout->first_mark, "a decimal comma: only integers are read");
    return true;
}

uint64_t layout_doubtful_groups(const number_layout *layout)
{
    const length_series *groups = &layout->wrapped.groups;
    /* Groups of three are thousands if anything sets them apart from a list of three-digit numbers. */
    const bool thousands = groups->greatest == 3 && !groups->uneven_at_head &&
                           (groups->first < 3 || layout->has_padded_run || layout->has_typeset_gap);
    const bool usual = groups->count > 2 && (layout->base != 10 || groups->greatest == 5 || groups->greatest == 10);
    return layout->mark == MARK_SPACE && !thousands && !usual ? groups->count : 0;
}
