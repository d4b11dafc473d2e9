#define RESIDUE_LANES 2
#include "kernel/generic/residue.inc"

uint64_t tri_residue_portable(const tri_limb *x, size_t n)
{
    return residue(x, n);
}
