package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A process's table of file descriptors. */
public final class Descriptors {
  /** How many a process may have, until it sets another limit. */
  public static final int LIMIT = 1024;

  private final NavigableMap<Integer, OpenFile> files = new TreeMap<>();
  private final Set<Integer> closeOnExec = new HashSet<>();
  private int limit = LIMIT;

  Descriptors() {}

  /** Sets the number that every new descriptor must be below. */
  public void setLimit(int limit) {
    this.limit = limit;
  }

  public int limit() {
    return limit;
  }

  /** Returns a descriptor's file, which must have been opened for more than its path. */
  public OpenFile get(int descriptor) {
    OpenFile file = getAny(descriptor);
    Errno.EBADF.throwIf((file.flags() & OpenFile.O_PATH) != 0);
    return file;
  }

  /** Returns a descriptor's file, or fails with the error if it is of another type. */
  public <T extends OpenFile> T get(int descriptor, Class<T> type, Errno otherwise) {
    otherwise.throwIf(!type.isInstance(get(descriptor)));
    return type.cast(get(descriptor));
  }

  OpenFile getAny(int descriptor) {
    return find(descriptor).orElseThrow(Errno.EBADF::exception);
  }

  public Optional<OpenFile> find(int descriptor) {
    return Optional.ofNullable(files.get(descriptor));
  }

  /** Returns the descriptors that are open, from the lowest. */
  List<Integer> numbers() {
    return List.copyOf(files.keySet());
  }

  public void requireRoomFor(int count) {
    Errno.EMFILE.throwIf(files.headMap(limit).size() + count > limit);
  }

  /** Gives a file the lowest free descriptor. Of the flags, only {@code O_CLOEXEC} counts. */
  public int add(OpenFile file, int flags) {
    return addFrom(0, file, flags);
  }

  int addFrom(int lowest, OpenFile file, int flags) {
    int descriptor = lowest;
    while (files.containsKey(descriptor)) {
      descriptor++;
    }
    Errno.EMFILE.throwIf(descriptor >= limit);
    files.put(descriptor, file);
    setClosesOnExec(descriptor, (flags & OpenFile.O_CLOEXEC) != 0);
    file.retain();
    return descriptor;
  }

  /** Gives a file a certain descriptor, in place of any other. */
  void replace(int descriptor, OpenFile file, int flags) throws IOException {
    OpenFile former = files.put(descriptor, file);
    setClosesOnExec(descriptor, (flags & OpenFile.O_CLOEXEC) != 0);
    file.retain();
    if (former != null) {
      former.release();
    }
  }

  public long close(int descriptor) throws IOException {
    OpenFile file = getAny(descriptor);
    files.remove(descriptor);
    file.release();
    return 0;
  }

  void closeAll() throws IOException {
    while (!files.isEmpty()) {
      close(files.firstKey());
    }
  }

  boolean closesOnExec(int descriptor) {
    return closeOnExec.contains(descriptor);
  }

  void setClosesOnExec(int descriptor, boolean closes) {
    if (closes) {
      closeOnExec.add(descriptor);
    } else {
      closeOnExec.remove(descriptor);
    }
  }
}
