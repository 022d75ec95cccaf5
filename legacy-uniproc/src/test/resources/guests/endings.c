/* Ends in the way that its argument names. */
#include <assert.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define WHEN(name) if (strcmp(argv[1], name) == 0)

static long recurse(volatile long *above) {
  volatile long here = *above + 1;
  return here < 0 ? 0 : recurse(&here) + here;
}

int main(int argc, char **argv) {
  volatile long zero = 0;
  int ends[2];
  char *page = mmap(0, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  munmap(page - 4096, 4096);
  puts("started");
  fflush(stdout);
  pipe(ends);
  WHEN("exit") exit(300);
  WHEN("abort") abort();
  WHEN("assert") assert(zero);
  WHEN("terminate") raise(SIGTERM);
  WHEN("null") *(volatile int *)zero = 1;
  WHEN("constant") *(volatile char *)"text" = 1;
  WHEN("unmapped") *page = 1, munmap(page, 4096), zero = *(volatile char *)page;
  WHEN("straddle") __asm__ volatile("ld t0, -3(%0)" : : "r"(page) : "t0");
  WHEN("data") ((void (*)(void))page)();
  WHEN("wild") ((void (*)(void))(zero - 16))();
  WHEN("illegal") __asm__ volatile(".word 0xffffffff");
  WHEN("breakpoint") __asm__ volatile("ebreak");
  WHEN("misaligned") __asm__ volatile("amoadd.w x0, x0, (%0)" : : "r"(page + 1));
  WHEN("overflow") recurse(&zero);
  WHEN("pipe") close(ends[0]), write(ends[1], "x", 1);
  WHEN("deadlock") read(ends[0], page, 1);
  WHEN("greed") for (;;) zero = (long)memset(malloc(1 << 20), 1, 1 << 20);
  WHEN("unknown") return syscall(198, 0, 0, 0) + syscall(198, 0, 0, 0) + syscall(9999) +
                         syscall(293) + syscall(435) + 5;
  return 0;
}
