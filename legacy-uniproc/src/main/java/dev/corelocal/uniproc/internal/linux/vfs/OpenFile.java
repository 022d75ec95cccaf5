package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.inodes.Inode;
import dev.corelocal.uniproc.internal.state.SavedObject;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalLong;

/** What one or more descriptors refer to. Each default is what Linux does for a pipe. */
public abstract class OpenFile implements SavedObject {
  public static final int O_RDONLY = 0;
  public static final int O_WRONLY = 1;
  public static final int O_RDWR = 2;
  public static final int O_ACCMODE = 3;
  public static final int O_CREAT = 0x40;
  public static final int O_EXCL = 0x80;
  public static final int O_TRUNC = 0x200;
  public static final int O_APPEND = 0x400;
  public static final int O_NONBLOCK = 0x800;
  public static final int O_ASYNC = 0x2000;
  public static final int O_DIRECT = 0x4000;
  public static final int O_DIRECTORY = 0x1_0000;
  public static final int O_NOFOLLOW = 0x2_0000;
  public static final int O_NOATIME = 0x4_0000;
  public static final int O_CLOEXEC = 0x8_0000;
  public static final int O_SYNC = 0x10_1000;
  public static final int O_PATH = 0x20_0000;
  public static final int O_TMPFILE = 0x40_0000;

  public static final int POLLIN = 1;
  public static final int POLLOUT = 4;

  private static final int CHANGEABLE = O_APPEND | O_NONBLOCK | O_DIRECT | O_NOATIME;
  private static final int KEPT =
      O_ACCMODE | CHANGEABLE | O_DIRECTORY | O_NOFOLLOW | O_SYNC | O_PATH;

  /** The operation of {@code flock} that it holds, or 0. */
  int lock;

  private int flags;
  private int references;

  protected OpenFile(int flags) {
    this.flags = flags & KEPT;
  }

  /** Fills the buffer, unless the data ends first. */
  public abstract void read(ByteBuffer buffer) throws IOException;

  /** Writes all of the buffer, or as much as a file that can be full has room for. */
  public abstract void write(ByteBuffer buffer) throws IOException;

  public abstract FileStatus status() throws IOException;

  /** Returns the file of the host's that it is open on, if any. */
  Optional<Inode> inode() {
    return Optional.empty();
  }

  /** Returns what {@code poll} reports. A file that never makes anyone wait is always ready. */
  public int readiness() {
    return POLLIN | POLLOUT;
  }

  /** Whether its {@link #readiness} can change, without which {@code epoll} refuses it. */
  public boolean isPollable() {
    return false;
  }

  /** Whether a write waits until the file has taken all of it. */
  public boolean makesWriterWait() {
    return false;
  }

  /** Serves a command of {@code fcntl} or {@code ioctl} that only this kind of file has. */
  public OptionalLong control(SystemCall call, UserMemory memory) {
    return OptionalLong.empty();
  }

  public long position() {
    throw Errno.ESPIPE.exception();
  }

  public void seek(long position) {
    throw Errno.ESPIPE.exception();
  }

  /** Called when the last reference is released. */
  protected void close() throws IOException {}

  public final int flags() {
    return flags;
  }

  final void changeFlags(int wanted) {
    flags = (flags & ~CHANGEABLE) | (wanted & CHANGEABLE);
  }

  public final boolean isReadable() {
    return (flags & O_ACCMODE) != O_WRONLY;
  }

  public final boolean isWritable() {
    return (flags & O_ACCMODE) != O_RDONLY;
  }

  /** Whether some descriptor still refers to it. */
  public final boolean isOpen() {
    return references > 0;
  }

  public final void retain() {
    references++;
  }

  public final void release() throws IOException {
    if (--references == 0) {
      close();
    }
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeInt(flags);
    out.writeInt(lock);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    flags = in.readInt() & KEPT;
    lock = in.readInt();
  }
}
