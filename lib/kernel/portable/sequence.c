#include "kernel/sequence_words.h"

enum { LANES = 2 };

#include "kernel/sequence_loops.h"

const tri_sequence_kernels tri_sequence_portable = TRI_SEQUENCE_TABLE;
