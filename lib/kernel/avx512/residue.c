#define RESIDUE_LANES 8
#include "kernel/residue_columns.h"

uint64_t tri_residue_avx512(const tri_limb *x, size_t n)
{
    return residue(x, n);
}
