/* Products by two to nine limbs, squares of two to twelve and Montgomery's reductions, with mulx, adcx and adox.
 *
 * A window of bn registers holds the running sum. Each limb of a adds its row to the window, whose lowest limb is then
 * final and is stored, while the others move down one register. */
#include "kernel/x86/function.inc"

/* The first row, from b's limb `index` on. `low` has the high half of the product before. */
.macro first_row index, low, high, rest:vararg
    .ifb \high
    adc $0, \low
    .else
    mulx 8 * \index(%rcx), %rax, \high
    adc %rax, \low
    first_row (\index + 1), \high, \rest
    .endif
.endm

/* Any later row. The old window comes in on the overflow flag's chain, and the low halves on the carry flag's. */
.macro next_row index, low, high, rest:vararg
    .ifb \high
    mov $0, %eax
    adox %rax, \low
    adcx %rax, \low
    .else
    adox \high, \low
    mulx 8 * \index(%rcx), %rax, \high
    adcx %rax, \low
    next_row (\index + 1), \high, \rest
    .endif
.endm

.macro store_window index, low, rest:vararg
    mov \low, 8 * \index(%rdi)
    .ifnb \rest
    store_window (\index + 1), \rest
    .endif
.endm

.macro save register, rest:vararg
    .ifnb \register
    push \register
    .cfi_adjust_cfa_offset 8
    .cfi_rel_offset \register, 0
    save \rest
    .endif
.endm

.macro restore register, rest:vararg
    .ifnb \register
    restore \rest
    pop \register
    .cfi_adjust_cfa_offset -8
    .cfi_restore \register
    .endif
.endm

/* Row `index`. The window's lowest register trades places with a spare one. */
.macro row index, spare, low, rest:vararg
    mov 8 * \index(%rsi), %rdx
    xor %eax, %eax
    mulx (%rcx), %rax, \spare
    adcx %rax, \low
    mov \low, 8 * \index(%rdi)
    next_row 1, \spare, \rest
.endm

/* Rows `index` to n - 1, and the window after them. */
.macro unrolled_rows index, n, spare, low, rest:vararg
    .if \index < \n
    row \index, \spare, \low, \rest
    unrolled_rows (\index + 1), \n, \low, \spare, \rest
    .else
    store_window \n, \low, \rest
    .endif
.endm

.macro return kept:vararg
    restore \kept
    xor %eax, %eax
    ret
.endm

/* (r: rdi, a: rsi, an: rdx, b: rcx). The window is r9, the `free` registers, and the `kept` ones, which the caller
 * expects back. Operands of equal length go without a loop. */
.macro rows name, bn, free, kept:vararg
begin \name
    save \kept
    mov %rdx, %r8
    mov (%rsi), %rdx
    xor %eax, %eax
    mulx (%rcx), %rax, %r9
    mov %rax, (%rdi)
    first_row 1, %r9, \free \kept
    cmp $\bn, %r8
    jne 1f
    unrolled_rows 1, \bn, %r8, %r9, \free \kept
    .cfi_remember_state
    return \kept
    .cfi_restore_state

    /* Two rows a turn, from the second of them if an is even. The address of a's last limb waits in the red zone. */
1:  lea -8(%rsi, %r8, 8), %rax
    mov %rax, -8(%rsp)
    test $1, %r8b
    jnz 2f
    mov %r9, %r8
    sub $8, %rsi
    sub $8, %rdi
    jmp 3f
    .p2align 4
2:  row 1, %r8, %r9, \free \kept
3:  row 2, %r9, %r8, \free \kept
    add $16, %rsi
    add $16, %rdi
    cmp -8(%rsp), %rsi
    jne 2b
    store_window 1, %r9, \free \kept
    return \kept
finish \name
.endm

rows tri_adx_mul_by_2, 2, "%r10"
rows tri_adx_mul_by_3, 3, "%r10, %r11"
rows tri_adx_mul_by_4, 4, "%r10, %r11,", %rbx
rows tri_adx_mul_by_5, 5, "%r10, %r11,", %rbx, %r12
rows tri_adx_mul_by_6, 6, "%r10, %r11,", %rbx, %r12, %r13
rows tri_adx_mul_by_7, 7, "%r10, %r11,", %rbx, %r12, %r13, %r14
rows tri_adx_mul_by_8, 8, "%r10, %r11,", %rbx, %r12, %r13, %r14, %r15
rows tri_adx_mul_by_9, 9, "%r10, %r11,", %rbx, %r12, %r13, %r14, %r15, %rbp

/* The products of a's limb `index` with those above it, and the later rows. Each row leaves one register behind. */
.macro triangle index, done, low, rest:vararg
    mov \done, 16 * \index(%rdi)
    .ifnb \low
    xor %eax, %eax
    mov 8 * \index(%rcx), %rdx
    mov \low, \done
    mulx 8 * \index + 8(%rcx), %rax, \low
    adcx %rax, \done
    mov \done, 16 * \index + 8(%rdi)
    next_row (\index + 2), \low, \rest
    triangle (\index + 1), \low, \rest
    .endif
.endm

