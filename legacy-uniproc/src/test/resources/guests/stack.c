/* Uses its stack in the way that its arguments name: [STEP...], each a word or WORD=MIB. */
#define _GNU_SOURCE
#include <alloca.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>
#include <unistd.h>

#define MIB (1L << 20)
#define APART __attribute__((noinline))
#define WHEN(name) if (strncmp(*step, name, strlen(name)) == 0)

/* A mapping that is large enough for each huge frame to end in it. */
#define NEIGHBOUR_BYTES (256 * MIB)
static char *neighbour, *frame_start;
static ucontext_t caller, coroutine;

static APART long descend(long depth) {
  volatile char frame[1 << 14];
  frame[0] = 1;
  return depth ? descend(depth - 1) + frame[0] : 0;
}

static APART void touch(volatile char *bytes) { *bytes = 1; }

static APART void huge_frame(void) {
  char frame[200 * MIB];
  touch(frame);
}

static APART void with_alloca(long bytes) { touch(alloca(bytes)); }

static APART void with_array(long bytes) {
  char array[bytes];
  touch(array);
}

static void on_fault(int number) {
  long harmed = 0;
  /* A frame of 200 MiB ends near here, if it is made at all. */
  long *end = (long *)(((long)frame_start - 200 * MIB) & -8);
  for (long *word = end - MIB / 64; neighbour && word < end + MIB / 64; word++) {
    harmed += *word != 0;
  }
  printf("handled %d, harmed %ld\n", number, harmed);
  fflush(stdout);
  _exit(3);
}

static void handle(int flags) {
  static char spare[1 << 16];
  sigaltstack(&(stack_t){.ss_sp = spare, .ss_size = sizeof spare}, 0);
  sigaction(SIGSEGV, &(struct sigaction){.sa_handler = on_fault, .sa_flags = flags}, 0);
}

static void report(int with_sizes) {
  struct rlimit limit;
  pthread_attr_t attributes;
  char *bottom, here;
  size_t bytes;
  getrlimit(RLIMIT_STACK, &limit);
  int error = pthread_getattr_np(pthread_self(), &attributes);
  pthread_attr_getstack(&attributes, (void **)&bottom, &bytes);
  if (with_sizes) {
    touch(bottom);
    printf("limit %ld, %ld MiB, ", (long)limit.rlim_cur >> 20, (bytes + MIB / 2) / MIB);
  }
  printf("getattr %d, inside %d\n", error, &here > bottom && &here < bottom + bytes);
}

static void in_coroutine(void) { with_array(4096), puts("in a coroutine"); }

static void switch_stacks(void) {
  getcontext(&coroutine);
  coroutine.uc_stack = (stack_t){.ss_sp = malloc(MIB), .ss_size = MIB};
  coroutine.uc_link = &caller;
  makecontext(&coroutine, in_coroutine, 0);
  swapcontext(&caller, &coroutine);
}

static void *take(void *steps) {
  frame_start = __builtin_frame_address(0);
  for (char **step = steps; *step; step++) {
    long bytes = strchr(*step, '=') ? atol(strchr(*step, '=') + 1) * MIB : 0;
    WHEN("limit=") {
      struct rlimit limit = {bytes ? bytes : RLIM_INFINITY, RLIM_INFINITY};
      printf("setrlimit %d\n", setrlimit(RLIMIT_STACK, &limit));
    }
    WHEN("descend=") printf("depth %ld\n", descend(bytes >> 14));
    WHEN("frame") huge_frame();
    WHEN("alloca=") with_alloca(bytes);
    WHEN("array=") with_array(bytes);
    WHEN("map") neighbour = mmap(0, NEIGHBOUR_BYTES, 3, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    WHEN("where") printf("%p\n", neighbour + NEIGHBOUR_BYTES);
    WHEN("alternate") handle(SA_ONSTACK);
    WHEN("handler") handle(0);
    WHEN("getattr") report(0);
    WHEN("report") report(1);
    WHEN("switch") switch_stacks();
    WHEN("thread") {
      pthread_t thread;
      pthread_create(&thread, 0, take, step + 1);
      pthread_join(thread, 0);
      break;
    }
    fflush(stdout);
  }
  return 0;
}

int main(int argc, char **argv) { take(argv + 1); }
