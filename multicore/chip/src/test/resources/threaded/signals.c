// Signals between threads. No output depends on the schedule.
#include "scenarios.h"

static __thread int own_signal;
static int pipe_ends[2];
static volatile int has_returned;

static void note_signal(int number) {
  own_signal = number;
}

static void handle(int number, int flags) {
  sigaction(number, &(struct sigaction){.sa_handler = note_signal, .sa_flags = flags}, NULL);
}

static sigset_t block(int number) {
  sigset_t set;
  sigemptyset(&set);
  sigaddset(&set, number);
  pthread_sigmask(SIG_BLOCK, &set, NULL);
  return set;
}

static void *spin_until_signal(void *unused) {
  while (*(volatile int *)&own_signal == 0) {
  }
  return (void *)(long)own_signal;
}

SCENARIO(to_a_running_thread) {
  handle(SIGUSR1, 0);
  pthread_t target = start(spin_until_signal, 0);
  usleep(10);
  pthread_kill(target, SIGUSR1);
  long seen = join(target);
  printf("target %ld, main %d\n", seen, own_signal);
}

static void *read_pipe(void *unused) {
  char byte;
  long error = read(pipe_ends[0], &byte, 1) == 1 ? 0 : errno;
  has_returned = 1;
  return (void *)error;
}

static sem_t go;

static void *wait_to_go(void *unused) {
  long error = sem_wait(&go) == 0 ? 0 : errno;
  has_returned = 1;
  return (void *)error;
}

// With SA_RESTART the wait outlasts three signals. Without, they keep coming until one ends it.
static void interrupt(void *(*waiter)(void *), int flags) {
  handle(SIGUSR1, flags);
  has_returned = 0;
  pthread_t target = start(waiter, 0);
  for (int sent = 0; flags == 0 ? !has_returned : sent < 3; sent++) {
    pthread_kill(target, SIGUSR1);
    usleep(100);
  }
  if (flags != 0 && write(pipe_ends[1], "x", 1) == 1) {
    sem_post(&go);
  }
  puts(strerror(join(target)));
}

SCENARIO(waits_fail_or_restart) {
  if (pipe(pipe_ends) != 0) {
    exit(1);
  }
  interrupt(read_pipe, 0);
  interrupt(wait_to_go, 0);
  interrupt(wait_to_go, SA_RESTART);
  char byte;
  printf("%zd\n", read(pipe_ends[0], &byte, 1));
  interrupt(read_pipe, SA_RESTART);
}

static void *await_signal(void *set) {
  siginfo_t info;
  long number = sigwaitinfo(set, &info);
  return (void *)(number == info.si_signo ? number : -1);
}

SCENARIO(awaited) {
  sigset_t set = block(SIGUSR2);
  pthread_t target = start(await_signal, (long)&set);
  usleep(100);
  pthread_kill(target, SIGUSR2);
  printf("to the thread: %ld\n", join(target));

  target = start(await_signal, (long)&set);
  usleep(100);
  kill(getpid(), SIGUSR2);
  printf("to the process: %ld\n", join(target));

  kill(getpid(), SIGUSR2);
  printf("beforehand: %ld\n", join(start(await_signal, (long)&set)));

  int result = sigtimedwait(&set, NULL, &(struct timespec){0, 1000});
  printf("none: %d, %s\n", result, strerror(errno));
}

static void *suspend(void *unused) {
  sigset_t set;
  sigemptyset(&set);
  int result = sigsuspend(&set);
  pthread_sigmask(SIG_BLOCK, NULL, &set);
  printf("%d after %d, blocked again %d\n", result, own_signal, sigismember(&set, SIGUSR1));
  return NULL;
}

SCENARIO(suspended) {
  handle(SIGUSR1, SA_RESTART);
  block(SIGUSR1);
  for (int micros = 0; micros <= 100; micros += 100) {
    pthread_t target = start(suspend, 0);
    usleep(micros);
    pthread_kill(target, SIGUSR1);
    join(target);
  }
}
