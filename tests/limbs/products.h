/* What the tests of large products share. */
#ifndef TESTS_LIMBS_PRODUCTS_H
#define TESTS_LIMBS_PRODUCTS_H

#include "support/support.h"

/* Operands and room for a result, each ending at an unreadable page, and GMP's product. */
typedef struct {
    tri_limb *a, *b, *r, *expected;
    size_t an, bn, rn;
} product_case;

/* b is a if bn is 0. The product is taken modulo B^rn - 1 unless rn is 0. */
product_case product_case_new(size_t an, size_t bn, size_t rn, test_pattern pattern);

/* Compares r with GMP's product, and spoils it for the next try. */
void product_case_verify(const product_case *c, const char *what);
void product_case_free(product_case *c);

test_pattern any_dense_pattern(void);

void add_transform_tests(Suite *suite);
void add_prepared_tests(Suite *suite);

#endif
