/* Speed against size, as an SVG file. These end the program with a message on failure. */
#ifndef BENCH_CHART_H
#define BENCH_CHART_H

#include "product.h"

typedef struct {
    size_t n;
    double speed[LIBRARIES]; /* as times GMP's; NAN for a library that is not there */
} chart_point;

/* For before the measurements, which take minutes. It changes no file. */
void chart_require_writable(const char *path);

/* The points are in order of size. */
void chart_write(const char *path, const char *setting, const chart_point *points, size_t count);

#endif
