/* What a computation of pi is asked for, and what it gives back. */
#ifndef PI_REQUEST_H
#define PI_REQUEST_H

#include <triprime.h>

typedef enum { PI_SERIES, PI_QUOTIENT, PI_CONVERSION, PI_VERIFICATION, PI_PHASE_COUNT } pi_phase;

typedef struct {
    uint64_t digits;
    unsigned base;         /* from 2 to 36 */
    unsigned guard_digits; /* at least 1; doubled for as long as they leave the last digit in doubt */
    bool verify;
    void (*progress)(void *user, pi_phase phase, double done); /* on the caller's thread; may be NULL */
    void *user;
} pi_request;

typedef struct {
    char *text;    /* the whole part, a point, the digits and a NUL; NULL after a failure */
    size_t length; /* without the NUL */
    size_t size;   /* of its block */
    unsigned attempts;
    uint64_t checked_place; /* with `verify`: the first of the 16 hexadecimal places that were checked, from 1 */
    uint64_t checked_digits;
    const char *mismatch; /* with TRI_ERR_CHECK: which test failed */
} pi_result;

#endif
