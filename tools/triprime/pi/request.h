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
    struct ledger *ledger; /* for checkpoints, with a context that has a scratch folder; or NULL */
} pi_request;

typedef struct {
    char *text;    /* the whole part, a point, the digits and a NUL; NULL after a failure */
    size_t length; /* without the NUL */
    unsigned attempts;
    uint64_t checked_place; /* with `verify`: the first of the 16 hexadecimal places that were checked, from 1 */
    uint64_t checked_digits;
    uint64_t hash;        /* with `verify`: all the digits as one integer, modulo 2^61 - 1 */
    const char *mismatch; /* with TRI_ERR_CHECK: which test of the result failed; NULL if a product's did */
} pi_result;

#endif