/* Doubles a limb of r on the carry flag's chain, and adds half of a limb's square on the overflow flag's. */
.macro double_and_add offset, half
    mov \offset(%rdi), %rdx
    adcx %rdx, %rdx
    adox \half, %rdx
    mov %rdx, \offset(%rdi)
.endm

/* (r: rdi, a: rsi). The window has n - 1 registers. */
.macro square name, n, free, kept:vararg
begin \name
    save \kept
    mov %rsi, %rcx
    xor %eax, %eax
    mov (%rcx), %rdx
    mulx 8(%rcx), %rax, %r9
    mov %rax, 8(%rdi)
    first_row 2, %r9, \free \kept
    triangle 1, %r9, \free \kept
    xor %esi, %esi
    mov (%rcx), %rdx
    mulx %rdx, %rax, %r9
    mov %rax, (%rdi)
    .set limb, 1
    .rept \n - 1
    double_and_add (16 * limb - 8), %r9
    mov 8 * limb(%rcx), %rdx
    mulx %rdx, %rax, %r9
    double_and_add (16 * limb), %rax
    .set limb, limb + 1
    .endr
    adcx %rsi, %r9
    adox %rsi, %r9
    mov %r9, 16 * \n - 8(%rdi)
    return \kept
finish \name
.endm

square tri_adx_sqr_2, 2, ""
square tri_adx_sqr_3, 3, "%r10"
square tri_adx_sqr_4, 4, "%r10, %r11"
square tri_adx_sqr_5, 5, "%r10, %r11, %r8"
square tri_adx_sqr_6, 6, "%r10, %r11, %r8, %rsi"
square tri_adx_sqr_7, 7, "%r10, %r11, %r8, %rsi,", %rbx
square tri_adx_sqr_8, 8, "%r10, %r11, %r8, %rsi,", %rbx, %r12
square tri_adx_sqr_9, 9, "%r10, %r11, %r8, %rsi,", %rbx, %r12, %r13
square tri_adx_sqr_10, 10, "%r10, %r11, %r8, %rsi,", %rbx, %r12, %r13, %r14
square tri_adx_sqr_11, 11, "%r10, %r11, %r8, %rsi,", %rbx, %r12, %r13, %r14, %r15
square tri_adx_sqr_12, 12, "%r10, %r11, %r8, %rsi,", %rbx, %r12, %r13, %r14, %r15, %rbp

/* `op` from memory into each register of the window, from limb `index` of `base` on; the first one takes `first`. */
.macro over_window first, op, index, base, low, rest:vararg
    \first 8 * \index(\base), \low
    .ifnb \rest
    over_window \op, \op, (\index + 1), \base, \rest
    .endif
.endm

/* r = the window plus the limbs at rsi from `index` on, modulo m, for a sum below 2m. The sum is stored, and fetched
 * back if taking m off borrows more than the sum carried. */
.macro add_modulo index, window:vararg
    xor %eax, %eax
    over_window add, adc, \index, %rsi, \window
    setc %al
    store_window 0, \window
    over_window sub, sbb, 0, %rcx, \window
    sbb $0, %eax
    over_window cmovc, cmovc, 0, %rdi, \window
    store_window 0, \window
.endm

/* Adds the multiple of m that clears the window's lowest limb, whose register trades places with the spare one. */
.macro clearing_row spare, low, rest:vararg
    mov \low, %rdx
    imul -8(%rsp), %rdx
    xor %eax, %eax
    mulx (%rcx), %rax, \spare
    adcx %rax, \low
    next_row 1, \spare, \rest
.endm

/* The reduction takes (r: rdi, x: rsi, -1 / m modulo 2^64: rdx, m: rcx), and its inverse waits in the red zone. The
 * sum takes (r: rdi, a: rsi, b: rdx, m: rcx). */
.macro forms n, free, kept:vararg
begin tri_adx_reduce_\n
    save \kept
    mov %rdx, -8(%rsp)
    over_window mov, mov, 0, %rsi, %r9, \free \kept
    .rept \n / 2
    clearing_row %r8, %r9, \free \kept
    clearing_row %r9, %r8, \free \kept
    .endr
    .if \n & 1
    clearing_row %r8, %r9, \free \kept
    add_modulo \n, %r8, \free \kept
    .else
    add_modulo \n, %r9, \free \kept
    .endif
    return \kept
finish tri_adx_reduce_\n

begin tri_adx_add_mod_\n
    save \kept
    over_window mov, mov, 0, %rdx, %r9, \free \kept
    add_modulo 0, %r9, \free \kept
    return \kept
finish tri_adx_add_mod_\n
.endm

forms 2, "%r10"
forms 3, "%r10, %r11"
forms 4, "%r10, %r11,", %rbx
forms 5, "%r10, %r11,", %rbx, %r12
forms 6, "%r10, %r11,", %rbx, %r12, %r13
forms 7, "%r10, %r11,", %rbx, %r12, %r13, %r14
forms 8, "%r10, %r11,", %rbx, %r12, %r13, %r14, %r15
forms 9, "%r10, %r11,", %rbx, %r12, %r13, %r14, %r15, %rbp
