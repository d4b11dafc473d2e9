/* Each system call on a scratch file fails in its turn: the linker sends the library's calls here. */
#include "suite.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/statvfs.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

static struct {
    atomic_size_t calls;
    size_t fail_at; /* from 1; 0 fails none */
    int error;
    bool stutters;      /* calls are interrupted, and transfers cut short */
    bool spares_device; /* waiting for it a thousand times would be slow */
    bool has_no_unnamed_files, is_full, corrupts;
    int untold_loss;      /* the errno of a write to a mapping that has been lost */
    atomic_int mapped_fd; /* the last */
} system_state;

static bool fails(void)
{
    if (++system_state.calls != system_state.fail_at)
        return false;
    errno = system_state.error;
    return true;
}

/* Like the system, it tells only the first who asks. */
static bool tells_of_loss(void)
{
    if (system_state.untold_loss == 0)
        return false;
    errno = system_state.untold_loss;
    system_state.untold_loss = 0;
    return true;
}

static bool is_interrupted(void)
{
    errno = EINTR;
    return system_state.stutters && system_state.calls % 3 == 0;
}

typedef ssize_t transfer(int fd, const struct iovec *parts, int count, off_t offset);

static ssize_t unreliably(transfer *real, int fd, const struct iovec *parts, int count, off_t offset)
{
    if (fails() || is_interrupted())
        return -1;
    if (system_state.stutters && system_state.calls % 3 == 1)
        return real(fd, &(struct iovec){parts->iov_base, (parts->iov_len + 2) / 3}, 1, offset);
    return real(fd, parts, system_state.stutters ? (count + 1) / 2 : count, offset);
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker chooses these names. */
int __real_open(const char *path, int flags, mode_t mode), __wrap_open(const char *path, int flags, mode_t mode);
int __real_posix_fallocate(int fd, off_t offset, off_t bytes),
    __wrap_posix_fallocate(int fd, off_t offset, off_t bytes);
int __real_fstatvfs(int fd, struct statvfs *disk), __wrap_fstatvfs(int fd, struct statvfs *disk);
int __real_sync_file_range(int fd, off_t offset, off_t bytes, unsigned flags);
int __real_posix_fadvise(int fd, off_t offset, off_t bytes, int advice);
int __wrap_posix_fadvise(int fd, off_t offset, off_t bytes, int advice);
int __wrap_sync_file_range(int fd, off_t offset, off_t bytes, unsigned flags);
void *__real_mmap(void *at, size_t bytes, int access, int flags, int fd, off_t offset);
void *__wrap_mmap(void *at, size_t bytes, int access, int flags, int fd, off_t offset);
int __real_msync(void *at, size_t bytes, int flags), __wrap_msync(void *at, size_t bytes, int flags);
transfer __real_preadv, __wrap_preadv, __real_pwritev, __wrap_pwritev;

int __wrap_open(const char *path, int flags, mode_t mode)
{
    if ((flags & O_TMPFILE) != O_TMPFILE)
        return __real_open(path, flags, mode);
    errno = EOPNOTSUPP;
    return system_state.has_no_unnamed_files || fails() ? -1 : __real_open(path, flags, mode);
}

int __wrap_posix_fallocate(int fd, off_t offset, off_t bytes)
{
    return fails() || is_interrupted() ? errno : __real_posix_fallocate(fd, offset, bytes);
}

int __wrap_fstatvfs(int fd, struct statvfs *disk)
{
    const int result = __real_fstatvfs(fd, disk);
    if (system_state.is_full)
        *disk = (struct statvfs){.f_frsize = 4096, .f_blocks = 1000, .f_bfree = 1000, .f_bavail = 1};
    return result;
}

int __wrap_sync_file_range(int fd, off_t offset, off_t bytes, unsigned flags)
{
    if (bytes == 0) /* a mapping's: how many of these there are depends on the time */
        return tells_of_loss() ? -1 : __real_sync_file_range(fd, offset, bytes, flags);
    return fails() ? -1 : system_state.spares_device ? 0 : __real_sync_file_range(fd, offset, bytes, flags);
}

int __wrap_msync(void *at, size_t bytes, int flags)
{
    return tells_of_loss() ? -1 : system_state.spares_device ? 0 : __real_msync(at, bytes, flags);
}

int __wrap_posix_fadvise(int fd, off_t offset, off_t bytes, int advice)
{
    return system_state.spares_device ? ENOSYS : __real_posix_fadvise(fd, offset, bytes, advice);
}

void *__wrap_mmap(void *at, size_t bytes, int access, int flags, int fd, off_t offset)
{
    if (fd >= 0)
        system_state.mapped_fd = fd;
    return fd >= 0 && fails() ? MAP_FAILED : __real_mmap(at, bytes, access, flags, fd, offset);
}

ssize_t __wrap_preadv(int fd, const struct iovec *parts, int count, off_t offset)
{
    const ssize_t result = unreliably(__real_preadv, fd, parts, count, offset);
    if (system_state.corrupts && system_state.calls % 16 == 0)
        *(char *)parts->iov_base ^= 1;
    return result;
}

ssize_t __wrap_pwritev(int fd, const struct iovec *parts, int count, off_t offset)
{
    return unreliably(__real_pwritev, fd, parts, count, offset);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* Fails call k, for every k up to `every_until` and for ever sparser ones after it. Returns how many failed. */
static size_t fail_calls(const workload *w, tri_ctx *ctx, const inputs *in, size_t every_until)
{
    static const int errors[] = {EIO, ENOSPC, EDQUOT};
    const uint64_t usual = digest_in_memory(w, in);
    test_ledger ledger = {0};
    test_use_ledger(ctx, &ledger);
    for (size_t k = 1, failures = 0;; k += k < every_until ? 1 : 1 + test_random_below(k), failures++) {
        system_state.calls = 0;
        system_state.fail_at = k;
        system_state.error = errors[k % COUNT_OF(errors)];
        system_state.spares_device = true;
        const outcome result = run_workload(w, ctx, in);
        system_state.spares_device = false;
        system_state.fail_at = 0;
        expect(result.status == TRI_OK
                   ? result.digest == usual
                   : result.status == TRI_ERR_IO && result.integers_kept && tri_ctx_io_error(ctx) == system_state.error,
               "%s, at call %zu: %s, but the outputs are wrong or the status is", w->name, k,
               tri_status_text(result.status));
        expect((result.status == TRI_OK) == (system_state.calls < k), "%s took no notice of call %zu", w->name, k);
        tri_ctx_trim(ctx);
        expect(ledger.live_bytes == 0 && tri_ctx_scratch_use(ctx).held == 0, "%s leaked at call %zu", w->name, k);
        if (result.status == TRI_OK) {
            ck_assert_ok(tri_ctx_set_allocator(ctx, NULL));
            return failures;
        }
    }
}

START_TEST(each_call_of_a_product_may_fail)
{
    inputs in = inputs_new(_i == 1 ? 8000 : DISK_LIMBS);
    tri_ctx *ctx = disk_context(0, (unsigned)_i, _i == 1 ? SMALL_LIMIT : 2 * SMALL_LIMIT, TRI_SCRATCH_UNCACHED);
    ck_assert_uint_gt(fail_calls(workload_named("tri_int_mul"), ctx, &in, _i == 1 ? SIZE_MAX : 40), _i == 1 ? 100 : 40);
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

START_TEST(a_division_on_disk_may_fail)
{
    inputs in = inputs_new(2 * (size_t)DISK_LIMBS);
    tri_ctx *ctx = disk_context(0, 1, SMALL_LIMIT, 0);
    ck_assert_uint_gt(fail_calls(workload_named("tri_int_div_floor"), ctx, &in, 10), 15);
    ck_assert_uint_gt(tri_ctx_scratch_use(ctx).read, 0);
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

/* Every result, and nearly all scratch, is in a file. */
START_TEST(any_integer_work_reports_the_disk)
{
    inputs in = inputs_new(LARGE_LIMBS);
    tri_ctx *ctx = disk_context(0, 1, 30000, 0);
    void *ballast[200] = {0};
    size_t count = 0;
    do {
        ck_assert_ok(tri_block_new(ctx, &ballast[count++], 1));
    } while (count < COUNT_OF(ballast) && tri_ctx_scratch_use(ctx).held == 0);
    tri_block_free(ballast[--count]);
    tri_ctx_trim(ctx);
    size_t failures = 0;
    for (const workload *w = integer_workloads; w->name != NULL; w++)
        failures += fail_calls(w, ctx, &in, SIZE_MAX);
    ck_assert_uint_gt(failures, 100);
    while (count > 0)
        tri_block_free(ballast[--count]);
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

START_TEST(an_odd_system_changes_no_result)
{
    inputs in = inputs_new(DISK_LIMBS);
    const workload *w = workload_named("tri_int_mul");
    system_state.stutters = system_state.has_no_unnamed_files = true;
    tri_ctx *ctx = disk_context(0, 1, SMALL_LIMIT, 0);
    const outcome result = run_workload(w, ctx, &in);
    system_state.stutters = system_state.has_no_unnamed_files = false;
    ck_assert_ok(result.status);
    ck_assert_uint_eq(result.digest, digest_in_memory(w, &in));

    tri_ctx_trim(ctx);
    system_state.is_full = true;
    ck_assert_int_eq(run_workload(w, ctx, &in).status, TRI_ERR_IO);
    ck_assert_int_eq(tri_ctx_io_error(ctx), ENOSPC);
    system_state.is_full = false;

    ck_assert_ok(tri_ctx_set_check(ctx, true));
    system_state.corrupts = true;
    ck_assert_int_eq(run_workload(w, ctx, &in).status, TRI_ERR_CHECK);
    system_state.corrupts = false;
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

enum { MAPPED_BYTES = 2000000, FEW_DESCRIPTORS = 64 };

static void *mapped_block(tri_ctx *ctx)
{
    void *block = NULL;
    ck_assert_ok(tri_block_new(ctx, &block, MAPPED_BYTES));
    return block;
}

static void expect_loss(const tri_ctx *ctx, tri_status status)
{
    ck_assert_int_eq(status, TRI_ERR_IO);
    ck_assert_int_eq(tri_ctx_io_error(ctx), ENOLINK);
}

/* In a block that stays, or in one that is gone by the time of the question. */
START_TEST(a_lost_write_is_final)
{
    tri_ctx *ctx = disk_context(0, 1, SMALL_LIMIT, 0);
    void *block = mapped_block(ctx);
    ck_assert_ok(tri_ctx_confirm_scratch(ctx));
    system_state.untold_loss = ENOLINK;
    if (_i == 1)
        tri_block_free(block);
    expect_loss(ctx, tri_ctx_confirm_scratch(ctx));
    expect_loss(ctx, tri_ctx_confirm_scratch(ctx));
    ck_assert_ok(tri_ctx_set_scratch(ctx, test_folder(), 0));
    ck_assert_ok(tri_ctx_confirm_scratch(ctx));
    ck_assert_ok(tri_ctx_confirm_scratch(NULL));
    if (_i == 0)
        tri_block_free(block);
    tri_ctx_free(ctx);
}
END_TEST

/* No call here unmaps anything, so each must ask for itself. */
START_TEST(any_integer_work_notices_a_lost_write)
{
    inputs in = inputs_new(LARGE_LIMBS);
    for (const workload *w = integer_workloads; w->name != NULL; w++) {
        if (strcmp(w->name, "tri_int_set_i64") == 0 || strcmp(w->name, "tri_int_set_u64") == 0)
            continue; /* they read no number */
        tri_ctx *ctx = disk_context(0, 1, MAPPED_BYTES, 0);
        void *block = mapped_block(ctx);
        system_state.untold_loss = ENOLINK;
        const outcome result = run_workload(w, ctx, &in);
        expect(result.status == TRI_ERR_IO && system_state.untold_loss == 0, "%s took no notice", w->name);
        tri_block_free(block);
        tri_ctx_free(ctx);
    }
    inputs_free(&in);
}
END_TEST

/* A sum that is made in place cannot keep its value, but must stay a valid integer. */
START_TEST(the_question_is_asked_again)
{
    tri_ctx *ctx = disk_context(0, 1, SMALL_LIMIT, 0);
    tri_int x = {0}, y = {0};
    ck_assert_ok(tri_int_set_u64(ctx, &x, 1));
    ck_assert_ok(tri_int_shift_left(ctx, &x, &x, 8 * (uint64_t)MAPPED_BYTES));
    ck_assert_ok(tri_int_add(ctx, &y, &x, &x));
    ck_assert_ok(tri_int_sub(ctx, &y, &y, &x));
    system_state.untold_loss = ENOLINK;
    nanosleep(&(struct timespec){.tv_nsec = 200000000}, NULL);
    expect_loss(ctx, tri_int_sub(ctx, &y, &y, &x));
    const size_t n = tri_int_limb_count(&y);
    ck_assert(n == 0 || tri_int_limbs(&y)[n - 1] != 0);
    tri_int_clear(&x);
    tri_int_clear(&y);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(mappings_leave_the_descriptors_to_others)
{
    tri_ctx *ctx = disk_context(0, 1, SMALL_LIMIT, 0);
    void *blocks[FEW_DESCRIPTORS / 2];
    struct rlimit before;
    ck_assert_int_eq(getrlimit(RLIMIT_NOFILE, &before), 0);
    setrlimit(RLIMIT_NOFILE, &(struct rlimit){FEW_DESCRIPTORS, before.rlim_max});
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        blocks[i] = mapped_block(ctx);
    setrlimit(RLIMIT_NOFILE, &before);
    ck_assert_int_lt(open_files(), FEW_DESCRIPTORS / 4);
    system_state.spares_device = true;
    for (size_t i = 0; i + 1 < COUNT_OF(blocks); i++)
        tri_block_free(blocks[i]);
    system_state.spares_device = false;
    ck_assert_int_eq(open_files(), 0);
    ck_assert_ok(tri_ctx_confirm_scratch(ctx));
    system_state.untold_loss = ENOLINK;
    expect_loss(ctx, tri_ctx_confirm_scratch(ctx));
    tri_block_free(blocks[COUNT_OF(blocks) - 1]);
    tri_ctx_free(ctx);
}
END_TEST

/* A page past the end of its file fails as one does that the device cannot read. */
START_TEST(a_product_on_disk_survives_an_unreadable_operand)
{
    tri_ctx *ctx = disk_context(0, 1, SMALL_LIMIT, 0);
    tri_limb *a = mapped_block(ctx), *r = allocate_zeros(2 * sizeof *r * DISK_LIMBS);
    ck_assert_int_eq(ftruncate(system_state.mapped_fd, DISK_LIMBS), 0);
    ck_assert_int_eq(tri_limbs_sqr(ctx, r, a, DISK_LIMBS), TRI_ERR_IO);
    ck_assert_int_eq(tri_ctx_io_error(ctx), EIO);
    free(r);
    tri_block_free(a);
    tri_ctx_free(ctx);
}
END_TEST

void add_fault_tests(Suite *suite)
{
    TCase *tcase = disk_case(suite, "faults");
    tcase_add_loop_test(tcase, each_call_of_a_product_may_fail, 1, 2);
    tcase_add_test(tcase, a_division_on_disk_may_fail);
    tcase_add_test(tcase, any_integer_work_reports_the_disk);
    tcase_add_test(tcase, an_odd_system_changes_no_result);
    tcase = disk_case(suite, "lost pages");
    tcase_add_loop_test(tcase, a_lost_write_is_final, 0, 2);
    tcase_add_test(tcase, any_integer_work_notices_a_lost_write);
    tcase_add_test(tcase, the_question_is_asked_again);
    tcase_add_test(tcase, mappings_leave_the_descriptors_to_others);
    tcase_add_test(tcase, a_product_on_disk_survives_an_unreadable_operand);
    tcase_add_loop_test(disk_case(suite, "threaded faults"), each_call_of_a_product_may_fail, 3, 4);
}
