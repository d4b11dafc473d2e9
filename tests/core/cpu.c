/* The back ends of made-up CPUs, and the quotas of made-up containers. */
#include "core.h"

#include "core/cpu.h"
#include "core/system/quota.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#if defined(__x86_64__)
enum {
    ADX = TRI_FEATURE_ADX,
    IFMA = 1 << TRI_BACKEND_AVX512IFMA,
    WIDE = IFMA | 1 << TRI_BACKEND_AVX512,
    VECTORS = WIDE | 1 << TRI_BACKEND_AVX2,
    EVERY = VECTORS | ADX | 1 << TRI_BACKEND_PORTABLE
};

/* What is lost with each bit, numbered as in Intel's manual. */
static const unsigned needs[4][32] = {
    /* SSE3, SSSE3, FMA, SSE4.1, SSE4.2, POPCNT, XSAVE, OSXSAVE, AVX, F16C */
    {[0] = VECTORS,
     [9] = VECTORS,
     [12] = VECTORS,
     [19] = VECTORS,
     [20] = VECTORS,
     [23] = VECTORS,
     [26] = VECTORS,
     [27] = VECTORS,
     [28] = VECTORS,
     [29] = WIDE},
    /* AVX2, BMI2, AVX512F, DQ, ADX, IFMA, BW, VL */
    {[5] = VECTORS,
     [8] = VECTORS | ADX,
     [16] = WIDE,
     [17] = WIDE,
     [19] = WIDE | ADX,
     [21] = IFMA,
     [30] = WIDE,
     [31] = WIDE},
    /* VBMI */
    {[1] = IFMA},
    /* XMM, YMM, the masks, and the two parts of ZMM */
    {[1] = VECTORS, [2] = VECTORS, [5] = WIDE, [6] = WIDE, [7] = WIDE},
};

START_TEST(each_missing_feature_rules_out_its_back_ends)
{
    for (unsigned bit = 0; bit < 4 * 32; bit++) {
        uint32_t words[4] = {UINT32_MAX, UINT32_MAX, UINT32_MAX, UINT32_MAX};
        words[bit / 32] ^= UINT32_C(1) << bit % 32;
        const unsigned found = tri_features_of((tri_cpu_bits){words[0], words[1], words[2], words[3]});
        expect(found == (EVERY & ~needs[bit / 32][bit % 32]), "without bit %u of word %u", bit % 32, bit / 32);
    }
    ck_assert_uint_eq(tri_features_of((tri_cpu_bits){0}), 1 << TRI_BACKEND_PORTABLE);
}
END_TEST

/* Leaves 1 and 7 as Skylake-SP, Cascade Lake and Sapphire Rapids report them, with all of ZMM saved. Cascade Lake adds
 * VNNI, and Sapphire Rapids IFMA and VBMI among others. */
START_TEST(servers_without_ifma_get_avx512)
{
    ck_assert_uint_eq(tri_features_of((tri_cpu_bits){0x7ffefbff, 0xd39ffffb, 0x00000008, 0x2ff}), EVERY & ~IFMA);
    ck_assert_uint_eq(tri_features_of((tri_cpu_bits){0x7ffefbff, 0xd39ffffb, 0x00000808, 0x2ff}), EVERY & ~IFMA);
    ck_assert_uint_eq(tri_features_of((tri_cpu_bits){0x7ffefbff, 0xf3bfbffb, 0xbb417fee, 0x2e7}), EVERY);
    const unsigned fastest = (unsigned)__builtin_ctz(EVERY & ~IFMA);
    ck_assert_str_eq(tri_backend_text((tri_backend)fastest), "avx512");
}
END_TEST
#endif

#define QUOTA "/cpu.cfs_quota_us"
#define PERIOD "/cpu.cfs_period_us"

/* The files are pairs of a name under /sys/fs/cgroup and a text. */
static const struct {
    unsigned cores;
    const char *groups, *files[8];
} containers[] = {
    {UINT_MAX, NULL, {"cpu.max", "100000 100000\n"}},
    {UINT_MAX, "0::/\n", {"cpu.max", "max 100000\n"}},
    {UINT_MAX, "0::/\n", {"cpu.max", "100000 0\n"}},
    {UINT_MAX, "0::/\n", {"cpu.max", ""}},
    {UINT_MAX, "nonsense\n0:\n0::\n", {"cpu.max", "100000 100000\n"}},
    {3, "0::/\n", {"cpu.max", "250000 100000\n"}},
    {1, "0::/\n", {"cpu.max", "1000 100000\n"}},
    {2, "0::/a/b:c\n", {"a/b:c/cpu.max", "max 100000\n", "a/cpu.max", "100000 50000\n", "cpu.max", "9 1\n"}},
    {4, "0::/a/b\n", {"a/b/cpu.max", "4000 1000\n", "a/cpu.max", "8000 1000\n", "b/cpu.max", "1000 1000\n"}},
    {UINT_MAX, "2:cpu:/\n", {"cpu" QUOTA, "-1\n", "cpu" PERIOD, "100000\n"}},
    {UINT_MAX, "2:cpuset:/\n1:cpuacct:/\n", {"cpu" QUOTA, "100000\n", "cpu" PERIOD, "100000\n"}},
    {2,
     "5:cpuset:/\n4:cpu,cpuacct:/a\n0::/\n",
     {"cpu,cpuacct/a" QUOTA, "150000\n", "cpu,cpuacct/a" PERIOD, "100000\n"}},
    {5, "4:cpuacct,cpu:/docker/1f\n", {"cpu" QUOTA, "500000\n", "cpu" PERIOD, "100000\n"}},
    {6, "4:cpu:/docker/1f/inner\n", {"cpu/inner" QUOTA, "6000\n", "cpu/inner" PERIOD, "1000\n"}},
};

static void write_under(const char *root, const char *folder, const char *name, const char *text)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s/%s", root, folder, name);
    for (char *slash = strchr(path, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    FILE *file = fopen(path, "w");
    ck_assert(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0);
}

static int remove_mock(const char *path, const struct stat *file, int kind, struct FTW *walk)
{
    (void)file, (void)kind, (void)walk;
    return remove(path);
}

START_TEST(the_tightest_quota_counts)
{
    char root[] = "container-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(root));
    if (containers[_i].groups != NULL)
        write_under(root, "proc/self", "cgroup", containers[_i].groups);
    for (const char *const *file = containers[_i].files; *file != NULL; file += 2)
        write_under(root, "sys/fs/cgroup", file[0], file[1]);
    const unsigned cores = tri_cpu_quota(root);
    ck_assert_int_eq(nftw(root, remove_mock, 8, FTW_DEPTH | FTW_PHYS), 0);
    ck_assert_uint_eq(cores, containers[_i].cores);
}
END_TEST

void add_cpu_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "cpu");
#if defined(__x86_64__)
    tcase_add_test(tcase, each_missing_feature_rules_out_its_back_ends);
    tcase_add_test(tcase, servers_without_ifma_get_avx512);
#endif
    tcase_add_loop_test(tcase, the_tightest_quota_counts, 0, COUNT_OF(containers));
}
