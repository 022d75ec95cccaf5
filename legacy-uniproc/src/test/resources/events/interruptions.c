/* Which waits a handler ends and which go on, as signal(7) lists them, and the time that is left. */
#include "show.h"

static int ends[2], counter;
static sem_t semaphore;
static volatile int calls;

/* The third call gives each wait that can be restarted what it waits for. */
static void tick(int number, siginfo_t *info, void *context) {
  if (++calls != 3) return;
  eventfd_write(counter, 1);
  sem_post(&semaphore);
  if (write(ends[1], "x", 1) != 1) abort();
}

static void every(long micros) {
  setitimer(ITIMER_REAL, &(struct itimerval){{0, micros}, {0, micros}}, 0);
}

static void prepare(void) {
  calls = 0;
  counter = eventfd(0, 0);
  sem_init(&semaphore, 0, 0);
  if (pipe(ends) != 0) abort();
  every(10000);
}

#define TRY(call) (prepare(), SHOW(call), every(0))

static int is_part(long nanos) { return nanos > SECOND && nanos < 10 * SECOND; }

int main(void) {
  static char bytes[100000];
  struct epoll_event event;
  struct timespec left = {0}, whole = {10, 0};
  sigset_t none, other = set_of(SIGUSR1);
  sigemptyset(&none);
  handle(SIGALRM, tick, SA_RESTART);
  TRY(read(ends[0], bytes, 8));
  TRY(read(counter, bytes, 8));
  TRY(sem_wait(&semaphore));
  TRY(nanosleep(&whole, &left));
  SHOW(is_part(nanos_of(left)));
  TRY(pause());
  TRY(sigtimedwait(&other, 0, &whole));
  TRY(poll(&(struct pollfd){eventfd(0, 0), POLLIN}, 1, -1));
  TRY(epoll_wait(epoll_create1(0), &event, 1, -1));
  struct timeval timeout = {10, 0};
  TRY(select(0, 0, 0, 0, &timeout));

  left = span(7), whole = span(now_on(CLOCK_MONOTONIC) + 10 * SECOND);
  TRY(clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &whole, &left));
  SHOW(nanosleep(&(struct timespec){0, 1}, &left));
  SHOW(left.tv_nsec);

  /* From here no handler ends a wait by feeding it. */
  handle(SIGALRM, tick, 0);
  TRY((calls = 3, read(ends[0], bytes, 8)));
  TRY((calls = 3, sem_wait(&semaphore)));
  TRY((calls = 3, read(timerfd_create(CLOCK_MONOTONIC, 0), bytes, 8)));
  TRY((calls = 3, write(ends[1], bytes, sizeof bytes)));

  /* A call's own mask lets a pending signal in, unless a file is ready. */
  mask(SIG_BLOCK, SIGALRM);
  calls = 10;
  raise(SIGALRM);
  SHOW(ppoll(&(struct pollfd){ends[0], POLLIN}, 1, 0, &none));
  SHOW(calls);
  SHOW(ppoll(&(struct pollfd){ends[1], POLLOUT}, 1, 0, &none));
  raise(SIGALRM);
  SHOW(pselect(0, 0, 0, 0, 0, &none));
  raise(SIGALRM);
  SHOW(epoll_pwait(epoll_create1(0), &event, 1, -1, &none));
  raise(SIGALRM);
  SHOW(sigsuspend(&none));
  raise(SIGALRM);
  SHOW(calls);
}
