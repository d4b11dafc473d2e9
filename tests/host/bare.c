/* Checks products with neither Check nor GMP, as a cross build must: by their residues, on every back end, under each
 * floating-point setting. Then prints the workloads' digests, on which all back ends and all machines must agree. */
#include "workloads/float_setting.h"
#include "workloads/workloads.h"

#include <fenv.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

__extension__ typedef unsigned __int128 wide;

/* A prime, 2^64 - 59. */
static const uint64_t modulus = UINT64_MAX - 58;

static uint64_t residue(const tri_limb *x, size_t n)
{
    uint64_t sum = 0;
    while (n-- > 0)
        sum = (uint64_t)(((wide)sum << 64 | x[n]) % modulus);
    return sum;
}

/* A square where bn is 0. */
static bool product_is_right(tri_ctx *ctx, size_t an, size_t bn, test_pattern pattern)
{
    const bool square = bn == 0;
    bn = square ? an : bn;
    tri_limb *a = test_limbs(an, pattern), *other = test_limbs(bn, pattern), *r = test_limbs(an + bn, FILL_ONES);
    const tri_limb *b = square ? a : other;
    const int setting = (int)test_random_below(FLOAT_SETTINGS);
    use_float_setting(setting);
    const uint64_t before = float_setting_bits();
    const tri_status status = square ? tri_limbs_sqr(ctx, r, a, an) : tri_limbs_mul(ctx, r, a, an, b, bn);
    const bool right = status == TRI_OK && float_setting_bits() == before && fetestexcept(FE_ALL_EXCEPT) == 0 &&
                       residue(r, an + bn) == (wide)residue(a, an) * residue(b, bn) % modulus;
    use_float_setting(0);
    if (!right)
        fprintf(stderr, "%s: wrong at %zu x %zu limbs, pattern %d, floating-point setting %d\n", tri_ctx_backend(ctx),
                an, bn, (int)pattern, setting);
    free(a);
    free(other);
    free(r);
    return right;
}

static bool products_are_right(tri_ctx *ctx, size_t most)
{
    bool right = true;
    for (size_t an = 1; an <= most; an += an < 40 ? 1 : an / (an < 3000 ? 12 : 3)) {
        insist(tri_ctx_set_threads(ctx, 1 + (unsigned)test_random_below(3)) == TRI_OK);
        right &= product_is_right(ctx, an, 0, FILL_ONES);
        right &= product_is_right(ctx, an, an, test_random_below(2) ? FILL_ONES : FILL_RUNS);
        right &= product_is_right(ctx, an, 1 + test_random_below(an), FILL_RANDOM);
    }
    return right;
}

static bool backends_agree(tri_ctx *ctx, const workload *w, const inputs *in)
{
    uint64_t digest = 0;
    for (unsigned b = 0; tri_backend_name(b) != NULL; b++) {
        insist(tri_ctx_set_backend(ctx, tri_backend_name(b)) == TRI_OK);
        const outcome result = run_workload(w, ctx, in);
        if (result.status != TRI_OK || (b > 0 && result.digest != digest)) {
            fprintf(stderr, "%s: %s, %zu limbs: failed, or differs\n", tri_backend_name(b), w->name, in->n);
            return false;
        }
        digest = result.digest;
    }
    printf("%016" PRIx64 " %s %zu\n", digest, w->name, in->n);
    return true;
}

/* The argument, if any, is the longest operand. */
int main(int argc, char **argv)
{
    const size_t most = argc > 1 ? strtoul(argv[1], NULL, 10) : 2 * THREADED_LIMBS;
    tri_ctx *ctx = NULL;
    insist(tri_ctx_new(&ctx) == TRI_OK);
    bool right = true;
    for (unsigned b = 0; tri_backend_name(b) != NULL; b++) {
        fprintf(stderr, "back end %s\n", tri_backend_name(b));
        insist(tri_ctx_set_backend(ctx, tri_backend_name(b)) == TRI_OK);
        right &= products_are_right(ctx, most);
    }

    test_seed(1);
    for (size_t n = 1; n <= most / 8; n = 4 * n + 1) {
        inputs in = inputs_new(n);
        for (int i = 0; i < workload_count(); i++)
            right &= backends_agree(ctx, workload_at(i), &in);
        inputs_free(&in);
    }
    tri_ctx_free(ctx);
    return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
