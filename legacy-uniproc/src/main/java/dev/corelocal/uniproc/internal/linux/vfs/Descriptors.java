package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A process's table of file descriptors. */
public final class Descriptors implements Stateful {
  /** How many a process may have, until it sets another limit. */
  public static final int LIMIT = 1024;

  /** The most that a limit may allow: Linux's {@code fs.nr_open}. */
  public static final int HIGHEST_LIMIT = 1 << 20;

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

  /** Returns the open files of a type, each once, by their lowest descriptors. */
  public <T extends OpenFile> List<T> filesOf(Class<T> type) {
    return files.values().stream().filter(type::isInstance).map(type::cast).distinct().toList();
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

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeInt(limit);
    out.writeAll(
        files.keySet(),
        descriptor -> {
          out.writeInt(descriptor);
          out.writeObject(files.get(descriptor));
          out.writeBoolean(closesOnExec(descriptor));
        });
  }

  @Override
  public void restore(StateReader in) throws IOException {
    limit = in.readInt(0, HIGHEST_LIMIT);
    in.readEach(
        () -> {
          int descriptor = in.readInt(files.isEmpty() ? 0 : files.lastKey() + 1, HIGHEST_LIMIT - 1);
          replace(
              descriptor, in.readObject(OpenFile.class), in.readBoolean() ? OpenFile.O_CLOEXEC : 0);
        });
  }
}
