// Three threads add to one hash with no lock, as often as the argument says. The hash and the time
// that are printed change if any thread's turn moves by one instruction.
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static volatile unsigned long hash;
static long iterations;

static void *add(void *id) {
  for (long i = 0; i < iterations; i++) hash = hash * 33 + (unsigned long)id;
  return NULL;
}

int main(int argc, char **argv) {
  iterations = atol(argv[1]);
  pthread_t threads[2];
  for (long id = 0; id < 2; id++) pthread_create(&threads[id], NULL, add, (void *)(id + 1));
  add((void *)3);
  for (int id = 0; id < 2; id++) pthread_join(threads[id], NULL);
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  printf("%lx %ld\n", hash, now.tv_nsec);
}
