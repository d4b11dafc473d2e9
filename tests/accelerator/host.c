/* A program with no GMP of its own. Usage: host BITS [STEP]...
 *
 * A step is a plug-in's path, which loads it locally; "global", "lazy" or "deep", which says how to load the next one;
 * "work", which has all that are loaded square a number; or "unload". Built with a plug-in inside it, the program
 * starts with that one. */
#include "plugin.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#pragma weak plugin

enum { MOST_PLUGINS = 8 };

static const plugin_functions *plugins[MOST_PLUGINS];
static void *handles[MOST_PLUGINS];
static size_t count;

static bool work(unsigned long bits)
{
    bool right = true;
    for (size_t i = 0; i < count; i++)
        plugins[i]->start(bits);
    for (size_t i = 0; i < count; i++)
        plugins[i]->multiply();
    for (size_t i = 0; i < count; i++)
        right &= plugins[i]->finish();
    return right;
}

static bool load(const char *path, int flags)
{
    if (count == MOST_PLUGINS || (handles[count] = dlopen(path, flags)) == NULL)
        return false;
    plugins[count] = dlsym(handles[count], "plugin");
    return plugins[count++] != NULL;
}

static int flags_after(const char *step)
{
    if (strcmp(step, "deep") == 0)
        return RTLD_LAZY | RTLD_DEEPBIND;
    return strcmp(step, "lazy") == 0 ? RTLD_LAZY : RTLD_NOW | (strcmp(step, "global") == 0 ? RTLD_GLOBAL : RTLD_LOCAL);
}

int main(int argc, char **argv)
{
    if (&plugin != NULL)
        plugins[count++] = &plugin;
    for (int i = 2; i < argc; i++) {
        bool done = true;
        if (strcmp(argv[i], "work") == 0)
            done = work(strtoul(argv[1], NULL, 10));
        else if (strcmp(argv[i], "unload") == 0)
            done = count > 0 && dlclose(handles[--count]) == 0;
        else if (strchr(argv[i], '/') != NULL)
            done = load(argv[i], flags_after(argv[i - 1]));
        if (!done) {
            fprintf(stderr, "host: step %d failed\n", i - 1);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
