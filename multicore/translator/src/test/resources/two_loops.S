# A loop of 3 instructions that runs 50,000 times, and then one of 5 that runs 20,000 times.
  .option norvc
  .globl _start
_start:
  li t0, 50000
1:
  addi a0, a0, 1
  addi t0, t0, -1
  bnez t0, 1b
  li t0, 20000
2:
  ld a1, 0(sp)
  add a0, a0, a1
  sd a0, -8(sp)
  addi t0, t0, -1
  bnez t0, 2b
  li a7, 93
  ecall
