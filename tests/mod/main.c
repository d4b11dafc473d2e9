#include "suite.h"

Suite *test_suite(void)
{
    Suite *suite = suite_create("mod");
    add_arithmetic_tests(test_case(suite, "arithmetic"));
    add_prime_tests(test_case(suite, "primes"));
    add_unit_tests(test_case(suite, "units"));
    add_crt_tests(test_case(suite, "crt"));
    add_check_tests(test_case(suite, "check"));
    return suite;
}
