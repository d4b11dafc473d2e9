/* The matrix of a product across ranks. Every rank finds the same one, from the lengths and the number of ranks alone:
 * never from its back end, threads or memory. */
#ifndef TRI_MPI_SHAPE_H
#define TRI_MPI_SHAPE_H

#include "core/base.h"

typedef struct {
    unsigned width;               /* of a coefficient, in bits */
    size_t length, rows, columns; /* of the transform; the rows that are kept */
    size_t panels, panel_columns;
    size_t tile_limbs; /* in one row of a panel */
    size_t piece;      /* the most words that one rank sends another at a time: a multiple of TRI_BLOCK */
} tri_ranks_shape;

enum { TRI_MAX_RANKS = 1 << 20 };

/* For operands that are not empty. `most_words` bounds the piece, down to TRI_BLOCK. */
tri_ranks_shape tri_ranks_shape_of(size_t an, size_t bn, unsigned ranks, size_t most_words);

#endif
