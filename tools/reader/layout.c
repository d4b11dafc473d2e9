/* The rules for groups of digits and for wrapped lines. */
#include "layout.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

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

static bool check_threes(const number_layout *layout, text_fault *fault, text_place start)
{
    const length_series *groups = &layout->groups;
    if (groups->count == 1 ? groups->first <= 3 : groups->last == 3 && !groups->uneven_at_head)
        return true;
    if (layout->mark_count == 1)
        return refuse(fault, layout->first_mark, "%s", layout->mark == MARK_POINT ? decimal_point : decimal_comma);
    return refuse(fault, start, "ragged groups: '%c' must group the digits in threes",
                  layout->mark == MARK_POINT ? '.' : ',');
}

bool layout_add_group(number_layout *layout, text_fault *fault, text_place start, uint64_t digits)
{
    const uint64_t before = layout->groups.last;
    add_length(&layout->groups, digits);
    if (layout->mark == MARK_COMMA || layout->mark == MARK_POINT)
        return check_threes(layout, fault, start);
    if (layout->mark == MARK_NONE || !layout->groups.uneven || !layout->groups.uneven_at_head)
        return true;
    return refuse(fault, start, "ragged groups: one of %" PRIu64 " digits follows one of %" PRIu64, digits, before);
}

bool layout_add_line(number_layout *layout, text_fault *fault, text_place start, uint64_t digits, uint64_t width)
{
    const length_series before = layout->line_digits;
    const bool after_short_line = before.last != before.first && layout->line_widths.last != layout->line_widths.first;
    add_length(&layout->line_digits, digits);
    add_length(&layout->line_widths, width);
    if (layout->line_digits.uneven && layout->line_widths.uneven)
        return refuse(fault, after_short_line ? layout->last_line : start,
                      "ragged lines: this one has %" PRIu64 " digits and the first %" PRIu64
                      ", so they are not one wrapped number",
                      after_short_line ? before.last : digits, before.first);
    layout->last_line = start;
    return true;
}

bool layout_finish(const number_layout *layout, text_fault *fault, char first_digit)
{
    if (layout->mark_count != 1)
        return true;
    if (layout->mark == MARK_POINT)
        return refuse(fault, layout->first_mark, "%s; if this one marks thousands, remove it", decimal_point);
    if (layout->mark == MARK_COMMA && layout->groups.first == 1 && first_digit == '0')
        return refuse(fault, layout->first_mark, "a decimal comma: only integers are read");
    return true;
}

bool layout_is_a_pair(const number_layout *layout)
{
    const length_series *groups = &layout->groups;
    return layout->mark == MARK_SPACE && groups->count == 2 && (groups->first > 3 || groups->last != 3);
}
