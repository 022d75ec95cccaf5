/* Threads that race on a counter for so many steps each, so that the total tells how they were
 * scheduled. One sleeps now and then. With a second argument, timers interrupt them too. */
#include "../events/show.h"

static long steps;
static volatile unsigned long total;

static void tick(int number, siginfo_t *info, void *context) { total = total * 5 + number; }

static void *race(void *id) {
  for (long i = 0; i < steps; i++) {
    total = total * 3 + (long)id;
    if (id == 0 && i % 30000 == 0) nanosleep(&(struct timespec){0, below(40000)}, 0);
  }
  return 0;
}

int main(int argc, char **argv) {
  steps = atol(argv[1]);
  if (argc > 2) {
    handle(SIGALRM, tick, SA_RESTART);
    handle(SIGPROF, tick, SA_RESTART);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, atoi(argv[2])}, {0, 7}}, 0);
    setitimer(ITIMER_PROF, &(struct itimerval){{0, 3 * atoi(argv[2]) + 1}, {0, 11}}, 0);
  }
  pthread_t first = start(race, (void *)1), second = start(race, (void *)2);
  race(0);
  pthread_join(first, 0);
  pthread_join(second, 0);
  printf("%lx\n", total);
}
