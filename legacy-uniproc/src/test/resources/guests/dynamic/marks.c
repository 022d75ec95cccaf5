/* Marks a region, if INLINE or THROUGH_LIBC say how. It splits into LIBRARY and IMPORT. */
#include <stdlib.h>
#include <unistd.h>

void hook(void);

#ifndef IMPORT
void hook(void) {
#if defined INLINE
  register long a0 __asm__("a0") = 1, a7 __asm__("a7") = 0x434c;
  __asm__ volatile("ecall" : "+r"(a0) : "r"(a7));
#elif defined THROUGH_LIBC
  syscall(0x434c, 1);
#else
  syscall(172, malloc(0x434c));
#endif
}
#endif

#ifndef LIBRARY
int main(void) { hook(); }
#endif
