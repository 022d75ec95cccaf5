# Exits with a number that it finds relative to the pc, so it runs at any address.
  .globl _start
_start:
  lw a0, status
  li a7, 93
  ecall

  .data
status:
  .word 23
