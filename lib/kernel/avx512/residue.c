#define RESIDUE_LANES 8
#include "kernel/generic/residue.inc"

uint64_t tri_residue_avx512(const tri_limb *x, size_t n)
{
    return residue(x, n);
}
