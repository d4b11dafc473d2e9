/* The scratch folder as a setting, and the integers and blocks that live in it. */
#include "suite.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LARGE_BYTES = 3000000 };

START_TEST(a_bad_folder_is_refused_with_its_cause)
{
    tri_ctx *ctx = disk_context(0, 1, SMALL_LIMIT, 0);
    ck_assert_int_eq(tri_ctx_io_error(ctx), 0);
    ck_assert_int_eq(tri_ctx_set_scratch(NULL, test_folder(), 0), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ctx_set_scratch(ctx, test_folder(), 2), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ctx_set_scratch(ctx, "no such folder", 0), TRI_ERR_IO);
    ck_assert_int_eq(tri_ctx_io_error(ctx), ENOENT);
    ck_assert_int_eq(tri_ctx_set_scratch(ctx, "/proc/self/exe", 0), TRI_ERR_IO);
    ck_assert_int_eq(tri_ctx_io_error(ctx), ENOTDIR);

    void *block = NULL;
    ck_assert_ok(tri_block_new(ctx, &block, LARGE_BYTES));
    ck_assert_int_eq(mapped_files(), 1);
    tri_block_free(block);
    ck_assert_int_eq(rmdir(test_folder()), 0);
    ck_assert_int_eq(tri_block_new(ctx, &block, LARGE_BYTES), TRI_ERR_IO);
    ck_assert_int_eq(tri_ctx_io_error(ctx), ENOENT);
    ck_assert_ok(tri_ctx_set_scratch(ctx, NULL, 0));
    ck_assert_ok(tri_block_new(ctx, &block, LARGE_BYTES));
    tri_block_free(block);
    ck_assert_int_eq(mkdir(test_folder(), 0700), 0);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(blocks_are_counted_and_outlive_their_context)
{
    tri_ctx *ctx = disk_context(0, 1, SMALL_LIMIT, 0);
    void *resident = NULL, *small = NULL, *large = NULL;
    ck_assert_ok(tri_block_new(ctx, &resident, SMALL_LIMIT / 6));
    ck_assert_uint_eq(tri_ctx_scratch_use(ctx).peak, 0);
    ck_assert_ok(tri_block_new(ctx, &large, LARGE_BYTES));
    ck_assert_uint_eq(tri_ctx_scratch_use(ctx).held / 1000, LARGE_BYTES / 1000);
    ck_assert_ok(tri_block_new(ctx, &small, SMALL_LIMIT / 6));
    ck_assert_int_eq(mapped_files(), 2);
    tri_ctx_trim(ctx);
    tri_ctx_free(ctx);
    memset(small, 1, SMALL_LIMIT / 6);
    memset(large, 1, LARGE_BYTES);
    tri_block_free(large);
    tri_block_free(small);
    tri_block_free(resident);
}
END_TEST

START_TEST(long_blocks_leave_memory_to_short_ones)
{
    tri_ctx *ctx = disk_context(0, 1, SMALL_LIMIT, 0);
    test_ledger ledger = {0};
    test_use_ledger(ctx, &ledger);
    void *blocks[11] = {0};
    for (size_t i = 0; i < 10; i++)
        ck_assert_ok(tri_block_new(ctx, &blocks[i], SMALL_LIMIT / 41));
    const size_t before = ledger.live_bytes;
    ck_assert_ok(tri_block_new(ctx, &blocks[10], SMALL_LIMIT / 400));
    ck_assert_uint_le(before, SMALL_LIMIT / 5);
    ck_assert_uint_gt(ledger.live_bytes, before);
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        tri_block_free(blocks[i]);
    tri_ctx_free(ctx);
}
END_TEST

enum { JOBS = 8, NUMBERS_A_JOB = 12000 };

static tri_status make_numbers(tri_ctx *ctx, void *user, size_t index)
{
    tri_int *x = (tri_int *)user + index * NUMBERS_A_JOB;
    tri_status status = TRI_OK;
    for (size_t i = 0; i < NUMBERS_A_JOB && status == TRI_OK; i++) {
        status = tri_int_set_u64(ctx, &x[i], index * NUMBERS_A_JOB + i);
        if (status == TRI_OK)
            status = tri_int_shift_left(ctx, &x[i], &x[i], i % 2000);
    }
    return status;
}

/* They are more than the mappings that a process may have. */
START_TEST(many_small_numbers_keep_the_limit)
{
    const size_t count = (size_t)JOBS * NUMBERS_A_JOB;
    tri_ctx *ctx = disk_context(0, 3, SMALL_LIMIT, 0);
    test_ledger ledger = {0};
    test_use_ledger(ctx, &ledger);
    tri_int *numbers = allocate_zeros(count * sizeof *numbers);
    ck_assert_ok(tri_ctx_run_jobs(ctx, JOBS, make_numbers, numbers));
    ck_assert_uint_le(ledger.peak_bytes, SMALL_LIMIT / 4);
    for (size_t i = 0; i < count; i++) {
        uint64_t value = 0;
        expect(tri_int_shift_right(ctx, &numbers[i], &numbers[i], i % NUMBERS_A_JOB % 2000) == TRI_OK &&
                   tri_int_get_u64(&value, &numbers[i]) == TRI_OK && value == i,
               "number %zu has changed", i);
        tri_int_clear(&numbers[i]);
    }
    tri_ctx_trim(ctx);
    ck_assert_uint_eq(tri_ctx_scratch_use(ctx).held, 0);
    ck_assert_uint_eq(ledger.live_bytes, 0);
    tri_ctx_free(ctx);
    free(numbers);
}
END_TEST

static tri_status shift_far(tri_ctx *ctx, void *user, size_t index)
{
    (void)index;
    tri_int x = {0};
    const tri_status status = tri_int_shift_left(ctx, &x, user, 8 * (uint64_t)LARGE_BYTES);
    tri_int_clear(&x);
    return status;
}

/* SIGXFSZ would end the test. */
START_TEST(a_size_limit_is_a_status)
{
    inputs in = inputs_new(DISK_LIMBS);
    tri_ctx *ctx = disk_context(0, 2, SMALL_LIMIT, 0);
    tri_limb *r = allocate_zeros(2 * sizeof *r * DISK_LIMBS);
    struct rlimit before;
    ck_assert_int_eq(getrlimit(RLIMIT_FSIZE, &before), 0);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){50000, before.rlim_max});
    const tri_status in_jobs = tri_ctx_run_jobs(ctx, 2, shift_far, &in.b);
    const int cause = tri_ctx_io_error(ctx);
    const tri_status in_product = tri_limbs_sqr(ctx, r, tri_int_limbs(&in.b), DISK_LIMBS);
    setrlimit(RLIMIT_FSIZE, &before);
    ck_assert_int_eq(in_jobs, TRI_ERR_IO);
    ck_assert_int_eq(cause, EFBIG);
    ck_assert_int_eq(in_product, TRI_ERR_IO);
    tri_ctx_free(ctx);
    inputs_free(&in);
    free(r);
}
END_TEST

