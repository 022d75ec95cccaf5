/* A seeded sequence of calls that send, block, handle and take signals. */
#include "show.h"

enum { STEPS = 600 };

static const int NUMBERS[] = {SIGHUP, SIGUSR1, SIGUSR2, SIGURG, SIGWINCH, 36, 37, 45};
static siginfo_t handled[STEPS];
static volatile int handled_count;

static unsigned bits_of(const sigset_t *set) {
  unsigned bits = 0;
  for (unsigned i = 0; i < COUNT(NUMBERS); i++) bits |= sigismember(set, NUMBERS[i]) << i;
  return bits;
}

static sigset_t random_set(void) {
  sigset_t set;
  sigemptyset(&set);
  for (int i = below(6); i > 0; i--) sigaddset(&set, PICK(NUMBERS));
  return set;
}

static void describe(int number, int code, int value) {
  printf(" signal %d code %d value %d\n", number, code, code == SI_QUEUE ? value : 0);
}

static void handler(int number, siginfo_t *info, void *context) {
  handled[handled_count++] = *info;
}

/* QEMU reorders different signals that are unblocked at once, so they are listed by number. */
static void describe_handled(void) {
  for (unsigned i = 0; i < COUNT(NUMBERS); i++)
    for (siginfo_t *info = handled; info < handled + handled_count; info++)
      if (info->si_signo == NUMBERS[i]) describe(NUMBERS[i], info->si_code, info->si_value.sival_int);
  handled_count = 0;
}

/* Each handler blocks all signals, since QEMU nests handlers in another order than Linux. */
static void set_action(int number, int choice) {
  struct sigaction action = {.sa_sigaction = handler, .sa_flags = SA_SIGINFO}, old;
  int is_harmless = number == SIGURG || number == SIGWINCH;
  sigfillset(&action.sa_mask);
  if (choice == 0) action.sa_handler = SIG_IGN;
  if (choice == 1 && is_harmless) action.sa_handler = SIG_DFL;
  if (choice == 2) action.sa_flags |= SA_RESTART;
  sigaction(number, &action, &old);
  printf("action %d: %d, was %d\n", number, choice, old.sa_sigaction == handler);
}

int main(int argc, char **argv) {
  static const int HOWS[] = {SIG_BLOCK, SIG_BLOCK, SIG_BLOCK, SIG_UNBLOCK, SIG_SETMASK, 7};
  seed = atoi(argv[1]);
  for (unsigned i = 0; i < COUNT(NUMBERS); i++) set_action(NUMBERS[i], 3);
  sigset_t set = random_set(), old;
  int file = signalfd(-1, &set, SFD_NONBLOCK);
  for (int step = 0; step < STEPS; step++) {
    int number = PICK(NUMBERS);
    union sigval value = {.sival_int = step};
    siginfo_t info;
    struct signalfd_siginfo records[3];
    set = random_set();
    sigemptyset(&old);
    printf("%d %d %x: ", step, number, bits_of(&set));
    switch (below(13)) {
      case 0: SHOW(kill(getpid(), number)); break;
      case 1: SHOW(raise(number)); break;
      case 2: case 3: SHOW(sigqueue(getpid(), number, value)); break;
      case 4: SHOW(pthread_sigqueue(pthread_self(), number, value)); break;
      case 5: case 6: SHOW(sigprocmask(PICK(HOWS), &set, &old) ?: bits_of(&old)); break;
      case 7: SHOW(sigpending(&old) ?: bits_of(&old)); break;
      case 8: set_action(number, below(8)); break;
      case 9:
        if (SHOW(sigtimedwait(&set, &info, &(struct timespec){0})) > 0)
          describe(info.si_signo, info.si_code, info.si_value.sival_int);
        break;
      case 10: SHOW(signalfd(file, &set, 0) == file); break;
      case 11: SHOW(poll(&(struct pollfd){file, POLLIN}, 1, 0)); break;
      case 12:
        long bytes = SHOW(read(file, records, below(4) * sizeof *records ?: 1));
        for (long i = 0; i < bytes / (long)sizeof *records; i++)
          describe(records[i].ssi_signo, records[i].ssi_code, records[i].ssi_int);
    }
    describe_handled();
  }
}
