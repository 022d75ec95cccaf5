// Marks the part of a program that CoreLocal's studies measure. Copy this file into a C or C++
// project. The marks do nothing under Linux or QEMU, which refuse the call, or on another ISA.
#ifndef CORELOCAL_REGION_OF_INTEREST_H
#define CORELOCAL_REGION_OF_INTEREST_H

static inline void corelocal_mark_region(long is_inside) {
#ifdef __riscv
  register long a0 __asm__("a0") = is_inside;
  register long a7 __asm__("a7") = 0x434c;
  __asm__ volatile("ecall" : "+r"(a0) : "r"(a7) : "memory");
#else
  (void)is_inside;
#endif
}

static inline void corelocal_begin_region(void) {
  corelocal_mark_region(1);
}

static inline void corelocal_end_region(void) {
  corelocal_mark_region(0);
}

#endif
