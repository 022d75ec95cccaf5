/* A seeded sequence of calls on pipes, eventfds and epoll sets, none of which waits. */
#include "show.h"

enum { SLOTS = 12, SETS = 3 };

/* The first few are epoll sets. A slot is -1 while it is closed. */
static int files[SLOTS];
static unsigned char data[1 << 16];

static void reopen(int slot) {
  int ends[2], other = SETS + below(SLOTS - SETS);
  close(files[slot]);
  if (slot < SETS) {
    files[slot] = epoll_create1(0);
  } else if (other == slot || below(3) == 0) {
    files[slot] = eventfd(below(3), EFD_NONBLOCK | (slot % 2 ? EFD_SEMAPHORE : 0));
  } else if (below(4) == 0) {
    files[slot] = dup(files[other]);
  } else if (pipe2(ends, O_NONBLOCK) == 0) {
    close(files[other]);
    files[slot] = ends[0], files[other] = ends[1];
  }
  printf("opened %d\n", files[slot] >= 0);
}

static void transfer(int file, int writes) {
  static const int SIZES[] = {1, 7, 8, 8, 8, 100, 2049, 4095, 4096, 4097, 9000, 30000, 65536};
  static const uint64_t AMOUNTS[] = {0, 1, 1, 5, -3, -1};
  int size = PICK(SIZES);
  if (writes) {
    memcpy(data, &PICK(AMOUNTS), 8);
    data[size - 1] |= size > 8 ? below(256) : 0;
    /* Kernels disagree on an eventfd's write of more than 8 bytes. */
    SHOW(write(file, data, size > 8 && fcntl(file, F_GETPIPE_SZ) < 0 ? 8 : size));
    return;
  }
  long count = SHOW(read(file, data, size)), sum = 0;
  for (long i = 0; i < count; i += 1 + i / 16) sum = (sum * 31 + data[i]) % 1000003;
  printf(" sum %ld\n", sum);
}

static void control(int slot) {
  static const int OPERATIONS[] = {EPOLL_CTL_ADD, EPOLL_CTL_ADD, EPOLL_CTL_MOD, EPOLL_CTL_DEL};
  static const unsigned EVENTS[] = {EPOLLIN, EPOLLOUT, EPOLLIN | EPOLLOUT, EPOLLRDNORM, 0};
  static const unsigned FLAGS[] = {0, 0, EPOLLET, EPOLLET, EPOLLONESHOT, EPOLLET | EPOLLONESHOT};
  struct epoll_event event = {.events = PICK(EVENTS), .data.u64 = slot + (1ul << 40)};
  event.events |= PICK(FLAGS);
  int set = files[below(SETS + 1)], operation = PICK(OPERATIONS);
  printf("%d %x ", operation, event.events);
  SHOW(epoll_ctl(set, operation, files[slot], &event));
}

static void collect(void) {
  struct epoll_event events[SLOTS];
  int set = files[below(SETS)], count = SHOW(epoll_wait(set, events, below(SLOTS), 0));
  for (int i = 0; i < count; i++) printf(" %lx: %x\n", events[i].data.u64, events[i].events);
}

static void poll_some(void) {
  static const short EVENTS[] = {POLLIN, POLLOUT, POLLIN | POLLOUT, POLLRDNORM | POLLWRNORM, 0};
  struct pollfd entries[4];
  for (int i = 0; i < 4; i++) {
    entries[i].fd = below(9) ? files[below(SLOTS)] : 200;
    entries[i].events = PICK(EVENTS), entries[i].revents = -1;
  }
  SHOW(poll(entries, 4, 0));
  for (int i = 0; i < 4; i++) printf(" %x", entries[i].revents);
  puts("");
}

static void select_some(void) {
  fd_set sets[3] = {0};
  for (int i = 0; i < 6; i++) {
    int file = files[below(SLOTS)];
    if (file >= 0) FD_SET(file, &sets[i % 3]);
  }
  SHOW(select(100, sets, sets + 1, sets + 2, &(struct timeval){0}));
  for (int i = 0; i < 3 * SLOTS; i++)
    printf("%d", files[i / 3] >= 0 && FD_ISSET(files[i / 3], &sets[i % 3]));
  puts("");
}

int main(int argc, char **argv) {
  seed = atoi(argv[1]);
  signal(SIGPIPE, SIG_IGN);
  memset(files, -1, sizeof files);
  for (int slot = 0; slot < SLOTS; slot++) reopen(slot);
  for (int step = 0; step < 800; step++) {
    int slot = below(SLOTS), file = files[slot], unread = 0;
    printf("%d %d: ", step, slot);
    switch (below(24)) {
      case 0: reopen(slot); break;
      case 1: SHOW(ioctl(file, FIONREAD, &unread) == 0 ? unread : 0); break;
      case 2: SHOW(fcntl(file, F_SETPIPE_SZ, below(100000)) < 0 ? 0 : fcntl(file, F_GETPIPE_SZ)); break;
      case 3: poll_some(); break;
      case 4: select_some(); break;
      case 5 ... 10: transfer(file, 1); break;
      case 11 ... 14: transfer(file, 0); break;
      case 15 ... 19: control(slot); break;
      default: collect();
    }
  }
}
