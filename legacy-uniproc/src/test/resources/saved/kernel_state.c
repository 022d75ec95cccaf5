/* Gives every piece of the kernel's state a value, prints "ready", and then prints what it finds of
 * each. With an argument it leaves its folder as it is. It needs no C library, so that a saved copy
 * of it is small, and it prints no address or time, so that any compiler's build prints the same. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#define CALL(name, ...) call(SYS_##name, (long[6]){__VA_ARGS__})
#define SHOW(value) show(#value, value)
#define P(pointer) ((long)(pointer))
#define LONGS(...) P(((long[]){__VA_ARGS__}))
#define BIT(signal) (1L << ((signal)-1))

enum { PAGE = 4096, THREADS = 16, STACK_LONGS = 1024, QUEUED = 40, TIMED = 41, AWAITED = 42 };

static long call(long number, const long *arguments) {
  register long a0 asm("a0") = arguments[0], a1 asm("a1") = arguments[1];
  register long a2 asm("a2") = arguments[2], a3 asm("a3") = arguments[3];
  register long a4 asm("a4") = arguments[4], a5 asm("a5") = arguments[5], a7 asm("a7") = number;
  asm volatile("ecall" : "+r"(a0) : "r"(a1), "r"(a2), "r"(a3), "r"(a4), "r"(a5), "r"(a7) : "memory");
  return a0;
}

static void show(const char *label, long value) {
  char line[96], *end = line;
  while (*label && end < line + 64) *end++ = *label++;
  *end++ = ' ';
  for (int shift = 60; shift >= 0; shift -= 4) *end++ = "0123456789abcdef"[value >> shift & 15];
  *end++ = '\n';
  CALL(write, 1, P(line), end - line);
}

static long buffer[2048];

/* Returns a hash of the buffer's first bytes, or the error of the call that was to fill them. */
static long hash(long bytes) {
  unsigned long sum = bytes;
  for (long i = 0; i < bytes; i++) sum = 31 * sum + ((unsigned char *)buffer)[i];
  return sum;
}

static long take(long file, long bytes) { return hash(CALL(read, file, P(buffer), bytes)); }

static long open_file(const char *path, long flags) {
  return CALL(openat, AT_FDCWD, P(path), flags, 0640);
}

static long describe(long file) {
  struct stat status;
  CALL(fstat, file, P(&status));
  return status.st_ino << 40 | (long)status.st_nlink << 36 | (long)status.st_mode << 20 | (status.st_size & 0xfffff);
}

static long plain, copy, deleted, sparse, handle, folder, limits, kernel_folder, device, rival;
static char *shared, *private;

static void make_files(int changes_own_folder) {
  CALL(umask, 027);
  long input = open_file("a", O_RDONLY);
  private = (char *)CALL(mmap, 0, 3 * PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE, input, 0);
  private[PAGE] = private[0] + 1;
  CALL(close, input);
  CALL(mkdirat, AT_FDCWD, P("/tmp/d"), 0777);
  plain = open_file("/tmp/d/f", O_RDWR | O_CREAT | O_CLOEXEC);
  CALL(write, plain, P("0123456789"), 10);
  CALL(lseek, plain, 2, SEEK_SET);
  CALL(flock, plain, LOCK_EX);
  CALL(fchmod, plain, 0604);
  copy = CALL(dup, plain);
  CALL(linkat, AT_FDCWD, P("/tmp/d/f"), AT_FDCWD, P("/tmp/hard"));
  CALL(symlinkat, P("/guest/a"), AT_FDCWD, P("/tmp/d/absolute"));
  CALL(symlinkat, P("../hard"), AT_FDCWD, P("/tmp/d/relative"));
  CALL(utimensat, AT_FDCWD, P("/tmp/hard"), LONGS(-5, 6, 7, 8));
  rival = open_file("/tmp/hard", O_RDONLY);
  if (changes_own_folder) {
    CALL(mkdirat, AT_FDCWD, P("results"), 0777);
    CALL(write, open_file("out", O_WRONLY | O_CREAT | O_APPEND), P("kept"), 4);
    CALL(linkat, AT_FDCWD, P("out"), AT_FDCWD, P("twin"));
    CALL(symlinkat, P("/tmp/hard"), AT_FDCWD, P("link"));
  }
  deleted = open_file("/tmp/gone", O_RDWR | O_CREAT);
  CALL(write, deleted, P("lost"), 4);
  CALL(unlinkat, AT_FDCWD, P("/tmp/gone"));
  sparse = CALL(memfd_create, P("sparse"));
  CALL(ftruncate, sparse, 50 * PAGE + 7);
  shared = (char *)CALL(mmap, 0, 2 * PAGE, PROT_READ | PROT_WRITE, MAP_SHARED, sparse, 40 * PAGE);
  shared[5] = shared[PAGE] + 'd';
  handle = open_file("/tmp/d/relative", O_PATH | O_NOFOLLOW);
  folder = open_file("/tmp", O_DIRECTORY);
  CALL(getdents64, folder, P(buffer), 32);
  limits = open_file("/proc/self/limits", O_RDONLY);
  CALL(setrlimit, RLIMIT_CORE, LONGS(0, 0));
  take(limits, 100);
  kernel_folder = open_file("/dev", O_DIRECTORY);
  CALL(getdents64, kernel_folder, P(buffer), 64);
  device = open_file("/dev/urandom", O_RDONLY);
  take(device, 5);
  open_file("/out/of/reach", O_RDONLY);
  CALL(chdir, P("/tmp/d"));
}

