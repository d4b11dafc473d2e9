/* The constants on which doc/exactness.md rests. They stand apart from the kernels, which need their instruction sets,
 * so that tests/kernel/ can check the inequalities of every back end on any machine. */
#ifndef TRI_KERNEL_BOUNDS_H
#define TRI_KERNEL_BOUNDS_H

/* The integer transforms. Each number counts multiples of M, the field's `multiple`, unless it says otherwise. */
enum {
    TRI_IFMA_INVERSE_BOUND = 2, /* values in the inverse range are below it */
    TRI_IFMA_OFFSET = 4,        /* is added to a difference, to keep it positive */
    TRI_IFMA_CENTER = 3,        /* a centred value is at least this */
    TRI_PORTABLE_INVERSE_BOUND = 4,
    TRI_PORTABLE_OFFSET = 8,
    TRI_PORTABLE_FORWARD_BOUND = 72 /* counts multiples of p */
};

/* The transforms by the float trick. */
#define TRI_FLOAT_ENTERED_BOUND (0.501 * 0x1p49)
#define TRI_FLOAT_FORWARD_BOUND (1.8 * 0x1p49) /* no value in the range has a greater magnitude */
#define TRI_FLOAT_INVERSE_BOUND (1.98 * 0x1p49)
#define TRI_FLOAT_ROUNDER 0x1.8p52    /* adding it rounds a magnitude below 2^51 to the nearest integer */
#define TRI_FLOAT_LEAF_ROUNDER 0x1p53 /* adding it rounds a magnitude below 2^52 to an integer within 1 */
#define TRI_FLOAT_LEAF_BIAS 0x1.8p102 /* adding it rounds a magnitude below 2^101 to a multiple of 2^50 */

/* From residues to limbs. The lower digits are not canonical, so the top one may be off by less than its slack. Each
 * place borrows 2^TRI_PLACE_LOAN_BITS from the next, and the low half of its total borrows so many units of the high.
 */
enum { TRI_TOP_SLACK = 5, TRI_PLACE_LOAN_BITS = 99, TRI_PLACE_ROOM = 4, TRI_FLOAT_SPLIT = 49 };
#define TRI_FLOAT_PLACE_BIAS 0x1p101 /* from here up, doubles are 2^TRI_FLOAT_SPLIT apart */

/* The small products: the bits of a digit, the bytes that fill a vector of digits, and the most vectors that the
 * shorter operand may have. */
enum { TRI_FMA_DIGIT_BITS = 48, TRI_FMA_VECTOR_BYTES = 24, TRI_FMA_MOST_VECTORS = 16 };
enum { TRI_FMA_WIDE_VECTOR_BYTES = 48 }; /* on AVX-512 */
enum { TRI_IFMA_DIGIT_BITS = 52, TRI_IFMA_VECTOR_BYTES = 52, TRI_IFMA_MOST_VECTORS = 32 };
enum { TRI_PAIRS_DIGIT_BITS = 51, TRI_PAIRS_VECTOR_BYTES = 51, TRI_PAIRS_MOST_VECTORS = 40 };

/* The FMA schoolbook's sums of high and of low digits start at these values. */
#define TRI_FMA_HIGH_START 0x1p100
#define TRI_FMA_LOW_START 0x1.8p52

/* In a product by pairs, and in the FMA schoolbook on AVX-512, each column borrows such a power of two from the next.
 */
enum { TRI_PAIRS_LOAN_BITS = 62, TRI_FMA_LOAN_BITS = 55 };

/* Montgomery's forms on IFMA: R has this many bits more than the modulus, and a form at most this many vectors. */
enum { TRI_FORM_SPARE_BITS = 4, TRI_FORM_MOST_VECTORS = 15, TRI_PAIRED_FORM_MOST_VECTORS = 52 };

#endif
