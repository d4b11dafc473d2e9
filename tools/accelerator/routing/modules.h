/* The program and its shared libraries, read from their dynamic sections. dlsym would not do: it cannot see a library
 * that was loaded locally, it clears the host's dlerror, and it waits for any thread that is running a constructor. */
#ifndef ACCELERATOR_MODULES_H
#define ACCELERATOR_MODULES_H

#include <link.h>
#include <stdbool.h>

typedef struct {
    uintptr_t base;
    const Elf64_Phdr *segments; /* no two modules have the same */
    size_t segment_count;
    const Elf64_Dyn *dynamic; /* or NULL */
    const char *path;
} module;

/* Runs `work` while no module can be added or removed; `changes` counts those that have been. The functions below are
 * for use inside it. */
void with_modules_fixed(void (*work)(void *argument, uint64_t changes), void *argument);

typedef bool module_test(const module *m, void *argument);

/* The first module, in the order of loading, that passes the test. */
bool find_module(module *found, module_test *test, void *argument);
bool find_module_at(module *found, const void *address);

bool module_holds(const module *m, const void *address);

/* Where the module itself defines a symbol, or NULL. */
void *module_symbol(const module *m, const char *name);

/* Whether the module asks for its calls to reach its own definitions. */
bool binds_to_itself(const module *m);

/* Whether any library that the module names as needed passes the test. */
bool any_dependency(const module *m, module_test *test, void *argument);

/* A place where the loader has put a symbol's address. Until a lazy binding is made, its target lies in the module. */
typedef struct {
    const char *name;
    void *place;
    const void *target;
    bool only_called; /* the module does not use it as a value */
} module_import;

/* Whether any import whose name starts with `prefix` passes the test. */
typedef bool import_test(const module_import *i, void *argument);
bool any_import(const module *m, const char *prefix, import_test *test, void *argument);

/* Makes an import lead to a function, if the system allows. */
void redirect_import(const module *m, const module_import *i, const void *function);

/* Whether the module's constant data hold this text. */
bool module_has_text(const module *m, const char *text);

#endif
