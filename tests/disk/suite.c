/* Each test's folder, and what it holds. */
#include "suite.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char folder[PATH_MAX];

const char *test_folder(void)
{
    return folder;
}

int open_files(void)
{
    DIR *list = opendir("/proc/self/fd");
    ck_assert_ptr_nonnull(list);
    int count = 0;
    for (const struct dirent *entry; (entry = readdir(list)) != NULL;) {
        char target[PATH_MAX] = "";
        count +=
            readlinkat(dirfd(list), entry->d_name, target, sizeof target - 1) > 0 && strstr(target, folder) != NULL;
    }
    closedir(list);
    return count;
}

int mapped_files(void)
{
    FILE *list = fopen("/proc/self/maps", "r");
    ck_assert_ptr_nonnull(list);
    int count = 0;
    for (char line[PATH_MAX]; fgets(line, sizeof line, list) != NULL;)
        count += strstr(line, folder) != NULL;
    fclose(list);
    return count;
}

static void make_folder(void)
{
    char name[] = "tests-disk-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(name));
    ck_assert_ptr_nonnull(realpath(name, folder));
}

static void remove_folder(void)
{
    ck_assert_int_eq(open_files(), 0);
    ck_assert_int_eq(mapped_files(), 0);
    ck_assert_int_eq(rmdir(folder), 0);
}

TCase *disk_case(Suite *suite, const char *name)
{
    TCase *tcase = test_case(suite, name);
    tcase_add_checked_fixture(tcase, make_folder, remove_folder);
    return tcase;
}

tri_ctx *disk_context(int backend, unsigned threads, size_t limit, unsigned flags)
{
    tri_ctx *ctx = test_threaded_context(backend, threads);
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, limit));
    ck_assert_ok(tri_ctx_set_scratch(ctx, folder, flags));
    return ctx;
}

const workload *workload_named(const char *name)
{
    const workload *w = integer_workloads;
    while (strcmp(w->name, name) != 0)
        insist((++w)->name != NULL);
    return w;
}

uint64_t digest_in_memory(const workload *w, const inputs *in)
{
    tri_ctx *ctx = test_context(0);
    const outcome usual = run_workload(w, ctx, in);
    ck_assert_ok(usual.status);
    tri_ctx_free(ctx);
    return usual.digest;
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("disk");
    add_block_tests(suite);
    add_product_tests(suite);
#ifdef WRAPS_SYSTEM
    add_fault_tests(suite);
#endif
    return suite;
}
