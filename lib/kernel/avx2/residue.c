#define RESIDUE_LANES 4
#include "kernel/residue_columns.h"

uint64_t tri_residue_avx2(const tri_limb *x, size_t n)
{
    return residue(x, n);
}
