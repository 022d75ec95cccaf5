/* What only simulated time makes exact. The argument names the case. */
#include "show.h"

static volatile long progress, ticks, places;

static void tick(int number, siginfo_t *info, void *context) {
  places = places * 31 + progress;
  ticks++;
}

static void *count(void *unused) {
  while (ticks < 20) progress++;
  return 0;
}

static timer_t every(long nanos) {
  timer_t timer;
  timer_create(CLOCK_MONOTONIC, 0, &timer);
  timer_settime(timer, 0, &(struct itimerspec){span(nanos), span(nanos)}, 0);
  return timer;
}

int main(int argc, char **argv) {
  handle(SIGALRM, tick, 0);
  if (strcmp(argv[1], "places") == 0) {
    long before = now_on(CLOCK_MONOTONIC);
    every(20000);
    if (argc > 2) start(count, 0);
    count(0);
    printf("%ld %ld\n", (now_on(CLOCK_MONOTONIC) - before) / 20000, places);
  } else if (strcmp(argv[1], "overruns") == 0) {
    mask(SIG_BLOCK, SIGALRM);
    timer_t timer = every(SECOND);
    usleep(100500000);
    mask(SIG_UNBLOCK, SIGALRM);
    printf("%ld %d\n", ticks, timer_getoverrun(timer));
  } else if (strcmp(argv[1], "unheard") == 0) {
    signal(SIGALRM, SIG_IGN);
    every(1);
    while (progress < 1000) progress++;
    pause();
  } else {
    for (int i = 0; i < 2; i++) fork(), raise(SIGSTOP);
  }
}
