// A program of several scenarios, of which its argument names one. With none it lists them.
#define _GNU_SOURCE
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { THREADS = 4, MAX_THREADS = 64, MAX_SCENARIOS = 32, MILLISECOND_NANOS = 1000000 };

static struct {
  const char *name;
  void (*run)(void);
} scenarios[MAX_SCENARIOS];

static int scenario_count;

#define SCENARIO(title)                                                                            \
  static void title(void);                                                                         \
  __attribute__((constructor)) static void add_##title(void) {                                     \
    scenarios[scenario_count].name = #title;                                                       \
    scenarios[scenario_count++].run = title;                                                       \
  }                                                                                                \
  static void title(void)

static inline pthread_t start(void *(*body)(void *), long argument) {
  pthread_t thread;
  int error = pthread_create(&thread, NULL, body, (void *)argument);
  if (error != 0) {
    printf("pthread_create: %s\n", strerror(error));
    exit(1);
  }
  return thread;
}

static inline long join(pthread_t thread) {
  void *result;
  pthread_join(thread, &result);
  return (long)result;
}

// Gives each thread its number, and returns the sum of their results.
static inline long run_threads(int count, void *(*body)(void *)) {
  pthread_t threads[MAX_THREADS];
  for (int i = 0; i < count; i++) {
    threads[i] = start(body, i);
  }
  long sum = 0;
  for (int i = 0; i < count; i++) {
    sum += join(threads[i]);
  }
  return sum;
}

static inline void dawdle(int steps) {
  while (steps-- > 0) {
    __asm__ volatile("" ::: "memory");
  }
}

static inline long nanos_on(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec * 1000000000 + now.tv_nsec;
}

int main(int argc, char **argv) {
  for (int i = 0; i < scenario_count; i++) {
    if (argc == 1) {
      puts(scenarios[i].name);
    } else if (strcmp(argv[1], scenarios[i].name) == 0) {
      scenarios[i].run();
      return 0;
    }
  }
  return argc == 1 ? 0 : 2;
}
