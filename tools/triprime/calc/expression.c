/* The list of steps, and its fault. */
#include "expression.h"

#include "../../cli/budget.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { WORD_OVERHEAD = 32 }; /* of malloc */

void expression_clear(expression *e)
{
    for (size_t i = 0; i < e->count; i++) {
        free(e->steps[i].word);
        tri_int_clear(&e->steps[i].value);
    }
    free(e->steps);
    *e = (expression){0};
}

bool expression_fail(expression *e, size_t place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(e->cause, sizeof e->cause, format, arguments);
    va_end(arguments);
    e->place = place;
    return false;
}

static bool count_memory(expression *e, size_t place, size_t bytes)
{
    const char *why = set_aside(bytes);
    return why == NULL || expression_fail(e, place, "%s", why);
}

char *expression_new_word(expression *e, size_t place, size_t length)
{
    if (!count_memory(e, place, length + WORD_OVERHEAD))
        return NULL;
    char *word = calloc(length + 1, 1);
    if (word == NULL)
        expression_fail(e, place, "%s", tri_status_text(TRI_ERR_MEMORY));
    return word;
}

static bool make_room(expression *e, size_t place)
{
    if (e->count == MOST_STEPS)
        return expression_fail(e, place, "more than %d numbers and operations", MOST_STEPS);
    if (e->count < e->capacity)
        return true;
    const size_t capacity = 2 * e->capacity + 16;
    if (!count_memory(e, place, (capacity - e->capacity) * sizeof *e->steps))
        return false;
    step *steps = realloc(e->steps, capacity * sizeof *steps);
    if (steps == NULL)
        return expression_fail(e, place, "%s", tri_status_text(TRI_ERR_MEMORY));
    e->steps = steps;
    e->capacity = capacity;
    return true;
}

bool expression_append(expression *e, step s)
{
    if (!make_room(e, s.place)) {
        free(s.word);
        return false;
    }
    tri_int_init(&s.value);
    e->steps[e->count++] = s;
    return true;
}
