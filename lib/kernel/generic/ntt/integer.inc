/* What the integer back ends share: they leave the floating-point unit alone, and a residue is its own integer. */
#ifndef TRI_KERNEL_GENERIC_NTT_INTEGER_INC
#define TRI_KERNEL_GENERIC_NTT_INTEGER_INC

static uint64_t begin(void)
{
    return 0;
}

static void end(uint64_t saved)
{
    (void)saved;
}

TRI_INLINE vec from_integers(vec x)
{
    return x;
}

TRI_INLINE vec to_integers(vec x)
{
    return x;
}

/* Sets the Montgomery radix 2^bits, which leaves divide by and twiddles' quotients are scaled by. */
static void set_radix(tri_field *f, unsigned bits)
{
    f->leaf_divisor = (uint64_t)(((tri_u128)1 << bits) % f->p);
    f->radix = (tri_twiddle){f->leaf_divisor, (uint64_t)(((tri_u128)f->leaf_divisor << bits) / f->p)};
}

#endif
