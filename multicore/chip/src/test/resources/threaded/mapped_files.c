// Threads use one file through several mappings, and through read and write.
#include "scenarios.h"

#include <fcntl.h>
#include <sys/mman.h>

enum { PAGE = 4096, ROUNDS = 300 };

static int file;
static volatile long *views[THREADS];

static void map_for_each_thread(int type) {
  file = memfd_create("shared", 0);
  ftruncate(file, THREADS * PAGE);
  for (int i = 0; i < THREADS; i++) {
    views[i] = mmap(NULL, THREADS * PAGE, PROT_READ | PROT_WRITE, type, file, 0);
  }
}

static long stored_word(long index) {
  long word = -1;
  pread(file, &word, sizeof word, index * sizeof word);
  return word;
}

// Returns how often a store did not show at once at its other address.
static void *count(void *number) {
  long own = (long)number, missed = 0;
  for (long round = 1; round <= ROUNDS; round++) {
    __atomic_fetch_add(&views[own][0], 1, __ATOMIC_SEQ_CST);
    views[own][8 + own] = round;
    missed += views[(own + 1) % THREADS][8 + own] != round;
  }
  return (void *)missed;
}

SCENARIO(aliases) {
  map_for_each_thread(MAP_SHARED);
  long missed = run_threads(THREADS, count);
  printf("missed %ld, added %ld, stored %ld\n", missed, stored_word(0), stored_word(8));
}

static void *copy_on_write(void *number) {
  long own = (long)number, index = own * PAGE / sizeof own, before = views[own][index];
  pwrite(file, &(long){own + 1}, sizeof own, own * PAGE);
  views[own][index] += 10;
  return (void *)(before + views[own][index] + 100 * stored_word(index));
}

SCENARIO(private_copies) {
  map_for_each_thread(MAP_PRIVATE);
  printf("%ld\n", run_threads(THREADS, copy_on_write));
}
