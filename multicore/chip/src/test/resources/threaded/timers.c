// Timers and polling among threads that run at once. No output depends on the schedule.
#include "scenarios.h"
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/signalfd.h>
#include <sys/time.h>

static volatile int ticks;
static __thread volatile int own_ticks;

static void tick(int number) {
  own_ticks++;
  // On a busy host, QEMU takes longer over a signal than the timer's period, and would do nothing else.
  if (__atomic_add_fetch(&ticks, 1, __ATOMIC_RELAXED) == 1000) {
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
  }
}

static void *spin_for_ticks(void *unused) {
  while (ticks < 3) {
  }
  return (void *)1;
}

static void every(int which, int number) {
  signal(number, tick);
  setitimer(which, &(struct itimerval){{0, 10}, {0, 10}}, NULL);
}

SCENARIO(alarm_interrupts_the_only_thread) {
  every(ITIMER_REAL, SIGALRM);
  printf("%ld\n", (long)spin_for_ticks(NULL));
}

SCENARIO(profiling_interrupts_threads_that_compute) {
  every(ITIMER_PROF, SIGPROF);
  printf("%ld\n", run_threads(THREADS, spin_for_ticks));
}

static void *spin_for_own_timer(void *unused) {
  timer_t timer;
  struct sigevent event = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = SIGUSR1};
  event._sigev_un._tid = gettid();
  timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &timer);
  timer_settime(timer, 0, &(struct itimerspec){.it_value.tv_nsec = 10000}, NULL);
  while (own_ticks == 0) {
  }
  return (void *)(long)own_ticks;
}

SCENARIO(each_thread_gets_the_signal_of_its_own_timer) {
  signal(SIGUSR1, tick);
  printf("%ld\n", run_threads(THREADS, spin_for_own_timer));
}

static int tokens;

static void *take_token(void *unused) {
  eventfd_t token;
  while (poll(&(struct pollfd){tokens, POLLIN}, 1, -1) != 1 || eventfd_read(tokens, &token) != 0) {
  }
  return (void *)token;
}

static void *give_tokens(void *unused) {
  sigset_t set;
  pthread_sigmask(SIG_BLOCK, NULL, &set);
  struct signalfd_siginfo info;
  if (read(signalfd(-1, &set, 0), &info, sizeof info) > 0) {
    eventfd_write(tokens, THREADS);
  }
  return (void *)(long)info.ssi_signo;
}

SCENARIO(alarm_passes_through_a_signalfd_and_an_eventfd) {
  sigset_t set;
  sigemptyset(&set);
  sigaddset(&set, SIGALRM);
  pthread_sigmask(SIG_BLOCK, &set, NULL);
  tokens = eventfd(0, EFD_SEMAPHORE | EFD_NONBLOCK);
  pthread_t giver = start(give_tokens, 0);
  ualarm(5000, 0);
  long taken = run_threads(THREADS, take_token);
  printf("%ld after signal %ld\n", taken, join(giver));
}

static void *wait_for_ever(void *unused) {
  return (void *)(read(tokens, &(eventfd_t){0}, sizeof(eventfd_t)) < 0 ? (long)errno : 0);
}

// The write wakes the reader in vain, and the signal comes before that has tried again.
SCENARIO(signal_ends_a_read_that_is_about_to_be_retried) {
  sigaction(SIGUSR1, &(struct sigaction){.sa_handler = tick}, NULL);
  tokens = eventfd(0, 0);
  pthread_t reader = start(wait_for_ever, 0);
  usleep(200000);
  if (write(1, "waking\n", 7) == 7) {
    pthread_kill(reader, SIGUSR1);
  }
  puts(strerror(join(reader)));
}
