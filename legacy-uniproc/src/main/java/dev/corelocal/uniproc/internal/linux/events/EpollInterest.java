package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.vfs.OpenFile;
import dev.corelocal.uniproc.internal.state.SavedObject;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;

/** One file in an epoll set, and what is wanted of it. */
final class EpollInterest implements SavedObject {
  static final String KIND = "epoll interest";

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

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeObject(epoll);
    out.writeObject(key.file);
    out.writeInt(key.descriptor);
  }

  static EpollInterest recreate(StateReader in) throws IOException {
    return new EpollInterest(
        in.readObject(Epoll.class), new Key(in.readObject(OpenFile.class), in.readInt()));
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeInt(events);
    out.writeLong(data);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    events = in.readInt();
    data = in.readLong();
  }
}
