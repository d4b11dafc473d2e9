/* Refuses a compiler mode that changes floating-point results: the float trick needs each operation rounded once, to
 * a double, as written. configure tries this header too, so as to say so early. */
#ifndef TRI_CORE_EXACT_FLOAT_H
#define TRI_CORE_EXACT_FLOAT_H

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__)
#error "-ffast-math and its relatives would make products inexact"
#endif

#if defined(__FLT_EVAL_METHOD__) && (__FLT_EVAL_METHOD__ < 0 || __FLT_EVAL_METHOD__ == 2)
#error "excess precision, as from -mfpmath=387, would make products inexact"
#endif

#endif
