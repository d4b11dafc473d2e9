/* Speed against size, as an SVG file. */
#ifndef BENCH_CHART_H
#define BENCH_CHART_H

#include "../product.h"

#include "../../cli/output/output.h"

typedef struct {
    size_t n;
    double speed[LIBRARIES]; /* as times GMP's; NAN for a library that is not there */
} chart_point;

/* The points are in order of size. Ends the program with a message on failure. */
void chart_write(output *out, const char *setting, const chart_point *points, size_t count);

#endif
