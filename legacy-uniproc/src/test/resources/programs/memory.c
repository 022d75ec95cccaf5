/* The heap, mappings, and code that is written at run time. */
#define _GNU_SOURCE
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static char *map(void *at, size_t bytes, int protection, int flags) {
  return mmap(at, bytes, protection, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
}

static void heap(void) {
  char *blocks[64] = {0};
  size_t sizes[64] = {0};
  unsigned long sum = 0;
  for (int round = 0; round < 1500; round++) {
    int i = rand() % 64;
    size_t size = 1 + rand() % (1 << rand() % 22);
    blocks[i] = realloc(blocks[i], size);
    if (sizes[i] && sizes[i] <= size) sum = sum * 31 + blocks[i][0] + blocks[i][sizes[i] - 1];
    blocks[i][0] = blocks[i][(sizes[i] = size) - 1] = round;
  }
  printf("%lx\n", sum);
  volatile char *top = sbrk(3 * 4096);
  top[2 * 4096] = 1;
  sbrk(-3 * 4096);
  sbrk(3 * 4096);
  printf("%d\n", top[2 * 4096]);
}

static void mappings(void) {
  char *sparse = map(0, 32UL << 30, PROT_READ | PROT_WRITE, MAP_NORESERVE);
  for (long i = 0; i < 32; i++) sparse[i << 30] = i + 1;
  madvise(sparse + (1L << 30), 4096, MADV_DONTNEED);
  map(sparse + (2L << 30), 4096, PROT_READ, MAP_FIXED);
  mprotect(sparse + (3L << 30), 4096, PROT_NONE);
  mprotect(sparse + (3L << 30), 4096, PROT_READ);
  for (long i = 0; i < 5; i++) printf("%d ", sparse[i << 30]);
  char *moved = mremap(sparse, 4096, 1 << 20, MREMAP_MAYMOVE);
  printf("%d %d %d\n", moved != sparse, moved[0], moved[99999]);
  printf("%d\n", munmap(sparse + 4096, (32UL << 30) - 4096));
  printf("%d %m\n", map(0, 1UL << 62, PROT_READ, 0) == MAP_FAILED);
  printf("%d %m\n", munmap(moved + 1, 1));
}

/* Rewrites `li a0, value; ret` in place, also where the first instruction straddles two pages. */
static void code(void) {
  char *pages = map(0, 8192, PROT_READ | PROT_WRITE | PROT_EXEC, 0);
  for (int value = 1; value < 7; value++) {
    char *at = pages + (value < 4 ? 6 : 4094);
    memcpy(at, (uint32_t[]){value << 20 | 0x513, 0x8067}, 8);
    if (value % 2) __asm__ volatile("fence.i" ::: "memory");
    else __builtin___clear_cache(at, at + 8);
    printf("%d ", ((int (*)(void))at)());
  }
  map(pages, 8192, PROT_READ | PROT_WRITE, MAP_FIXED);
  memcpy(pages + 6, (uint32_t[]){99 << 20 | 0x513, 0x8067}, 8);
  mprotect(pages, 8192, PROT_READ | PROT_EXEC);
  printf("%d\n", ((int (*)(void))(pages + 6))());
}

int main(int argc, char **argv) {
  heap();
  mappings();
  code();
  /* A nested function's trampoline needs an executable stack. */
  int add(int x) { return x + argc; }
  int (*volatile adder)(int) = add;
  printf("%d\n", adder(10));
}
