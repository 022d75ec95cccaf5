/* Sets limits, and asks about the machine with good and bad arguments. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/utsname.h>
#include <unistd.h>

#define NOBODY 0x7ffffff0
#define SHOW(call) (errno = 0, result = (call), printf("%s: %ld %s\n", #call, result, strerror(errno)))
#define LIMIT(soft, hard) (&(struct rlimit){soft, hard})

int main(void) {
  long result;
  struct rlimit old;
  char bytes[1024];
  SHOW(setrlimit(RLIMIT_CORE, LIMIT(0, 0)));
  SHOW(prlimit(getpid(), RLIMIT_CORE, 0, &old) + old.rlim_cur + old.rlim_max);
  SHOW(setrlimit(RLIMIT_CORE, LIMIT(1, 0)));
  SHOW(setrlimit(RLIMIT_CORE, LIMIT(RLIM_INFINITY, 5)));
  SHOW(getrlimit(99, &old));
  SHOW(prlimit(NOBODY, RLIMIT_CORE, 0, &old));
  SHOW(syscall(SYS_prlimit64, 0, RLIMIT_CORE, 8, 0));
  SHOW(syscall(SYS_prlimit64, 0, RLIMIT_CORE, 0, 8));
  SHOW(setrlimit(RLIMIT_NOFILE, LIMIT(RLIM_INFINITY, RLIM_INFINITY)));

  SHOW(setrlimit(RLIMIT_NOFILE, LIMIT(20, 100)));
  SHOW(dup2(1, 19));
  SHOW(dup2(1, 20));
  SHOW(fcntl(1, F_DUPFD, 19));
  SHOW(prlimit(0, RLIMIT_NOFILE, LIMIT(100, 100), &old) + old.rlim_cur);
  SHOW(dup2(1, 99));
  SHOW(sysconf(_SC_OPEN_MAX));

  SHOW(syscall(SYS_getrandom, bytes, 16, 1));
  SHOW(syscall(SYS_getrandom, bytes, 16, 2));
  SHOW(syscall(SYS_getrandom, bytes, 0, 0));
  SHOW(syscall(SYS_getrandom, 8, 16, 0));

  SHOW(syscall(SYS_sched_getaffinity, 0, 4, bytes));
  SHOW(syscall(SYS_sched_getaffinity, 0, 1020, bytes));
  SHOW(syscall(SYS_sched_getaffinity, NOBODY, 1024, bytes));
  SHOW(syscall(SYS_sched_getaffinity, gettid(), 1024, bytes) > 0);
  SHOW(syscall(SYS_sched_getparam, 0, bytes) + *(int *)bytes);
  SHOW(syscall(SYS_sched_getparam, 0, 0));
  SHOW(syscall(SYS_sched_getparam, -1, bytes));
  SHOW(syscall(SYS_sched_getparam, NOBODY, bytes));
  SHOW(syscall(SYS_getcpu, 0, 0, 0));
  SHOW(syscall(SYS_getcpu, 8, 0, 0));
  SHOW(syscall(SYS_uname, 8));
  SHOW(syscall(SYS_sysinfo, 8));
}
