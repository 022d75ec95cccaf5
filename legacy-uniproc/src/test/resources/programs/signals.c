/* Handlers for raised signals and for faults, masks, and the alternate stack. */
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

static sigjmp_buf escape;
static volatile char *page;

static void note(int signal) { printf("caught %d\n", signal); }

static void mend(int signal, siginfo_t *info, void *context) {
  printf("fault %d at offset %ld\n", info->si_code, (char *)info->si_addr - (char *)page);
  mprotect((void *)page, 4096, PROT_READ | PROT_WRITE);
}

static void leave(int signal) { siglongjmp(escape, signal); }

static long recurse(volatile long *above) {
  volatile long here[64] = {*above + 1};
  return here[0] < 0 ? 0 : recurse(here) + here[0];
}

int main(void) {
  signal(SIGUSR1, note);
  signal(SIGUSR2, SIG_IGN);
  raise(SIGUSR1), raise(SIGUSR2), raise(SIGCHLD);
  sigset_t set, waiting;
  sigemptyset(&set), sigaddset(&set, SIGUSR1);
  sigprocmask(SIG_BLOCK, &set, 0);
  kill(getpid(), SIGUSR1);
  sigpending(&waiting);
  printf("pending %d\n", sigismember(&waiting, SIGUSR1));
  sigprocmask(SIG_UNBLOCK, &set, 0);

  page = mmap(0, 4096, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = mend, .sa_flags = SA_SIGINFO}, 0);
  page[100] = page[5] + 9;
  printf("stored %d\n", page[100]);

  static char stack[1 << 16];
  sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, 0);
  sigaction(SIGSEGV, &(struct sigaction){.sa_handler = leave, .sa_flags = SA_ONSTACK}, 0);
  if (sigsetjmp(escape, 1) == 0) recurse(&(long){0});
  puts("overflowed");

  sigaction(SIGTERM, &(struct sigaction){.sa_handler = note, .sa_flags = SA_RESETHAND}, 0);
  raise(SIGTERM);
  fflush(stdout);
  raise(SIGTERM);
}
