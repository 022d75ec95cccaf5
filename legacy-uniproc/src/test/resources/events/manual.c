/*
 * Calls that QEMU does not have or answers for itself, with the results that their manual pages give
 * an ordinary user. The same source passes when it is built for a Linux host.
 */
#include "show.h"
#include <linux/futex.h>
#include <linux/membarrier.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>

enum { AUTODISARM = 1 << 31, NO_SUCH_ID = 1 << 27 };

static pthread_mutex_t mutex;
static volatile int stage, order;
static int futexes[2];
static stack_t seen_stack;

static void *lock_and_exit(void *unused) {
  pthread_mutex_lock(&mutex);
  stage = 1;
  usleep(20000);
  return 0;
}

static void robust_mutexes(int protocol, int waits) {
  pthread_mutexattr_t attributes;
  pthread_mutexattr_init(&attributes);
  pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
  pthread_mutexattr_setprotocol(&attributes, protocol);
  pthread_mutex_init(&mutex, &attributes);
  stage = 0;
  pthread_t owner = start(lock_and_exit, 0);
  while (stage == 0) usleep(100);
  if (!waits) pthread_join(owner, 0);
  EXPECT(pthread_mutex_lock(&mutex), EOWNERDEAD);
  EXPECT(pthread_mutex_consistent(&mutex), 0);
  EXPECT(pthread_mutex_unlock(&mutex), 0);
}

static long futex(int *word, int operation, long value, long fourth, int *second, int last) {
  return syscall(SYS_futex, word, operation | FUTEX_PRIVATE_FLAG, value, fourth, second, last);
}

static void *wait_on_second(void *unused) { return (void *)futex(futexes + 1, FUTEX_WAIT, 0, 0, 0, 0); }

static void futex_operations(void) {
  pthread_t waiter = start(wait_on_second, 0);
  while (futex(futexes + 1, FUTEX_REQUEUE, 0, 1, futexes + 1, 0) == 0) usleep(100);
  EXPECT(futex(futexes, FUTEX_WAKE_OP, 1, 1, futexes + 1, FUTEX_OP(FUTEX_OP_ADD, -5, FUTEX_OP_CMP_GT, 0)), 0);
  EXPECT(futexes[1], -5);
  int shifted = FUTEX_OP((FUTEX_OP_SET | FUTEX_OP_OPARG_SHIFT), 4, FUTEX_OP_CMP_LT, -4);
  EXPECT(futex(futexes, FUTEX_WAKE_OP, 1, 1, futexes + 1, shifted), 1);
  EXPECT(futexes[1], 16);
  pthread_join(waiter, 0);
  EXPECT(futex(futexes, FUTEX_WAKE | FUTEX_CLOCK_REALTIME, 1, 0, 0, 0), -ENOSYS);
  EXPECT(futex(futexes, FUTEX_WAKE_BITSET, 1, 0, 0, 0), -EINVAL);
  EXPECT(futex(futexes, FUTEX_WAIT, 1, (long)&(struct timespec){0, SECOND}, 0, 0), -EINVAL);
  futexes[0] = NO_SUCH_ID;
  EXPECT(futex(futexes, FUTEX_LOCK_PI, 0, 0, 0, 0), -ESRCH);
  EXPECT(syscall(SYS_set_robust_list, futexes, 8), -EINVAL);
  EXPECT(syscall(SYS_clone, CLONE_THREAD | CLONE_VM, 0, 0, 0, 0), -EINVAL);
}

static void note(int number, siginfo_t *info, void *context) {
  order = order * 100 + number;
  sigaltstack(0, &seen_stack);
}

static void signal_flags(void) {
  static char stack[1 << 16];
  sigset_t set = set_of(SIGUSR1);
  struct sigaction old;
  EXPECT(syscall(SYS_rt_sigprocmask, SIG_BLOCK, &set, 0, 16), -EINVAL);
  EXPECT(syscall(SYS_rt_sigaction, SIGUSR1, 0, 0, 4), -EINVAL);
  EXPECT(syscall(SYS_rt_sigsuspend, &set, 0), -EINVAL);
  EXPECT(kill(NO_SUCH_ID, 0), -ESRCH);
  EXPECT(kill(-getpgid(0), 0), 0);
  EXPECT(kill(getpid(), 65), -EINVAL);
  EXPECT(tgkill(NO_SUCH_ID, gettid(), 0), -ESRCH);
  EXPECT(tgkill(getpid(), 0, 0), -EINVAL);
  EXPECT(syscall(SYS_rt_sigqueueinfo, NO_SUCH_ID, SIGUSR1, &(siginfo_t){0}), -EPERM);

  EXPECT(sigaltstack(&(stack_t){stack, 4, sizeof stack}, 0), -EINVAL);
  EXPECT(sigaltstack(&(stack_t){stack, 0, 100}, 0), -ENOMEM);
  EXPECT(sigaltstack(&(stack_t){stack, AUTODISARM, sizeof stack}, 0), 0);
  handle(SIGUSR1, note, SA_ONSTACK | SA_RESETHAND | 0x400);
  raise(SIGUSR1);
  EXPECT(seen_stack.ss_flags, SS_DISABLE);
  EXPECT(sigaltstack(0, &seen_stack) ?: seen_stack.ss_flags, AUTODISARM);
  sigaction(SIGUSR1, 0, &old);
  EXPECT(old.sa_handler == SIG_DFL, 1);
  EXPECT(old.sa_flags & (SA_ONSTACK | 0x400), SA_ONSTACK);

  /* The frames nest, so the signal that is taken last is handled first. */
  handle(SIGUSR1, note, 0), handle(SIGUSR2, note, 0), handle(SIGHUP, note, 0);
  sigfillset(&set);
  sigprocmask(SIG_BLOCK, &set, 0);
  kill(getpid(), SIGUSR1), kill(getpid(), SIGHUP), raise(SIGUSR2);
  order = 0;
  sigprocmask(SIG_UNBLOCK, &set, 0);
  EXPECT(order, SIGUSR1 * 10000 + SIGHUP * 100 + SIGUSR2);
}

