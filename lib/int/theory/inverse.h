/* The modular inverse as limbs, for a caller that keeps it in scratch. */
#ifndef TRI_INT_INVERSE_H
#define TRI_INT_INVERSE_H

#include "int/draft.h"

/* r = 1 / a modulo |m| in m's size, in room for two more, for |m| > 1 and an a other than 0. TRI_ERR_DOMAIN if there is
 * none. */
TRI_NODISCARD tri_status tri_find_inverse(tri_ctx *ctx, tri_limb *r, const tri_int *a, const tri_int *m);

#endif
