/* Reads the ELF structures of the loaded modules. */
#include "modules.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static void *pointer_to(uintptr_t address)
{
    return (void *)address; /* NOLINT(performance-no-int-to-ptr): ELF gives addresses as numbers. */
}

typedef struct {
    void (*work)(void *, uint64_t);
    void *argument;
} fixed_work;

static int run_fixed(struct dl_phdr_info *info, size_t size, void *self)
{
    (void)size;
    const fixed_work *w = self;
    w->work(w->argument, info->dlpi_adds + info->dlpi_subs);
    return 1;
}

/* The loader holds the lock on its list during the callback, and the same thread may take that lock again. */
void with_modules_fixed(void (*work)(void *argument, uint64_t changes), void *argument)
{
    dl_iterate_phdr(run_fixed, &(fixed_work){work, argument});
}

typedef struct {
    module *found;
    module_test *test;
    void *argument;
} search;

static int try_module(struct dl_phdr_info *info, size_t size, void *self)
{
    (void)size;
    const search *s = self;
    module m = {info->dlpi_addr, info->dlpi_phdr, info->dlpi_phnum, NULL, info->dlpi_name};
    for (size_t i = 0; i < m.segment_count; i++) {
        if (m.segments[i].p_type == PT_DYNAMIC)
            m.dynamic = pointer_to(m.base + m.segments[i].p_vaddr);
    }
    if (!s->test(&m, s->argument))
        return 0;
    *s->found = m;
    return 1;
}

bool find_module(module *found, module_test *test, void *argument)
{
    return dl_iterate_phdr(try_module, &(search){found, test, argument}) != 0;
}

bool module_holds(const module *m, const void *address)
{
    for (size_t i = 0; i < m->segment_count; i++) {
        const Elf64_Phdr *s = &m->segments[i];
        if (s->p_type == PT_LOAD && (uintptr_t)address - m->base - s->p_vaddr < s->p_memsz)
            return true;
    }
    return false;
}

static bool holds_address(const module *m, void *address)
{
    return module_holds(m, *(const void **)address);
}

bool find_module_at(module *found, const void *address)
{
    return find_module(found, holds_address, &address);
}

static uintptr_t dynamic_value(const module *m, Elf64_Sxword tag)
{
    for (const Elf64_Dyn *d = m->dynamic; d != NULL && d->d_tag != DT_NULL; d++) {
        if (d->d_tag == tag)
            return d->d_un.d_val;
    }
    return 0;
}

/* The loader adds the base to these addresses only where the dynamic section is writable. */
static const void *dynamic_table(const module *m, Elf64_Sxword tag)
{
    const uintptr_t value = dynamic_value(m, tag);
    return value == 0 ? NULL : pointer_to(value < m->base ? m->base + value : value);
}

/* The range of the symbol table that may hold a name. */
static void symbol_range(const module *m, const char *name, uint32_t *first, uint32_t *end)
{
    const uint32_t *table = dynamic_table(m, DT_GNU_HASH);
    if (table == NULL) {
        table = dynamic_table(m, DT_HASH);
        *first = 0;
        *end = table != NULL ? table[1] : 0;
        return;
    }
    uint32_t hash = 5381;
    for (const char *c = name; *c != '\0'; c++)
        hash = 33 * hash + (unsigned char)*c;
    const uint32_t bucket_count = table[0], unhashed = table[1], filter_words = table[2];
    const uint32_t *buckets = table + 4 + 2 * filter_words, *chains = buckets + bucket_count;
    *first = *end = bucket_count > 0 ? buckets[hash % bucket_count] : 0;
    for (bool last = *first == 0; !last; ++*end)
        last = chains[*end - unhashed] & 1;
}

void *module_symbol(const module *m, const char *name)
{
    const Elf64_Sym *symbols = dynamic_table(m, DT_SYMTAB);
    const char *names = dynamic_table(m, DT_STRTAB);
    if (symbols == NULL || names == NULL)
        return NULL;
    uint32_t i, end;
    for (symbol_range(m, name, &i, &end); i < end; i++) {
        if (symbols[i].st_shndx != SHN_UNDEF && strcmp(names + symbols[i].st_name, name) == 0)
            return pointer_to(m->base + symbols[i].st_value);
    }
    return NULL;
}

