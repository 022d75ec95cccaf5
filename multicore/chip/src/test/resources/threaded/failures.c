// Threaded programs that end badly.
#include "scenarios.h"

static pthread_mutex_t mutexes[2] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};
static pthread_barrier_t both_hold_one;

static void *lock_both(void *number) {
  pthread_mutex_lock(&mutexes[(long)number]);
  pthread_barrier_wait(&both_hold_one);
  pthread_mutex_lock(&mutexes[1 - (long)number]);
  return NULL;
}

SCENARIO(deadlock) {
  printf("%p\n%p\n", (void *)&mutexes[0], (void *)&mutexes[1]);
  fflush(stdout);
  pthread_barrier_init(&both_hold_one, NULL, 2);
  run_threads(2, lock_both);
}

static void *store_to(void *address) {
  *(volatile long *)address = 1;
  return NULL;
}

SCENARIO(wild_store) {
  join(start(store_to, 0x40));
}

static void *give_up(void *unused) {
  abort();
}

SCENARIO(aborts) {
  run_threads(1, give_up);
}