static void *compute(void *unused) {
  while (now_on(CLOCK_THREAD_CPUTIME_ID) < MILLISECOND)
    for (volatile int i = 0; i < 5000; i++) continue;
  return 0;
}

static void clocks(void) {
  struct timespec time = {0, 1};
  struct epoll_event event;
  timer_t timer;
  long own = now_on(CLOCK_THREAD_CPUTIME_ID), all = now_on(CLOCK_PROCESS_CPUTIME_ID);
  pthread_join(start(compute, 0), 0);
  EXPECT(now_on(CLOCK_THREAD_CPUTIME_ID) - own < MILLISECOND, 1);
  EXPECT(now_on(CLOCK_PROCESS_CPUTIME_ID) - all >= MILLISECOND, 1);
  EXPECT(clock_getres(10, 0), -EINVAL);
  EXPECT(clock_gettime(~NO_SUCH_ID * 8 | 6, &time), -EINVAL);
  EXPECT(clock_nanosleep(CLOCK_MONOTONIC_RAW, 0, &time, 0), EOPNOTSUPP);
  EXPECT(getrusage(5, &(struct rusage){0}), -EINVAL);
  EXPECT(setitimer(3, &(struct itimerval){0}, 0), -EINVAL);
  EXPECT(setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 1000000}, 0), -EINVAL);
  EXPECT(timer_create(CLOCK_MONOTONIC, &(struct sigevent){.sigev_signo = 65}, &timer), -EINVAL);
  EXPECT(syscall(SYS_timer_delete, 99), -EINVAL);
  EXPECT(timerfd_create(CLOCK_PROCESS_CPUTIME_ID, 0), -EINVAL);
  EXPECT(syscall(SYS_epoll_pwait2, epoll_create1(0), &event, 1, &time, 0, 8), 0);
  time = span(1000);
  EXPECT(syscall(SYS_ppoll, 0, 0, &time, 0, 8) ?: nanos_of(time), 0);
}

static void settings(void) {
  char name[16];
  uid_t real, effective, saved;
  cpu_set_t cpus;
  EXPECT(setpriority(PRIO_PROCESS, 0, 30), 0);
  EXPECT(getpriority(PRIO_PROCESS, 0), 19);
  EXPECT(setpriority(PRIO_PROCESS, 0, 0), -EACCES);
  EXPECT(setpriority(3, 0, 0), -EINVAL);
  EXPECT(sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){1}), -EPERM);
  EXPECT(sched_setscheduler(0, SCHED_BATCH, &(struct sched_param){1}), -EINVAL);
  EXPECT(sched_setscheduler(0, SCHED_BATCH, &(struct sched_param){0}), 0);
  EXPECT(sched_getscheduler(0), SCHED_BATCH);
  EXPECT(sched_getscheduler(NO_SUCH_ID), -ESRCH);
  EXPECT(sched_get_priority_max(SCHED_RR), 99);
  CPU_ZERO(&cpus);
  EXPECT(sched_setaffinity(0, sizeof cpus, &cpus), -EINVAL);
  CPU_SET(sched_getcpu(), &cpus);
  EXPECT(sched_setaffinity(0, sizeof cpus, &cpus), 0);
  EXPECT(prctl(PR_GET_NAME, name) ?: strcmp(name, "manual"), 0);
  EXPECT(prctl(PR_SET_NAME, "a name that is too long"), 0);
  EXPECT(prctl(PR_GET_NAME, name) ?: strcmp(name, "a name that is "), 0);
  EXPECT(prctl(PR_SET_TIMERSLACK, 7) ?: prctl(PR_GET_TIMERSLACK), 7);
  EXPECT(syscall(SYS_membarrier, MEMBARRIER_CMD_PRIVATE_EXPEDITED, 0, 0), -EPERM);
  EXPECT(syscall(SYS_membarrier, MEMBARRIER_CMD_REGISTER_PRIVATE_EXPEDITED, 0, 0), 0);
  EXPECT(syscall(SYS_membarrier, MEMBARRIER_CMD_PRIVATE_EXPEDITED, 0, 0), 0);
  EXPECT(getresuid(&real, &effective, &saved) ?: saved == getuid(), 1);
  EXPECT(syscall(SYS_setuid, 0), -EPERM);
  EXPECT(listen(eventfd(0, 0), 1), -ENOTSOCK);
  EXPECT(getpgid(NO_SUCH_ID), -ESRCH);
}

int main(void) {
  signal_flags();
  for (int i = 0; i < 4; i++) robust_mutexes(i / 2 ? PTHREAD_PRIO_INHERIT : PTHREAD_PRIO_NONE, i % 2);
  futex_operations();
  clocks();
  settings();
  puts("done");
}
