/* Passes over limbs with the carry in the flags. Each takes n mod 4 limbs singly, then four at a time.
 * lea, dec and jrcxz leave the carry flag alone. */
#include "kernel/x86/function.inc"

/* (r: rdi, a: rsi, b: rdx, n: rcx) */
.macro add_limbs op, count
    .set offset, 0
    .rept \count
    mov offset(%rsi), %r8
    \op offset(%rdx), %r8
    mov %r8, offset(%rdi)
    .set offset, offset + 8
    .endr
    lea offset(%rsi), %rsi
    lea offset(%rdx), %rdx
    lea offset(%rdi), %rdi
.endm

.macro add_function name, op
begin \name
    mov %ecx, %eax
    shr $2, %rcx
    and $3, %eax
    jz 2f
1:  add_limbs \op, 1
    dec %eax
    jnz 1b
2:  jrcxz 4f
    .p2align 4
3:  add_limbs \op, 4
    dec %rcx
    jnz 3b
4:  setc %al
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

/* (r: rdi, a: rsi, n: rdx, b: rcx). The pending high limb is in rax.
 * As a kernel of products, `whole`, it takes b by its address and stores the last limb. */
.macro scale_function name, sign, whole=0
begin \name
    mov %rdx, %r10
    .if \whole
    mov (%rcx), %rdx
    .else
    mov %rcx, %rdx
    .endif
    mov %r10d, %ecx
    shr $2, %r10
    and $3, %ecx
    xor %eax, %eax
    .if \sign < 0
    stc
    .endif
    jrcxz 2f
1:  scale_limb \sign, 0, %rax, %r9
    mov %r9, %rax
    lea 8(%rsi), %rsi
    lea 8(%rdi), %rdi
    lea -1(%rcx), %rcx
    jrcxz 2f
    jmp 1b
    .p2align 4
2:  mov %r10, %rcx
    jmp 4f
    .p2align 4
3:  scale_limb \sign, 0, %rax, %r9
    scale_limb \sign, 8, %r9, %rax
    scale_limb \sign, 16, %rax, %r9
    scale_limb \sign, 24, %r9, %rax
    lea 32(%rsi), %rsi
    lea 32(%rdi), %rdi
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
