package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.vfs.OpenFile;

/** One file in an epoll set, and what is wanted of it. */
final class EpollInterest {
  static final int EPOLLEXCLUSIVE = 1 << 28;
  static final int EPOLLWAKEUP = 1 << 29;
  static final int EPOLLONESHOT = 1 << 30;
  static final int EPOLLET = 1 << 31;
  private static final int FLAGS = EPOLLEXCLUSIVE | EPOLLWAKEUP | EPOLLONESHOT | EPOLLET;

  /** A file may be in one set several times, under different descriptors. */
  record Key(OpenFile file, int descriptor) {}

  final Epoll epoll;
  final Key key;
  private int events;
  private long data;

  EpollInterest(Epoll epoll, Key key) {
    this.epoll = epoll;
    this.key = key;
  }

  void set(int events, long data) {
    this.events = events | PollEvents.ALWAYS;
    this.data = data;
  }

  long data() {
    return data;
  }

  boolean has(int flag) {
    return (events & flag) != 0;
  }

  /** Returns those of some events that it asks for. */
  int wanted(int among) {
    return among & events & ~FLAGS;
  }

  int readyEvents() {
    return key.file.isOpen() ? wanted(PollEvents.of(key.file)) : 0;
  }

  /** Has it ask for nothing until it is set again. */
  void disable() {
    events &= FLAGS;
  }
}
