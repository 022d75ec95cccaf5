package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** A process's table of file descriptors. */
public final class Descriptors {
  public static final int LIMIT = 1024;

  private static final int F_DUPFD = 0;
  private static final int F_GETFD = 1;
  private static final int F_SETFD = 2;
  private static final int F_GETFL = 3;
  private static final int F_SETFL = 4;
  private static final int F_GETLK = 5;
  private static final int F_SETLK = 6;
  private static final int F_SETLKW = 7;
  private static final int F_DUPFD_CLOEXEC = 1030;
  private static final byte F_UNLCK = 2;

  private final Map<Integer, OpenFile> files = new HashMap<>();
  private final BitSet closeOnExec = new BitSet();
  private final UserMemory memory;

  public Descriptors(GuestStreams streams, UserMemory memory) {
    this.memory = memory;
    add(StreamFile.reading(streams.in()), 0);
    add(StreamFile.writing(streams.out()), 0);
    add(StreamFile.writing(streams.err()), 0);
  }

  public OpenFile get(int descriptor) {
    OpenFile file = files.get(descriptor);
    if (file == null) {
      throw Errno.EBADF.exception();
    }
    return file;
  }

  /** Returns a descriptor's file, or fails with the error if it is of another type. */
  public <T extends OpenFile> T get(int descriptor, Class<T> type, Errno otherwise) {
    otherwise.throwIf(!type.isInstance(get(descriptor)));
    return type.cast(get(descriptor));
  }

  public void requireRoomFor(int count) {
    Errno.EMFILE.throwIf(files.size() + count > LIMIT);
  }

  /** Gives a file the lowest free descriptor. Of the flags, only {@code O_CLOEXEC} counts. */
  public int add(OpenFile file, int flags) {
    return addFrom(0, file, flags);
  }

  public long close(int descriptor) throws IOException {
    OpenFile file = get(descriptor);
    files.remove(descriptor);
    file.release();
    return 0;
  }

  public void closeAll() throws IOException {
    while (!files.isEmpty()) {
      close(files.keySet().iterator().next());
    }
  }

  public long dup3(int descriptor, int target, int flags) throws IOException {
    OpenFile file = get(descriptor);
    Errno.EINVAL.throwIf(descriptor == target);
    Errno.EBADF.throwIf(target < 0 || target >= LIMIT);
    if (files.containsKey(target)) {
      close(target);
    }
    return addFrom(target, file, flags);
  }

  public long pipe2(long address, int flags) {
    requireRoomFor(2);
    Pipe pipe = new Pipe();
    int shared = flags & ~OpenFile.O_ACCMODE;
    memory.writeInt(address, add(pipe.newEnd(shared | OpenFile.O_RDONLY), flags));
    memory.writeInt(address + 4, add(pipe.newEnd(shared | OpenFile.O_WRONLY), flags));
    return 0;
  }

  /** Every lock is granted, since the guest sees no other process. */
  public long fcntl(int descriptor, int command, long argument) {
    OpenFile file = get(descriptor);
    switch (command) {
      case F_DUPFD, F_DUPFD_CLOEXEC -> {
        Errno.EINVAL.throwIf(argument < 0 || argument >= LIMIT);
        return addFrom((int) argument, file, command == F_DUPFD ? 0 : OpenFile.O_CLOEXEC);
      }
      case F_GETFD -> {
        return closeOnExec.get(descriptor) ? 1 : 0;
      }
      case F_GETFL -> {
        return file.flags();
      }
      case F_SETFD -> closeOnExec.set(descriptor, (argument & 1) != 0);
      case F_SETFL -> file.changeFlags((int) argument);
      case F_GETLK -> memory.write(argument, new byte[] {F_UNLCK, 0});
      case F_SETLK, F_SETLKW -> {}
      default -> throw Errno.EINVAL.exception();
    }
    return 0;
  }

  /** Serves the calls that need a valid descriptor and have no effect that a guest could see. */
  public long check(int descriptor) {
    Errno.EBADF.throwIf(!files.containsKey(descriptor));
    return 0;
  }

  private int addFrom(int lowest, OpenFile file, int flags) {
    int descriptor = lowest;
    while (files.containsKey(descriptor)) {
      descriptor++;
    }
    Errno.EMFILE.throwIf(descriptor >= LIMIT);
    files.put(descriptor, file);
    closeOnExec.set(descriptor, (flags & OpenFile.O_CLOEXEC) != 0);
    file.retain();
    return descriptor;
  }
}
