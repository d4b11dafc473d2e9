/* Passes over limbs with the carry in the flags. Each takes n mod 4 limbs by a piece of code for that count, then four
 * at a time. lea, dec and jrcxz leave the carry flag alone. */
#include "kernel/x86/function.inc"

/* Runs `limbs ARGUMENTS, count` for a count of eax, from 0 to 3, with both carry flags clear at its start. */
.macro odd_limbs limbs, arguments:vararg
    test $2, %al
    jnz 6f
    test $1, %al
    jz 8f
    \limbs \arguments, 1
    jmp 9f
6:  test $1, %al
    jz 7f
    \limbs \arguments, 3
    jmp 9f
7:  \limbs \arguments, 2
    jmp 9f
8:  \limbs \arguments, 0
9:
.endm

/* (r: rdi, a: rsi, b: rdx, n: rcx) */
.macro add_limbs op, count
    .set offset, 0
    .rept \count
    mov offset(%rsi), %r8
    \op offset(%rdx), %r8
    mov %r8, offset(%rdi)
    .set offset, offset + 8
    .endr
    .if \count
    lea offset(%rsi), %rsi
    lea offset(%rdx), %rdx
    lea offset(%rdi), %rdi
    .endif
.endm

.macro add_function name, op
begin \name
    mov %ecx, %eax
    shr $2, %rcx
    odd_limbs add_limbs, \op
    jrcxz 4f
    .p2align 4
3:  add_limbs \op, 4
    dec %rcx
    jnz 3b
4:  setc %al
    movzbl %al, %eax
    ret
finish \name
.endm

add_function tri_x86_add_n, adc
add_function tri_x86_sub_n, sbb

/* One limb of a * b, whose halves meet on the overflow flag's chain, then of r plus or minus that on the carry flag's.
 * A difference is r + ~product + 1. */
.macro scale_limb sign, offset, high_in, high_out
    mulx \offset(%rsi), %r8, \high_out
    adox \high_in, %r8
    .if \sign < 0
    not %r8
    .endif
    .if \sign != 0
    adcx \offset(%rdi), %r8
    .endif
    mov %r8, \offset(%rdi)
.endm

/* A run of limbs, which takes the pending high limb from rax and leaves the next there. */
.macro scale_limbs sign, count
    .if \count & 1
    scale_limb \sign, 0, %rax, %r9
    mov %r9, %rax
    .endif
    .set offset, 8 * (\count & 1)
    .rept \count / 2
    scale_limb \sign, offset, %rax, %r9
    scale_limb \sign, (offset + 8), %r9, %rax
    .set offset, offset + 16
    .endr
    .if \count
    lea offset(%rsi), %rsi
    lea offset(%rdi), %rdi
    .endif
.endm

.macro first_scaled_limbs sign, count
    xor %eax, %eax
    .if \sign < 0
    stc
    .endif
    scale_limbs \sign, \count
.endm

/* (r: rdi, a: rsi, n: rdx, b: rcx). The pending high limb is in rax.
 * As a kernel of products, `whole`, it takes b by its address and stores the last limb. */
.macro scale_function name, sign, whole=0
begin \name
    mov %edx, %eax
    xchg %rdx, %rcx
    .if \whole
    mov (%rdx), %rdx
    .endif
    shr $2, %rcx
    odd_limbs first_scaled_limbs, \sign
    jmp 4f
    .p2align 4
3:  scale_limbs \sign, 4
    lea -1(%rcx), %rcx
4:  jrcxz 5f
    jmp 3b
5:  adox %rcx, %rax
    .if \sign < 0
    cmc
    .endif
    adc %rcx, %rax
    .if \whole
    mov %rax, (%rdi)
    xor %eax, %eax
    .endif
    ret
finish \name
.endm

scale_function tri_adx_mul_by_1, 0, 1
scale_function tri_adx_mul_1, 0
scale_function tri_adx_addmul_1, 1
scale_function tri_adx_submul_1, -1

/* (a: rdi, n: rsi) */
begin tri_adx_popcount
    xor %eax, %eax
    test $1, %sil
    jz 1f
    popcnt -8(%rdi, %rsi, 8), %rax
1:  and $-2, %rsi
    jz 3f
    .p2align 4
2:  popcnt -8(%rdi, %rsi, 8), %rcx
    popcnt -16(%rdi, %rsi, 8), %rdx
    add %rcx, %rax
    add %rdx, %rax
    sub $2, %rsi
    jnz 2b
3:  ret
finish tri_adx_popcount