static void show_files(void) {
  SHOW(private[0] << 16 | private[PAGE] << 8 | private[2 * PAGE]);
  SHOW(take(plain, 3) + take(copy, 3));
  SHOW(CALL(fcntl, plain, F_GETFD) + 2 * CALL(fcntl, copy, F_GETFD));
  CALL(write, open_file("relative", O_WRONLY | O_APPEND), P("more"), 4);
  SHOW(take(plain, 99));
  SHOW(take(open_file("absolute", O_RDONLY), 20));
  CALL(write, open_file("/guest/twin", O_WRONLY | O_APPEND), P("more"), 4);
  SHOW(take(open_file("/guest/link", O_RDONLY), 20));
  SHOW(hash(CALL(pread64, deleted, P(buffer), 9, 0)));
  SHOW(hash(CALL(pread64, sparse, P(buffer), 9, 40 * PAGE)));
  SHOW(describe(plain) ^ describe(deleted) ^ describe(sparse) ^ describe(handle));
  SHOW(describe(open_file("new", O_WRONLY | O_CREAT)));
  SHOW(hash(CALL(getdents64, folder, P(buffer), 999)));
  SHOW(hash(CALL(getdents64, kernel_folder, P(buffer), 999)));
  SHOW(take(limits, 2000));
  SHOW(take(device, 9));
  SHOW(take(0, 99));
}

static long heap;
static long signal_stack[STACK_LONGS];

static void change_settings(void) {
  CALL(prctl, PR_SET_NAME, P("renamed"));
  CALL(prctl, PR_SET_PDEATHSIG, SIGHUP);
  CALL(prctl, PR_SET_DUMPABLE, 0);
  CALL(prctl, PR_SET_TIMERSLACK, 77);
  CALL(prctl, PR_SET_NO_NEW_PRIVS, 1);
  CALL(prctl, PR_SET_THP_DISABLE, 1);
  CALL(setpriority, PRIO_PROCESS, 0, 3);
  CALL(sched_setscheduler, 0, SCHED_BATCH | SCHED_RESET_ON_FORK, LONGS(0));
  CALL(membarrier, 16);
  CALL(set_mempolicy, 2, LONGS(1), 2);
  CALL(mbind, P(buffer) & -PAGE, PAGE, 2, LONGS(1), 2);
  CALL(setrlimit, RLIMIT_NOFILE, LONGS(200, 300));
  CALL(setrlimit, RLIMIT_STACK, LONGS(16 << 20, -1));
  static long robust[3] = {P(robust)};
  CALL(set_robust_list, P(robust), sizeof robust);
  CALL(sigaltstack, LONGS(P(signal_stack), 0, sizeof signal_stack));
  heap = CALL(brk, 0);
  CALL(brk, heap + 9000);
  *(volatile char *)(heap + PAGE) = 0;
  call(999, buffer);
  take(0, 3);
  asm volatile("lr.d zero, (%0)" : : "r"(&heap));
}

