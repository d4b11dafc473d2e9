#include "kernel/sequence_words.h"

enum { LANES = 4 };

#include "kernel/sequence_loops.h"

const tri_sequence_kernels tri_sequence_avx2 = TRI_SEQUENCE_TABLE;