bool binds_to_itself(const module *m)
{
    for (const Elf64_Dyn *d = m->dynamic; d != NULL && d->d_tag != DT_NULL; d++) {
        if (d->d_tag == DT_SYMBOLIC || (d->d_tag == DT_FLAGS && (d->d_un.d_val & DF_SYMBOLIC)))
            return true;
    }
    return false;
}

static bool answers_to(const module *m, void *wanted)
{
    const char *name = *(const char **)wanted, *names = dynamic_table(m, DT_STRTAB), *file = strrchr(m->path, '/');
    const uintptr_t own_name = dynamic_value(m, DT_SONAME);
    return (names != NULL && own_name != 0 && strcmp(names + own_name, name) == 0) || strcmp(m->path, name) == 0 ||
           (file != NULL && strcmp(file + 1, name) == 0);
}

bool any_dependency(const module *m, module_test *test, void *argument)
{
    const char *names = dynamic_table(m, DT_STRTAB);
    for (const Elf64_Dyn *d = m->dynamic; names != NULL && d->d_tag != DT_NULL; d++) {
        if (d->d_tag != DT_NEEDED)
            continue;
        const char *name = names + d->d_un.d_val;
        module needed;
        if (find_module(&needed, answers_to, &name) && test(&needed, argument))
            return true;
    }
    return false;
}

bool any_import(const module *m, const char *prefix, import_test *test, void *argument)
{
    /* Data come first: they are never bound lazily. */
    static const Elf64_Sxword tables[][2] = {{DT_RELA, DT_RELASZ}, {DT_JMPREL, DT_PLTRELSZ}};
    const Elf64_Sym *symbols = dynamic_table(m, DT_SYMTAB);
    const char *names = dynamic_table(m, DT_STRTAB);
    const size_t length = strlen(prefix);
    for (size_t t = 0; t < 2 && symbols != NULL && names != NULL; t++) {
        const Elf64_Rela *relocations = dynamic_table(m, tables[t][0]);
        const size_t count = relocations != NULL ? dynamic_value(m, tables[t][1]) / sizeof *relocations : 0;
        for (const Elf64_Rela *r = relocations; r != relocations + count; r++) {
            module_import i = {names + symbols[ELF64_R_SYM(r->r_info)].st_name, pointer_to(m->base + r->r_offset), NULL,
                               tables[t][0] == DT_JMPREL};
            if (ELF64_R_SYM(r->r_info) == 0 || strncmp(i.name, prefix, length) != 0)
                continue;
            memcpy(&i.target, i.place, sizeof i.target);
            if (test(&i, argument))
                return true;
        }
    }
    return false;
}

void redirect_import(const module *m, const module_import *i, const void *function)
{
    const uintptr_t page_bytes = (uintptr_t)sysconf(_SC_PAGESIZE), page = (uintptr_t)i->place & -page_bytes;
    bool writable = false, sealed = false;
    for (const Elf64_Phdr *s = m->segments; s != m->segments + m->segment_count; s++) {
        const uintptr_t start = m->base + s->p_vaddr, end = start + s->p_memsz;
        writable |= s->p_type == PT_LOAD && (s->p_flags & PF_W) && (uintptr_t)i->place - start < s->p_memsz;
        /* The loader has made this segment read-only, but for a last page that it only partly fills. */
        sealed |= s->p_type == PT_GNU_RELRO && page >= (start & -page_bytes) && page < (end & -page_bytes);
    }
    if (!writable || (uintptr_t)i->place % sizeof function != 0 ||
        (sealed && mprotect(pointer_to(page), page_bytes, PROT_READ | PROT_WRITE) != 0))
        return;
    __atomic_store_n((const void **)i->place, function, __ATOMIC_RELEASE);
    if (sealed)
        (void)mprotect(pointer_to(page), page_bytes, PROT_READ);
}

bool module_has_text(const module *m, const char *text)
{
    for (size_t i = 0; i < m->segment_count; i++) {
        const Elf64_Phdr *s = &m->segments[i];
        if (s->p_type == PT_LOAD && (s->p_flags & (PF_R | PF_W)) == PF_R &&
            memmem(pointer_to(m->base + s->p_vaddr), s->p_filesz, text, strlen(text)) != NULL)
            return true;
    }
    return false;
}
