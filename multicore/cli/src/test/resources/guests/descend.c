/* Needs 13 MiB of stack, and then starts a thread, whose stack glibc sizes by the same limit. */
#include <pthread.h>
#include <stdio.h>

static __attribute__((noinline)) long descend(int depth) {
  volatile char frame[1 << 16];
  frame[0] = 1;
  return depth ? descend(depth - 1) + frame[0] : 0;
}

static void *rest(void *unused) { return unused; }

int main(void) {
  pthread_t thread;
  printf("depth %ld\n", descend(200));
  return pthread_create(&thread, NULL, rest, NULL) || pthread_join(thread, NULL);
}
