/* Prints what calls return, and gives each program the same seeded numbers everywhere. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define PICK(array) (array)[below(COUNT(array))]
#define SHOW(call) show(#call, (long)(call))

/* Prints only what differs from the expected result, which is minus the error for a failure. */
#define EXPECT(call, expected) expect(__LINE__, #call, (long)(call), expected)

static const long MILLISECOND = 1000000, SECOND = 1000000000;

static inline long show(const char *call, long result) {
  printf("%s = %ld\n", call, result == -1 ? -errno : result);
  return result;
}

static inline void expect(int line, const char *call, long result, long expected) {
  result = result == -1 ? -errno : result;
  if (result != expected) printf("line %d: %s = %ld, not %ld\n", line, call, result, expected);
}

static uint64_t seed;

static inline unsigned below(unsigned limit) {
  seed = seed * 6364136223846793005u + 1442695040888963407u;
  return (seed >> 33) % limit;
}

static inline struct timespec span(long nanos) {
  return (struct timespec){nanos / SECOND, nanos % SECOND};
}

static inline long nanos_of(struct timespec time) { return time.tv_sec * SECOND + time.tv_nsec; }

static inline long now_on(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return nanos_of(now);
}

static inline sigset_t set_of(int number) {
  sigset_t set;
  sigemptyset(&set);
  sigaddset(&set, number);
  return set;
}

static inline void mask(int how, int number) {
  sigset_t set = set_of(number);
  pthread_sigmask(how, &set, 0);
}

static inline void handle(int number, void (*handler)(int, siginfo_t *, void *), int flags) {
  sigaction(number, &(struct sigaction){.sa_sigaction = handler, .sa_flags = SA_SIGINFO | flags}, 0);
}

static inline pthread_t start(void *(*body)(void *), void *argument) {
  pthread_t thread;
  pthread_create(&thread, 0, body, argument);
  return thread;
}
