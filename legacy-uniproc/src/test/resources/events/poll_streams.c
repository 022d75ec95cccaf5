/* Asks whether the standard streams are open, as a Rust program does before main. */
#include "show.h"

int main(void) {
  struct pollfd streams[] = {{.fd = 0}, {.fd = 1}, {.fd = 2}};
  SHOW(poll(streams, 3, 0) >= 0);
  SHOW(((streams[0].revents | streams[1].revents | streams[2].revents) & POLLNVAL));
  SHOW(poll(&(struct pollfd){1, POLLOUT}, 1, -1));
}
