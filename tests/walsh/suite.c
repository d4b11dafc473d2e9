/* The tests of triprime/walsh.h. */
#include "walsh/cases.h"

Suite *test_suite(void)
{
    Suite *suite = suite_create("walsh");
    add_order_tests(suite);
    add_convolution_tests(suite);
    add_slant_tests(suite);
    add_bad_input_tests(suite);
    return suite;
}