/* The child takes a small block from the list where its parent's last one went. */
START_TEST(a_forked_child_has_files_of_its_own)
{
    tri_ctx *ctx = disk_context(0, 1, 100, 0);
    void *kept = NULL, *block = NULL;
    ck_assert_ok(tri_block_new(ctx, &kept, 64));
    ck_assert_ok(tri_block_new(ctx, &block, 64));
    tri_block_free(block);
    const pid_t child = fork();
    if (child == 0)
        _exit(mapped_files() != 0 || tri_ctx_confirm_scratch(ctx) != TRI_OK ||
              tri_block_new(ctx, &block, 64) != TRI_OK || mapped_files() != 1);
    int status = -1;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
    tri_block_free(kept);
    tri_ctx_free(ctx);
}
END_TEST

/* Ends the process in the middle of a product: by SIGKILL if its files have no names and are private. */
static bool inspect_and_die(void *user, const char *phase, double done)
{
    (void)user, (void)done;
    if (strcmp(phase, "rows") != 0)
        return true;
    int hidden = 0;
    for (int fd = 0; fd < 256; fd++) {
        char link[32], target[PATH_MAX] = "";
        struct stat file;
        snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
        if (readlink(link, target, sizeof target - 1) > 0 && strstr(target, test_folder()) != NULL)
            hidden += fstat(fd, &file) == 0 && file.st_nlink == 0 && (file.st_mode & 077) == 0 &&
                      fcntl(fd, F_GETFD) == FD_CLOEXEC;
    }
    if (hidden > 0 && hidden == open_files())
        raise(SIGKILL);
    _exit(1);
}

/* The fixture finds the folder empty afterwards. */
START_TEST(files_are_private_and_vanish_with_the_process)
{
    inputs in = inputs_new(DISK_LIMBS);
    tri_ctx *ctx = disk_context(0, 1, SMALL_LIMIT, 0);
    ck_assert_ok(tri_ctx_set_progress(ctx, inspect_and_die, NULL));
    const pid_t child = fork();
    if (child == 0) {
        umask(0);
        _exit(2 + (int)tri_int_mul(ctx, &in.a, &in.a, &in.b));
    }
    int status = -1;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

void add_block_tests(Suite *suite)
{
    TCase *tcase = disk_case(suite, "blocks");
    tcase_add_test(tcase, a_bad_folder_is_refused_with_its_cause);
    tcase_add_test(tcase, blocks_are_counted_and_outlive_their_context);
    tcase_add_test(tcase, long_blocks_leave_memory_to_short_ones);
    tcase_add_test(tcase, a_size_limit_is_a_status);
    tcase_add_test(tcase, a_forked_child_has_files_of_its_own);
    tcase_add_test(tcase, files_are_private_and_vanish_with_the_process);
    tcase_add_test(disk_case(suite, "threaded blocks"), many_small_numbers_keep_the_limit);
}
