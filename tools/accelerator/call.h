/* One call that the accelerator has taken:
 *
 *     call c;
 *     begin(&c, g, KIND_GCD, limbs);
 *     load_mpz(&c, 0, a), load_mpz(&c, 1, b);
 *     compute(&c, gcd);
 *     store_mpzs(&c, r, NULL, NULL);
 *     return end(&c);
 *
 * After a failure the later steps do nothing, and `end` sends the call to GMP. The host's numbers change only in a last
 * step that cannot fail.
 *
 * Signals are held from `begin` to `end`, but for short breaks during a long method and around the host's allocator.
 * The host may jump out of a break, or call GMP in it. The thread's next call cannot tell which has happened, so it
 * ends the earlier call in either case; if that one does go on, it finds that it has failed. */
#ifndef ACCELERATOR_CALL_H
#define ACCELERATOR_CALL_H

#include "abi.h"
#include "settings.h"
#include "workspace.h"

/* Whether a call was taken, and what it returns if so. */
typedef struct {
    bool taken;
    uint64_t value;
} outcome;

static const outcome declined = {false, 0};

typedef struct {
    bool ok;        /* nothing has failed */
    bool lasts;     /* the method may take long enough to keep signals waiting; begin judges that by the limbs */
    values *v;      /* to be used only while `ok` */
    uint64_t value; /* what the call returns */
    const gmp *gmp;
    call_kind kind;
    tri_status status;
    uint64_t serial, start;
    int host_errno;
    sigset_t host_mask;
} call;

/* `limbs` is about the length of the longest operand or result. Returns c->ok, as do all that return a bool. */
bool begin(call *c, const gmp *g, call_kind kind, size_t limbs);
outcome end(call *c);

/* These copy a number to an input: a natural number, |z| with the given sign, and z. */
bool load(call *c, size_t index, const tri_limb *limbs, size_t n);
bool load_signed(call *c, size_t index, const mpz *z, bool negative);
bool load_mpz(call *c, size_t index, const mpz *z);

/* Makes v->text a buffer of v->length bytes. */
bool reserve_text(call *c, size_t length);

bool compute(call *c, method *m);

/* r = a * b, straight between the host's arrays, or by copies if signals arrive. r overlaps neither operand. */
bool multiply(call *c, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn);

/* Writes the low n limbs of an output's magnitude, padded with zeros. */
void store(const call *c, tri_limb *r, size_t n, size_t index);

/* Writes all of an output's magnitude, and returns the number of its limbs. */
size_t store_exactly(const call *c, tri_limb *r, size_t index);

/* Gives the outputs to the host. NULL skips one. */
bool store_mpzs(call *c, mpz *first, mpz *second, mpz *third);

/* A block from GMP's allocator, or NULL after a failure. */
void *allocate_for_host(call *c, size_t bytes);

/* A context that can allocate nothing, and so has no state for a jump to spoil: it needs no signals held. NULL until
 * the thread has begun a call. */
extern __attribute__((visibility("hidden"), tls_model("initial-exec"))) _Thread_local tri_ctx *bare_context;

#endif
