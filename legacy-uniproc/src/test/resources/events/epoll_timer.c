/* An epoll set whose wait times out, and is then ended by another thread, as in Go's runtime. */
#include "show.h"

static int ends[2];

static void *write_much(void *unused) {
  static char bytes[200000];
  usleep(1000);
  long written = write(ends[1], bytes, sizeof bytes);
  close(ends[1]);
  return (void *)written;
}

int main(void) {
  int set = epoll_create1(0);
  struct epoll_event event = {.events = EPOLLIN};
  SHOW(pipe(ends));
  SHOW(epoll_ctl(set, EPOLL_CTL_ADD, ends[0], &event));
  long before = now_on(CLOCK_MONOTONIC);
  SHOW(epoll_wait(set, &event, 1, 1));
  SHOW(now_on(CLOCK_MONOTONIC) - before >= MILLISECOND);

  pthread_t writer = start(write_much, 0);
  static char bytes[7000];
  long total = 0;
  while (epoll_wait(set, &event, 1, -1) == 1 && event.events != EPOLLHUP)
    total += read(ends[0], bytes, sizeof bytes);
  void *written;
  pthread_join(writer, &written);
  printf("wrote %ld, read %ld\n", (long)written, total);
}