static void show_settings(void) {
  SHOW(hash(CALL(prctl, PR_GET_NAME, P(buffer)) + 16));
  SHOW(CALL(prctl, PR_GET_DUMPABLE) + CALL(prctl, PR_GET_TIMERSLACK) + CALL(prctl, PR_GET_THP_DISABLE));
  SHOW(CALL(getpriority, PRIO_PROCESS) + CALL(sched_getscheduler, 0) + CALL(membarrier, 8));
  SHOW(hash(CALL(get_mempolicy, P(buffer)) + 4));
  SHOW(CALL(setrlimit, RLIMIT_NOFILE, LONGS(200, 301)));
  SHOW(CALL(brk, 0) - heap);
  SHOW(hash(CALL(mincore, heap, 3 * PAGE, P(buffer)) + 3));
}

static int full[2], empty[2], timer;
static long counter, timer_file, signal_file, inner, outer;
static volatile long handled;

static void handler(int number) { handled += number; }

static void watch(long set, long file, int events) {
  CALL(epoll_ctl, set, EPOLL_CTL_ADD, file, LONGS(events, file));
}

static void make_events(void) {
  CALL(pipe2, P(full));
  CALL(fcntl, full[0], F_SETPIPE_SZ, 2 * PAGE);
  CALL(write, full[1], P("abcdef"), 6);
  take(full[0], 2);
  CALL(pipe2, P(empty));
  counter = CALL(eventfd2, 3, 1);
  timer_file = CALL(timerfd_create, 1);
  CALL(timerfd_settime, timer_file, 0, LONGS(500, 0, 0, 1));
  CALL(rt_sigaction, SIGUSR1, LONGS(P(handler), SA_ONSTACK, 0), 0, 8);
  CALL(rt_sigaction, SIGPROF, LONGS(P(SIG_IGN), 0, 0), 0, 8);
  CALL(rt_sigprocmask, SIG_BLOCK, LONGS(BIT(SIGUSR1) | BIT(QUEUED) | BIT(TIMED) | BIT(AWAITED)), 0, 8);
  signal_file = CALL(signalfd4, -1, LONGS(0), 8, O_NONBLOCK);
  CALL(signalfd4, signal_file, LONGS(BIT(QUEUED)), 8);
  CALL(kill, 0, QUEUED);
  CALL(tkill, CALL(gettid, 0), QUEUED);
  CALL(setitimer, 2, LONGS(0, 30, 0, 30));
  CALL(timer_create, 1, LONGS(9, TIMED, 0), P(&timer));
  CALL(timer_settime, timer, 0, LONGS(0, 50000, 0, 1));
  CALL(nanosleep, LONGS(0, 120000));
  CALL(rt_sigtimedwait, LONGS(BIT(TIMED)), 0, 0, 8);
  inner = CALL(epoll_create1, 0);
  outer = CALL(epoll_create1, 0);
  watch(inner, signal_file, EPOLLIN | EPOLLET);
  watch(outer, timer_file, EPOLLIN | EPOLLONESHOT);
  watch(inner, timer_file, EPOLLIN);
  watch(outer, inner, EPOLLIN);
  watch(outer, 2, EPOLLOUT);
  CALL(close, 2);
}

static void show_events(void) {
  SHOW(hash(16 * CALL(epoll_pwait, outer, P(buffer), 9, 0)));
  SHOW(hash(16 * CALL(epoll_pwait, inner, P(buffer), 9, 0)));
  SHOW(take(timer_file, 8));
  SHOW(take(signal_file, 999));
  SHOW(CALL(timer_getoverrun, timer));
  SHOW(CALL(rt_sigtimedwait, LONGS(BIT(TIMED)), 0, 0, 8));
  SHOW(CALL(timer_delete, timer));
}

static long stacks[THREADS][STACK_LONGS] __attribute__((aligned(16)));
static long results[THREADS], ids[THREADS];
static int alive[THREADS], futex;
static volatile int is_over;

