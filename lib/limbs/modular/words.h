/* Modular powers in registers. They are not checked. The operands are as for tri_nat_pow_mod. */
#ifndef TRI_LIMBS_MODULAR_WORDS_H
#define TRI_LIMBS_MODULAR_WORDS_H

#include "core/context.h"

/* The longest base: it is reduced with no poll. */
enum { TRI_WORDS_BASE_LIMBS = 1 << 10 };

/* m has one limb. */
TRI_NODISCARD tri_status tri_pow_mod_word(const tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an,
                                          const tri_limb *e, size_t en, const tri_limb *m);

/* m has two limbs, and is odd. */
TRI_NODISCARD tri_status tri_pow_mod_pair(const tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an,
                                          const tri_limb *e, size_t en, const tri_limb *m);

#endif
