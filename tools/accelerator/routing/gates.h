/* A gate is a second way into an entry, for the callers of one GMP. */
#ifndef ACCELERATOR_GATES_H
#define ACCELERATOR_GATES_H

#include "../abi.h"

enum { MOST_GMPS = 64, GATE_COUNT = 4 };

/* Gate i gives `route` the address of record i as the caller. */
extern __attribute__((visibility("hidden"))) gmp gmp_records[MOST_GMPS];

#define DECLARE_GATES(name) extern any_function *const name##_gates[GATE_COUNT];
GMP_ENTRIES(DECLARE_GATES)

#endif
