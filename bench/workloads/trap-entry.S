/* Saves every register that a C function may change, and calls handle_trap(mcause, mepc). */

    .macro each_caller_saved operation
    .set offset, 0
    .irp register, ra, t0, t1, t2, a0, a1, a2, a3, a4, a5, a6, a7, t3, t4, t5, t6
    \operation \register, offset(sp)
    .set offset, offset + 4
    .endr
    .endm

    .text
    .balign 4
    .global trap_entry
trap_entry:
    addi sp, sp, -64
    each_caller_saved sw
    csrr a0, mcause
    csrr a1, mepc
    call handle_trap
    each_caller_saved lw
    addi sp, sp, 64
    mret
