/* The stubs of delay.h, for x86-64. No register that may hold an argument changes on the way to
 * FLINT's function; r10 and r11 hold none. */

.macro delayed name
    .local slot_\name
    .comm slot_\name, 8, 8
    .section .rodata
name_\name:
    .asciz "\name"
    .text
    .weak \name
    .globl flint_own_\name
    .hidden \name, flint_own_\name
\name:
flint_own_\name:
    mov slot_\name(%rip), %r11
    test %r11, %r11
    jz 1f
    jmp *%r11
1:  lea name_\name(%rip), %r10
    lea slot_\name(%rip), %r11
    jmp bind
.endm

/* Fills the slot at r11 with the function named at r10, and jumps there. The return address, eight
 * registers and 136 bytes leave the stack aligned for the call. */
    .text
bind:
    .irp register, rdi, rsi, rdx, rcx, r8, r9, rax, r11
    push %\register
    .endr
    sub $136, %rsp
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    movaps %xmm\n, 16 * \n(%rsp)
    .endr
    mov %r10, %rdi
    call delay_resolve@PLT
    mov %rax, %r10
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    movaps 16 * \n(%rsp), %xmm\n
    .endr
    add $136, %rsp
    .irp register, r11, rax, r9, r8, rcx, rdx, rsi, rdi
    pop %\register
    .endr
    mov %r10, (%r11)
    jmp *%r10

    .section .note.GNU-stack, "", @progbits
