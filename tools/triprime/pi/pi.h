/* The digits of pi, on the library's public API. */
#ifndef PI_PI_H
#define PI_PI_H

#include <triprime.h>

/* The largest product has about 0.13 limbs a hexadecimal digit, which must stay under TRI_MAX_LIMBS. */
#define PI_MAX_DIGITS UINT64_C(100000000000)

/* With this many digits to spare, about one count in 10^15 needs a second attempt. */
enum { PI_GUARD_DIGITS = 16 };

typedef enum { PI_SERIES, PI_QUOTIENT, PI_CONVERSION, PI_VERIFICATION, PI_PHASE_COUNT } pi_phase;

typedef struct {
    uint64_t digits;
    unsigned base;         /* 10 or 16 */
    unsigned guard_digits; /* at least 1; doubled for as long as they leave the last digit in doubt */
    bool verify;
    void (*progress)(void *user, pi_phase phase, double done); /* on the caller's thread; may be NULL */
    void *user;
} pi_request;

typedef struct {
    char *text;  /* "3.", the digits and a NUL; NULL after a failure */
    size_t size; /* of its block */
    unsigned attempts;
    uint64_t checked_place; /* with `verify`: the first of the 16 hexadecimal places that were checked, from 1 */
    uint64_t checked_digits;
    const char *mismatch; /* with TRI_ERR_CHECK: which test failed */
} pi_result;

/* Uses the context's threads and back end, and changes its other settings. */
TRI_NODISCARD tri_status pi_compute(tri_ctx *ctx, pi_result *result, const pi_request *request);

void pi_result_free(pi_result *result);

/* About the most memory that pi_compute takes, in bytes. */
uint64_t pi_memory_estimate(const pi_request *request, unsigned threads);

#endif
