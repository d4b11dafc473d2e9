/* The context's settings. */
#include "support/support.h"

#include <stdlib.h>

START_TEST(unknown_backend_is_refused)
{
    tri_ctx *ctx = test_context(_i);
    ck_assert_int_eq(tri_ctx_set_backend(ctx, "abacus"), TRI_ERR_ARGUMENT);
    ck_assert_str_eq(tri_ctx_backend(ctx), tri_backend_name((unsigned)_i));
    tri_ctx_free(ctx);

    setenv("TRIPRIME_BACKEND", "abacus", 1);
    ck_assert_int_eq(tri_ctx_new(&ctx), TRI_ERR_ARGUMENT);
    unsetenv("TRIPRIME_BACKEND");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("core");
    test_on_each_backend(test_case(suite, "context"), unknown_backend_is_refused);
    return suite;
}