static long spin(void) {
  volatile double third = 1;
  while (!is_over) third /= 3;
  return 0;
}

static long wait_in(long role) {
  long events[2], set = 1L << empty[0];
  switch (role) {
    case 0: return 0;
    case 1: return CALL(futex, P(&futex), 0, 0, LONGS(900, 0));
    case 2: return CALL(futex, P(&futex), 9, 0, 0, 0, 5);
    case 3: return CALL(nanosleep, LONGS(2, 0), P(events));
    case 4: return CALL(rt_sigtimedwait, LONGS(BIT(AWAITED)), 0, LONGS(900, 0), 8);
    case 5: return CALL(rt_sigsuspend, LONGS(~BIT(SIGUSR1)), 8);
    case 6: return CALL(write, full[1], P(stacks), 3 * PAGE);
    case 7: return CALL(write, counter, LONGS(-4), 8);
    case 8: return CALL(flock, rival, LOCK_SH);
    case 9: return CALL(ppoll, LONGS(empty[0] | (long)POLLIN << 32), 1, LONGS(900, 0));
    case 10: return CALL(pselect6, 64, P(&set));
    case 11:
      set = CALL(epoll_create1, 0);
      watch(set, empty[0], EPOLLIN);
      return CALL(epoll_pwait, set, P(events), 1, 900000);
    case 12: return spin();
    default:
      /* This outlives the first thread. */
      CALL(futex, P(&alive[role]), 0, 1);
      SHOW(CALL(nanosleep, LONGS(0, 1)));
      return 0;
  }
}

static void run_thread(long role) {
  results[role] = wait_in(role);
  CALL(exit, 7);
}

static void start(long role) {
  register long a0 asm("a0") = CLONE_VM | CLONE_FS | CLONE_FILES | CLONE_SIGHAND | CLONE_THREAD | CLONE_CHILD_CLEARTID;
  register long a1 asm("a1") = P(stacks[role + 1]), a4 asm("a4") = P(&alive[role]), a7 asm("a7") = SYS_clone;
  alive[role] = 1;
  asm volatile("ecall; bnez a0, 1f; mv a0, %1; jalr %2; 1:"
               : "+&r"(a0) : "r"(role), "r"(run_thread), "r"(a1), "r"(a4), "r"(a7) : "memory");
  ids[role] = a0;
}

static void end_threads(void) {
  is_over = 1;
  SHOW(CALL(futex, P(&futex), 1, 9));
  CALL(tkill, ids[4], AWAITED);
  CALL(tkill, ids[5], SIGUSR1);
  for (long left = 3 * PAGE + 4; left > 0;) left -= CALL(read, full[0], P(buffer), left);
  SHOW(take(counter, 8));
  CALL(flock, plain, LOCK_UN);
  CALL(write, empty[1], P("x"), 1);
  for (int role = 0; role < 13; role++) {
    while (alive[role]) CALL(futex, P(&alive[role]), 0, 1);
    SHOW(results[role]);
  }
  SHOW(handled);
}

void begin(long *stack) {
  change_settings();
  make_files(stack[0] == 1);
  make_events();
  for (int role = 0; role <= 13; role++) start(role);
  /* One timer counts the time of a thread that is about to exit, and one that of the others. */
  int id;
  CALL(timer_create, ~ids[0] << 3 | 6, LONGS(0, QUEUED | 4L << 32, ids[0]), P(&id));
  CALL(timer_settime, id, 0, LONGS(0, 0, 9, 0));
  CALL(nanosleep, LONGS(0, 120000));
  CALL(write, 1, P("ready\n"), 6);
  end_threads();
  show_settings();
  show_files();
  show_events();
  CALL(set_tid_address, P(&alive[13]));
  CALL(exit, 0);
}

asm(".globl _start\n_start: mv a0, sp\n j begin");

void *memset(void *target, int value, unsigned long bytes) {
  for (volatile char *next = target; bytes--;) *next++ = value;
  return target;
}

void *memcpy(void *target, const void *source, unsigned long bytes) {
  for (volatile char *next = target; bytes--;) *next++ = *(const char *)source++;
  return target;
}
