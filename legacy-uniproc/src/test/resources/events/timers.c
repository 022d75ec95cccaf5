/* Every kind of timer, each of which must interrupt a loop that makes no system call. */
#include "show.h"

static volatile int ticks, code, value;
static sem_t notified;

static void tick(int number, siginfo_t *info, void *context) {
  code = info->si_code, value = code == SI_TIMER ? info->si_value.sival_int : 0;
  ticks++;
}

static void *spin(void *unused) {
  while (ticks < 3) continue;
  return 0;
}

static void notify(union sigval given) {
  value = given.sival_int;
  sem_post(&notified);
}

static timer_t arm(clockid_t clock, struct sigevent event, long nanos, long interval) {
  timer_t timer;
  SHOW(timer_create(clock, &event, &timer));
  SHOW(timer_settime(timer, 0, &(struct itimerspec){span(interval), span(nanos)}, 0));
  return timer;
}

static void interrupt_loops(int has_second_thread) {
  for (int which = ITIMER_REAL; which <= ITIMER_PROF; which++) {
    ticks = 0;
    setitimer(which, &(struct itimerval){{0, 50}, {0, 50}}, 0);
    pthread_t second = has_second_thread ? start(spin, 0) : 0;
    spin(0);
    if (has_second_thread) pthread_join(second, 0);
    setitimer(which, &(struct itimerval){0}, 0);
    printf("interval timer %d: code %d\n", which, code);
  }
  for (clockid_t clock = CLOCK_REALTIME; clock <= CLOCK_THREAD_CPUTIME_ID; clock++) {
    ticks = 0;
    struct sigevent event = {.sigev_signo = SIGUSR1, .sigev_value.sival_int = 40 + clock};
    timer_t timer = arm(clock, event, 50000, 50000);
    spin(0);
    timer_delete(timer);
    printf("clock %d: code %d, value %d\n", clock, code, value);
  }
}

int main(void) {
  static const int NUMBERS[] = {SIGALRM, SIGVTALRM, SIGPROF, SIGUSR1};
  for (unsigned i = 0; i < COUNT(NUMBERS); i++) handle(NUMBERS[i], tick, SA_RESTART);
  interrupt_loops(0);
  SHOW(alarm(100));
  SHOW(alarm(0));

  struct itimerspec left;
  timer_t timer = arm(CLOCK_MONOTONIC, (struct sigevent){.sigev_notify = SIGEV_NONE}, 9 * SECOND, 0);
  SHOW(timer_gettime(timer, &left) ?: left.it_value.tv_sec);

  siginfo_t info;
  sigset_t set = set_of(SIGUSR2);
  mask(SIG_BLOCK, SIGUSR2);
  struct sigevent own = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = SIGUSR2, ._sigev_un._tid = gettid()};
  timer = arm(CLOCK_MONOTONIC, own, MILLISECOND, MILLISECOND);
  usleep(10500);
  SHOW(sigwaitinfo(&set, &info));
  SHOW(info.si_overrun >= 9 && timer_getoverrun(timer) == info.si_overrun);
  SHOW(timer_delete(timer));

  uint64_t count;
  struct epoll_event event = {.events = EPOLLIN | EPOLLET};
  int file = timerfd_create(CLOCK_MONOTONIC, 0), epoll = epoll_create1(0);
  epoll_ctl(epoll, EPOLL_CTL_ADD, file, &event);
  SHOW(epoll_wait(epoll, &event, 1, 1));
  SHOW(timerfd_settime(file, 0, &(struct itimerspec){span(MILLISECOND), span(MILLISECOND)}, 0));
  SHOW(epoll_wait(epoll, &event, 1, -1));
  SHOW(epoll_wait(epoll, &event, 1, 3));
  SHOW(read(file, &count, 8) == 8 && count >= 3);
  SHOW(read(file, &count, 8));
  SHOW(timerfd_settime(file, TFD_TIMER_ABSTIME, &(struct itimerspec){{0}, span(1)}, &left));
  SHOW(left.it_interval.tv_nsec);
  SHOW(read(file, &count, 8) == 8 ? count : 0);

  interrupt_loops(1);
  sem_init(&notified, 0, 0);
  struct sigevent threaded = {.sigev_notify = SIGEV_THREAD, .sigev_notify_function = notify, .sigev_value.sival_int = 7};
  arm(CLOCK_REALTIME, threaded, MILLISECOND, 0);
  SHOW(sem_wait(&notified) ?: value);

  fflush(stdout);
  signal(SIGALRM, SIG_DFL);
  ualarm(100, 0);
  for (;;) continue;
}
