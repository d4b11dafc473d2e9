/* The tests of triprime/wavelet.h. */
#include "wavelet/cases.h"

Suite *test_suite(void)
{
    Suite *suite = suite_create("wavelet");
    add_filter_tests(suite);
    add_transform_tests(suite);
    add_haar_tests(suite);
    return suite;
}
