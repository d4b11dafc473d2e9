/* Prints results as an aligned table or as CSV. */
#include "baseline.h"
#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { LABEL_WIDTH = 28, VALUE_WIDTH = 10 };

static bool as_csv;
static const char *const *headings;

static int width_of(size_t column)
{
    const int own = (int)strlen(headings[column]);
    return as_csv ? 0 : own > VALUE_WIDTH ? own : VALUE_WIDTH;
}

static bool is_shown(const char *heading)
{
    return heading != NULL && (baseline.ctx != NULL || strstr(heading, "baseline") == NULL);
}

static void print_label(const char *label)
{
    if (as_csv)
        printf(strchr(label, ',') != NULL ? "\"%s\"" : "%s", label);
    else
        printf("%-*s", LABEL_WIDTH, label);
}

void table_use_csv(bool csv)
{
    as_csv = csv;
}

void table_begin(const char *title, const char *const *columns)
{
    if (headings != NULL)
        putchar('\n');
    headings = columns;
    fprintf(as_csv ? stderr : stdout, "%s\n", title);
    print_label(columns[0]);
    for (size_t i = 1; is_shown(columns[i]); i++)
        printf("%s%*s", as_csv ? "," : "  ", width_of(i), columns[i]);
    putchar('\n');
}

void table_row(const char *label, const double *values)
{
    print_label(label);
    for (size_t i = 1; is_shown(headings[i]); i++) {
        const double value = values[i - 1];
        fputs(as_csv ? "," : "  ", stdout);
        if (isnan(value))
            printf("%*s", width_of(i), "");
        else
            printf(fabs(value) < 1000 ? "%*.3g" : "%*.0f", width_of(i), value);
    }
    putchar('\n');
    fflush(stdout);
}
