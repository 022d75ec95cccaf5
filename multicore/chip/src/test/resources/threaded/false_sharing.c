// Each thread counts in a variable of its own. The twins differ only in how far apart those lie.
#include "scenarios.h"

enum { ROUNDS = 1000, LINE_WORDS = 8 };

static _Alignas(4096) volatile long counts[THREADS * LINE_WORDS];
static long stride;
static pthread_barrier_t all_started;

static void *count(void *number) {
  volatile long *own = &counts[(long)number * stride];
  pthread_barrier_wait(&all_started);
  for (int round = 0; round < ROUNDS; round++) {
    *own += round;
  }
  return (void *)*own;
}

static void count_apart(long words) {
  stride = words;
  pthread_barrier_init(&all_started, NULL, THREADS);
  printf("%ld\n", run_threads(THREADS, count));
}

SCENARIO(packed) { count_apart(1); }

SCENARIO(padded) { count_apart(LINE_WORDS); }
