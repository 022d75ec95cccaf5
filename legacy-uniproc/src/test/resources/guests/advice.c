/* Memory calls that QEMU does not pass on as they are. It also builds for the host. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#define PAGE 4096
#define BOTH (PROT_READ | PROT_WRITE)
#define SHOW(call) (errno = 0, result = (long)(call), printf("line %d: %ld %d\n", __LINE__, result, result == -1 ? errno : 0))

int main(void) {
  long result;
  int file = memfd_create("advised", 0);
  ftruncate(file, 2 * PAGE);
  volatile char *shared = mmap(0, 2 * PAGE, BOTH, MAP_SHARED, file, 0), *own = mmap(0, 2 * PAGE, BOTH, MAP_PRIVATE, file, 0);
  volatile char *zeroes = mmap(0, 3 * PAGE, BOTH, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  shared[0] = shared[PAGE] = zeroes[0] = zeroes[2 * PAGE] = 3;
  SHOW(madvise((void *)shared, PAGE, MADV_REMOVE));
  SHOW(own[0] + 10 * own[PAGE]);
  SHOW(madvise((void *)own, PAGE, MADV_REMOVE));
  SHOW(madvise((void *)own, PAGE, MADV_FREE));
  SHOW(madvise((void *)zeroes, PAGE, MADV_REMOVE));
  SHOW(madvise((void *)zeroes, PAGE, 7));
  SHOW(madvise((void *)zeroes + 1, PAGE, MADV_NORMAL));
  volatile char *twin = mremap((void *)shared, 0, 2 * PAGE, MREMAP_MAYMOVE);
  twin[5] = 4;
  SHOW(shared[5]);
  SHOW(mremap((void *)own, 0, PAGE, MREMAP_MAYMOVE));
  SHOW(mremap((void *)own, PAGE, PAGE, MREMAP_FIXED, zeroes));
  SHOW(mremap((void *)own, PAGE, PAGE, 8));
  volatile char *moved = (char *)syscall(SYS_mremap, zeroes, PAGE, PAGE, MREMAP_MAYMOVE | MREMAP_DONTUNMAP, 0);
  SHOW(moved[0] + 10 * zeroes[0]);
  munmap((void *)zeroes + PAGE, PAGE);
  SHOW(mremap((void *)zeroes, 3 * PAGE, 4 * PAGE, MREMAP_MAYMOVE));
  SHOW(madvise((void *)zeroes, 3 * PAGE, MADV_DONTNEED));
  SHOW(zeroes[2 * PAGE]);
  SHOW(mmap((void *)zeroes, PAGE, BOTH, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE, -1, 0));
#ifdef __riscv
  /* As a compiler does at run time: writes `li a0, value; ret` at one address, and runs it at another. */
  int (*run)(void) = mmap(0, PAGE, PROT_READ | PROT_EXEC, MAP_SHARED, file, 0);
  for (int value = 1; value < 4; value++) {
    *(volatile long *)shared = 0x8067L << 32 | value << 20 | 0x513;
    __builtin___clear_cache(run, (char *)run + 8);
    printf("%d ", run());
  }
#else
  printf("1 2 3 ");
#endif
}
