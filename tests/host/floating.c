/* Work on integers leaves no trace in the floating-point unit. */
#include "host.h"
#include "workloads/float_setting.h"

#include <fenv.h>
#include <string.h>

static bool computes_with_reals(const workload *w)
{
    static const char *const families[] = {"walsh", "dyadic", "slant", "wavelet", "haar"};
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        if (strstr(w->name, families[i]) != NULL)
            return true;
    }
    return false;
}

static bool go_on(void *user, const char *phase, double done)
{
    (void)user, (void)phase;
    return done >= 0 && done <= 1;
}

/* Watching the flags comes first, since that names the culprit. A trap would also show work that hid its flags. */
static void run_unseen(const workload *w, tri_ctx *ctx, const inputs *in)
{
    for (int trapping = 0; trapping < 2; trapping++) {
        tri_ctx_trim(ctx);
        use_float_setting(0);
        if (trapping)
            trap_every_exception();
        const tri_status status = run_workload(w, ctx, in).status;
        const int raised = fetestexcept(FE_ALL_EXCEPT);
        use_float_setting(0);
        expect(status == TRI_OK && raised == 0, "%s, %zu limbs, on %s: %s, floating-point flags 0x%x", w->name, in->n,
               tri_ctx_backend(ctx), tri_status_text(status), (unsigned)raised);
    }
}

START_TEST(integers_raise_no_flag_and_spring_no_trap)
{
    static const size_t sizes[] = {TINY_LIMBS, 15, SMALL_LIMBS, LARGE_LIMBS};
    tri_ctx *ctx = test_context(_i);
    ck_assert_ok(tri_ctx_set_progress(ctx, go_on, NULL));
    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        inputs in = inputs_new(sizes[s]);
        for (int i = 0; i < workload_count(); i++) {
            if (!computes_with_reals(workload_at(i)))
                run_unseen(workload_at(i), ctx, &in);
        }
        inputs_free(&in);
    }
    ck_assert_ok(tri_ctx_set_threads(ctx, HOST_THREADS));
    ck_assert_ok(tri_ctx_set_check(ctx, true));
    inputs in = inputs_new(THREADED_LIMBS);
    run_unseen(workload_named("tri_int_mul"), ctx, &in);
    inputs_free(&in);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(a_raised_flag_stays_raised)
{
    tri_ctx *ctx = test_context(_i);
    inputs in = inputs_new(SMALL_LIMBS);
    use_float_setting(0);
    volatile double zero = 0;
    zero = 1 / zero;
    ck_assert_ok(run_workload(workload_named("tri_int_mul"), ctx, &in).status);
    ck_assert_int_eq(fetestexcept(FE_ALL_EXCEPT), FE_DIVBYZERO);
    inputs_free(&in);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(words_spring_no_trap)
{
    const uint64_t m = 1000000007;
    bool prime = false;
    tri_float_modulus modulus;
    trap_every_exception();
    const bool right = tri_is_proth_prime(&prime, 15, 27) == TRI_OK && prime &&
                       tri_float_modulus_init(&modulus, m) == TRI_OK &&
                       tri_float_modulus_mul(&modulus, m - 2, m - 3) == 6;
    const int raised = fetestexcept(FE_ALL_EXCEPT);
    use_float_setting(0);
    ck_assert(right && raised == 0);
}
END_TEST

void add_floating_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "flags");
    test_on_each_backend(tcase, integers_raise_no_flag_and_spring_no_trap);
    test_on_each_backend(tcase, a_raised_flag_stays_raised);
    tcase_add_test(tcase, words_spring_no_trap);
}
