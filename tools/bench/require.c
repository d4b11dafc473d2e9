/* Memory, operands and checks for the suites, none of which can go on after a failure. */
#include "bench.h"

#include "../cli/message.h"

#include <stdlib.h>

void require(tri_status status)
{
    if (status != TRI_OK)
        exit(failure("%s", tri_status_text(status)));
}

void require_equal(bool equal, const char *what)
{
    if (!equal)
        exit(failure("the contestants' results differ: %s", what));
}

void *allocate(size_t bytes)
{
    void *block = malloc(bytes > 0 ? bytes : 1);
    if (block == NULL)
        exit(failure("%s", tri_status_text(TRI_ERR_MEMORY)));
    return block;
}

tri_limb *random_limbs(size_t n)
{
    static uint64_t state = 88172645463325252; /* Marsaglia's xorshift */
    tri_limb *x = allocate(n * sizeof *x);
    for (size_t i = 0; i < n; i++) {
        state ^= state << 13;
        state ^= state >> 7;
        x[i] = state ^= state << 17;
    }
    return x;
}
