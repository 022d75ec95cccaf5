// Threads race on plain variables, a lock and the clock, so the output shows the whole schedule.
#include "scenarios.h"

enum { ROUNDS = 600, CELLS = 64 };

static volatile unsigned long cells[CELLS];
static volatile long counter;
static long tickets;
static pthread_barrier_t all_started;

static void *scribble(void *number) {
  pthread_barrier_wait(&all_started);
  unsigned long hash = (long)number + 1;
  for (int round = 0; round < ROUNDS; round++) {
    hash = hash * 0x9e3779b97f4a7c15 + cells[hash >> 58];
    cells[(hash >> 40) % CELLS] = hash;
    counter++;
    if (round % 100 == 99) {
      hash += __atomic_fetch_add(&tickets, 1, __ATOMIC_RELAXED) + nanos_on(CLOCK_MONOTONIC);
    }
  }
  printf("%ld: %lx\n", (long)number, hash);
  return NULL;
}

SCENARIO(race) {
  pthread_barrier_init(&all_started, NULL, THREADS);
  run_threads(THREADS, scribble);
  printf("%s updates\n", counter < THREADS * ROUNDS ? "lost" : "kept all");
}
