// Sets affinity masks, and prints where its threads then run. The argument chooses a scenario.
#define _GNU_SOURCE
#include <errno.h>
#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { WORDS = 2048, WORKERS = 3, MARK_REGION = 0x434c };

static unsigned long table[WORKERS + 1][WORDS];
static volatile int released;

static cpu_set_t set_of(unsigned bits) {
  cpu_set_t set;
  CPU_ZERO(&set);
  for (int cpu = 0; cpu < 32; cpu++)
    if (bits >> cpu & 1) CPU_SET(cpu, &set);
  return set;
}

static int pin(unsigned bits) {
  cpu_set_t set = set_of(bits);
  return sched_setaffinity(0, sizeof set, &set);
}

static unsigned mask_of(pthread_t thread) {
  cpu_set_t set;
  pthread_getaffinity_np(thread, sizeof set, &set);
  unsigned bits = 0;
  for (int cpu = 0; cpu < 32; cpu++) bits |= (unsigned)CPU_ISSET(cpu, &set) << cpu;
  return bits;
}

// Loads, stores and branches that no predictor foresees.
static unsigned long churn(unsigned long *words, int steps) {
  unsigned long state = 1;
  for (int step = 0; step < steps; step++) {
    state = state * 6364136223846793005UL + 1442695040888963407UL;
    unsigned long *word = &words[(state >> 40) % WORDS];
    if (state >> 63) *word += state;
    else state ^= *word;
  }
  return state;
}

static void *work(void *row) { return (void *)churn(row, 3000); }

static void *tell(void *row) {
  churn(row, 1000);
  return (void *)(mask_of(pthread_self()) * 100L + sched_getcpu());
}

static void *spin(void *row) {
  while (!released) {}
  return tell(row);
}

static void show_end(pthread_t thread) {
  void *told;
  pthread_join(thread, &told);
  printf("mask=%ld cpu=%ld\n", (long)told / 100, (long)told % 100);
}

static pthread_t start_on(unsigned bits, void *(*routine)(void *), int row) {
  pthread_t thread;
  pthread_attr_t attributes;
  cpu_set_t set = set_of(bits);
  pthread_attr_init(&attributes);
  if (bits) pthread_attr_setaffinity_np(&attributes, sizeof set, &set);
  if (pthread_create(&thread, &attributes, routine, table[row])) exit(1);
  return thread;
}

int main(int count, char **arguments) {
  const char *scenario = arguments[1];
  int number = count > 2 ? atoi(arguments[2]) : 0;
  pthread_t threads[WORKERS];
  if (!strcmp(scenario, "hop")) {
    int result = pin(number);
    sched_yield();
    churn(table[0], 3000);
    printf("setaffinity=%d cpu=%d\n", result, sched_getcpu());
  } else if (!strcmp(scenario, "return")) {
    // It reads a table that has been in the first core's cache.
    churn(table[0], 8000);
    pin(number);
    pin(1);
    printf("%lx\n", churn(table[0], 8000));
  } else if (!strcmp(scenario, "region")) {
    pin(number);
    syscall(MARK_REGION, 1);
    churn(table[0], 500);
    pin(1);
    churn(table[0], 500);
    syscall(MARK_REGION, 0);
  } else if (!strcmp(scenario, "masks")) {
    printf("%u", mask_of(pthread_self()));
    pin(6 | 1 << 20);
    churn(table[0], 3000);
    printf(" %u", mask_of(pthread_self()));
    printf(" %d", pin(1 << 20) ? errno : 0);
    printf(" %u\n", mask_of(pthread_self()));
    show_end(start_on(0, tell, 0));
  } else if (!strcmp(scenario, "attributes")) {
    for (int i = 0; i < WORKERS; i++) threads[i] = start_on(i == 0 ? 8 : 4, tell, i);
    for (int i = 0; i < WORKERS; i++) show_end(threads[i]);
  } else if (!strcmp(scenario, "other")) {
    cpu_set_t set = set_of(8);
    threads[0] = start_on(0, spin, 0);
    churn(table[1], 3000);
    pthread_setaffinity_np(threads[0], sizeof set, &set);
    churn(table[1], 1000);
    released = 1;
    show_end(threads[0]);
  } else if (!strcmp(scenario, "openmp")) {
    int cpus[4];
#pragma omp parallel num_threads(4)
    cpus[omp_get_thread_num()] = sched_getcpu();
    printf("%d %d %d %d\n", cpus[0], cpus[1], cpus[2], cpus[3]);
  } else if (!strcmp(scenario, "sums")) {
    for (int i = 0; i < number; i++) threads[i] = start_on(0, work, i);
    printf("%lx\n", churn(table[WORKERS], 8000));
    for (int i = 0; i < number; i++) {
      void *sum;
      pthread_join(threads[i], &sum);
      printf("%lx\n", (long)sum);
    }
  }
}
