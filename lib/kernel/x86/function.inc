/* Opens and closes a hidden function of the System V ABI. */
#if defined(__CET__)
#include <cet.h>
#else
#define _CET_ENDBR
#endif

#if defined(__APPLE__)
.macro begin name
    .text
    .globl _\name
    .private_extern _\name
    .p2align 6
_\name:
    .cfi_startproc
.endm

.macro finish name
    .cfi_endproc
.endm
#else
.macro begin name
    .text
    .globl \name
    .hidden \name
    .type \name, @function
    .p2align 6
\name:
    .cfi_startproc
    _CET_ENDBR
.endm

.macro finish name
    .cfi_endproc
    .size \name, . - \name
.endm

    .section .note.GNU-stack, "", @progbits
#endif
