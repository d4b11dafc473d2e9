/* Squares a number in three steps. */
#ifndef TESTS_ACCELERATOR_PLUGIN_H
#define TESTS_ACCELERATOR_PLUGIN_H

#include <stdbool.h>

typedef struct {
    void (*start)(unsigned long bits);
    void (*multiply)(void);
    bool (*finish)(void); /* whether all was right */
} plugin_functions;

extern __attribute__((visibility("default"))) const plugin_functions plugin;

#endif
