package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.abi.WaitCondition;
import dev.corelocal.uniproc.internal.linux.abi.WouldBlockException;
import dev.corelocal.uniproc.internal.linux.vfs.FileStatus;
import dev.corelocal.uniproc.internal.linux.vfs.OpenFile;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;

/** A file whose readiness changes. It tells the epoll sets that watch it of each change. */
abstract class EventFile extends OpenFile {
  /** A wait until the file has any of some events. */
  record Readiness(EventFile file, int events) implements WaitCondition {
    static final String KIND = "readiness";

    @Override
    public void saveOrigin(StateWriter out) throws IOException {
      out.writeKind(KIND);
      out.writeObject(file);
      out.writeInt(events);
    }

    @Override
    public boolean isMet() {
      return (file.readiness() & (events | PollEvents.ALWAYS)) != 0;
    }
  }

  /** The newest is first, which is the order in which Linux tells them. */
  private final Deque<EpollInterest> watchers = new ArrayDeque<>();

  EventFile(int flags) {
    super(flags);
  }

  @Override
  public abstract int readiness();

  @Override
  public final boolean isPollable() {
    return true;
  }

  @Override
  public void write(ByteBuffer buffer) {
    throw Errno.EINVAL.exception();
  }

  @Override
  public FileStatus status() {
    return FileStatus.ANONYMOUS;
  }

  @Override
  protected void close() {
    List.copyOf(watchers).forEach(interest -> interest.epoll.remove(interest));
  }

  final Collection<EpollInterest> watchers() {
    return watchers;
  }

  final void addWatcher(EpollInterest interest) {
    watchers.addFirst(interest);
  }

  /** Says that some events have just happened, which is an edge even if the file was ready. */
  final void announce(int events) {
    watchers.forEach(interest -> interest.epoll.noteEvents(interest, events));
  }

  final boolean blocks() {
    return (flags() & O_NONBLOCK) == 0;
  }

  /** Returns what to throw from a call that needs an event which the file does not have. */
  final RuntimeException notReady(int event) {
    return notReady(new Readiness(this, event));
  }

  final RuntimeException notReady(WaitCondition condition) {
    return blocks() ? new WouldBlockException(condition) : Errno.EAGAIN.exception();
  }

  /** Puts a count where a read wants it. */
  static void putCount(ByteBuffer buffer, long count) {
    buffer.put(UserMemory.structure(Long.BYTES).putLong(0, count));
  }

  /** Writes its ties to other files. They follow all the files, since they may form long chains. */
  void saveLinks(StateWriter out) throws IOException {
    out.writeAll(watchers, out::writeObject);
  }

  void restoreLinks(StateReader in) throws IOException {
    watchers.addAll(in.readObjects(EpollInterest.class));
  }
}
