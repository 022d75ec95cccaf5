package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.vfs.OpenFile;

/** The bits with which {@code poll} and {@code epoll} describe a file. */
final class PollEvents {
  static final int IN = OpenFile.POLLIN;
  static final int PRI = 2;
  static final int OUT = OpenFile.POLLOUT;
  static final int ERR = 8;
  static final int HUP = 0x10;
  static final int NVAL = 0x20;
  static final int READABLE = IN | 0x40;
  static final int WRITABLE = OUT | 0x100;

  /** Those that are reported whether or not they were asked for. */
  static final int ALWAYS = ERR | HUP;

  static final int ALL = -1;

  private PollEvents() {}

  /** Returns a file's events. One that never makes the guest wait also has the "normal" bits. */
  static int of(OpenFile file) {
    int events = file.readiness();
    if (file instanceof EventFile) {
      return events;
    }
    return events | ((events & IN) != 0 ? READABLE : 0) | ((events & OUT) != 0 ? WRITABLE : 0);
  }
}
