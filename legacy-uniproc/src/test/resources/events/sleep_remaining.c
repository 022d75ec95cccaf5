/* A sleep that another thread's signal ends reports the time that is left. */
#include "show.h"

static volatile int has_woken;

static void ignore(int number, siginfo_t *info, void *context) {}

static void *sleep_long(void *unused) {
  struct timespec left = {0};
  SHOW(nanosleep(&(struct timespec){10, 0}, &left));
  SHOW(left.tv_sec);
  has_woken = 1;
  return 0;
}

int main(void) {
  handle(SIGUSR1, ignore, 0);
  pthread_t sleeper = start(sleep_long, 0);
  while (usleep(100000), !has_woken) pthread_kill(sleeper, SIGUSR1);
  return pthread_join(sleeper, 0);
}
