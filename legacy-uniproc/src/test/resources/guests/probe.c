/* Prints what riscv_hwprobe answers, to proper calls and to bad ones. */
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/auxv.h>
#include <unistd.h>

#define HWPROBE 258
#define WHICH_CPUS 1

struct pair { int64_t key; uint64_t value; };

static int probe(void *pairs, size_t count, size_t set_bytes, void *set, unsigned flags) {
  return syscall(HWPROBE, pairs, count, set_bytes, set, flags) ? errno : 0;
}

static void which(const char *name, int64_t key, uint64_t value, uint64_t set) {
  struct pair pairs[] = {{3, 1}, {key, value}};
  int error = probe(pairs, 2, sizeof set, &set, WHICH_CPUS);
  printf("%s: error %d, key %ld, cpus %lx\n", name, error, pairs[1].key, set);
}

int main(void) {
  struct pair pairs[19];
  for (int i = 0; i < 19; i++) pairs[i] = (struct pair){i - 1, 99};
  printf("hwcap %lx, error %d\n", getauxval(AT_HWCAP), probe(pairs, 19, 0, 0, 0));
  for (int i = 0; i < 19; i++) printf("%ld=%lx%c", pairs[i].key, pairs[i].value, i < 18 ? ' ' : '\n');

  uint64_t first = 1, offline = 1UL << 40, wide[16] = {1};
  printf("sets: %d %d %d %d %d\n", probe(pairs, 1, 8, &first, 0), probe(pairs, 1, 1, &first, 0),
         probe(pairs, 1, -1, wide, 0), probe(pairs, 1, 8, &offline, 0), probe(pairs, 1, 0, &first, 0));
  printf("flags: %d %d\n", probe(pairs, 1, 0, 0, 2), probe(pairs, 1, 8, &first, 3));
  printf("addresses: %d %d %d %d\n", probe(0, 0, 0, 0, 0), probe(0, -1, 0, 0, 0),
         probe(pairs, 1, 8, 0, 0), probe(main, 1, 0, 0, 0));
  printf("no set: %d %d\n", probe(pairs, 1, 0, &first, WHICH_CPUS), probe(pairs, 1, 8, 0, WHICH_CPUS));

  which("zbb on any", 4, 1 << 4, 0);
  which("zbb on some", 4, 1 << 4, offline | 1);
  which("zbb on offline", 4, 1 << 4, offline);
  which("zbb and v", 4, 1 << 4 | 1 << 2, 1);
  which("fast", 9, 3, 1);
  which("emulated", 9, 1, 1);
  which("unknown", 1000, 0, 1);
}
