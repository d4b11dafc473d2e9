#define RESIDUE_LANES 4
#include "kernel/generic/residue.inc"

uint64_t tri_residue_avx2(const tri_limb *x, size_t n)
{
    return residue(x, n);
}
