/* A 2 x 2 matrix of words times two numbers, in one pass: kernel/mix.h. */
#include "kernel/x86/function.inc"

/* Adds the limb in rdx times a weight to a sum, whose high limb starts here. */
.macro first_product weight, low, high
    mulx \weight(%rcx), %rax, \high
    add %rax, \low
    adc $0, \high
.endm

/* The same for the second limb. It leaves the finished limb in rax, and the carry in `low`. */
.macro second_product weight, low, high
    mulx \weight(%rcx), %rax, %rbx
    add \low, %rax
    adc %rbx, \high
    mov \high, \low
.endm

/* (x: rdi, y: rsi, n: rdx, mix: rcx). rbp counts up to zero. */
.macro mix_function name, complement
begin \name
    push %rbx
    .cfi_adjust_cfa_offset 8
    .cfi_rel_offset %rbx, 0
    push %rbp
    .cfi_adjust_cfa_offset 8
    .cfi_rel_offset %rbp, 0
    lea (%rdi,%rdx,8), %rdi
    lea (%rsi,%rdx,8), %rsi
    mov %rdx, %rbp
    neg %rbp
    mov 32(%rcx), %r8
    mov 40(%rcx), %r9
    .p2align 5
1:  mov (%rdi,%rbp,8), %rdx
    first_product 0, %r8, %r10
    first_product 16, %r9, %r11
    mov (%rsi,%rbp,8), %rdx
    .if \complement
    not %rdx
    .endif
    second_product 8, %r8, %r10
    mov %rax, (%rdi,%rbp,8)
    second_product 24, %r9, %r11
    .if \complement
    not %rax
    .endif
    mov %rax, (%rsi,%rbp,8)
    inc %rbp
    jnz 1b
    mov %r8, 32(%rcx)
    mov %r9, 40(%rcx)
    pop %rbp
    .cfi_adjust_cfa_offset -8
    pop %rbx
    .cfi_adjust_cfa_offset -8
    ret
finish \name
.endm

mix_function tri_adx_mix, 0
mix_function tri_adx_mix_complement, 1
