package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.abi.WouldBlockException;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The system calls that read, write and describe open files. */
final class FileCalls implements CallGroup {
  private static final int SEEK_SET = 0;
  private static final int SEEK_CUR = 1;
  private static final int SEEK_END = 2;
  private static final int IOV_MAX = 1024;
  private static final int IOVEC_BYTES = 16;

  /** A read or a write, which returns how many bytes it moved. */
  interface Transfer {
    long apply(int descriptor, long address, long count) throws IOException;
  }

  /** Moves up to so many bytes, from a distance into the whole, and returns how many. */
  private interface Step {
    int apply(long done, int bytes) throws IOException;
  }

  private final Descriptors descriptors;
  private final UserMemory memory;

  FileCalls(Descriptors descriptors, UserMemory memory) {
    this.descriptors = descriptors;
    this.memory = memory;
  }

  @Override
  public long serve(SystemCall call) throws IOException {
    int descriptor = call.integer(0);
    return switch (call.name()) {
      case "read" -> read(descriptor, call.word(1), call.word(2));
      case "write" -> writeAll(call, descriptor, call.word(1), call.word(2));
      case "readv" -> transfer(call, vectored(this::read));
      case "writev" -> transfer(call, vectored(this::write));
      case "pread64" -> transfer(call, at(call.word(3), this::read));
      case "pwrite64" -> transfer(call, at(call.word(3), this::write));
      case "preadv" -> transfer(call, at(call.word(3), vectored(this::read)));
      case "pwritev" -> transfer(call, at(call.word(3), vectored(this::write)));
      case "sendfile" -> sendfile(descriptor, call.integer(1), call.word(2), call.word(3));
      case "lseek" -> lseek(descriptor, call.word(1), call.integer(2));
      case "fstat" -> fstat(descriptor, call.word(1));
      case "ftruncate" -> ftruncate(descriptor, call.word(1));
      case "getdents64" -> getdents64(descriptor, call.word(1), call.integer(2));
      case "close" -> descriptors.close(descriptor);
      case "dup" -> descriptors.add(descriptors.get(descriptor), 0);
      case "dup3" -> descriptors.dup3(descriptor, call.integer(1), call.integer(2));
      case "pipe2" -> descriptors.pipe2(call.word(0), call.integer(1));
      case "fcntl" -> descriptors.fcntl(descriptor, call.integer(1), call.word(2));
      case "ioctl" -> descriptors.check(descriptor) + Errno.ENOTTY.result();
      case "fsync", "fdatasync", "fadvise64", "flock", "fchmod", "fchown" ->
          descriptors.check(descriptor);
      case "sync" -> 0;
      default -> call.decline();
    };
  }

  private static long transfer(SystemCall call, Transfer transfer) throws IOException {
    return transfer.apply(call.integer(0), call.word(1), call.word(2));
  }

  long read(int descriptor, long address, long count) throws IOException {
    OpenFile file = readable(descriptor);
    return inChunks(
        count,
        (done, bytes) -> {
          ByteBuffer buffer = ByteBuffer.allocate(bytes);
          file.read(buffer);
          memory.write(address + done, buffer.flip());
          return buffer.limit();
        });
  }

  long write(int descriptor, long address, long count) throws IOException {
    OpenFile file = writable(descriptor);
    return inChunks(
        count,
        (done, bytes) -> {
          ByteBuffer buffer = ByteBuffer.wrap(memory.read(address + done, bytes));
          file.write(buffer);
          return buffer.position();
        });
  }

  /** A write that fills a pipe waits, and goes on from where it was when the call is made again. */
  long writeAll(SystemCall call, int descriptor, long address, long count) throws IOException {
    if (count <= call.movedBytes()) {
      // This is a signal handler's, between two parts of a longer write.
      return write(descriptor, address, count);
    }
    long done = call.movedBytes();
    call.setMovedBytes(0);
    try {
      do {
        done += write(descriptor, address + done, count - done);
      } while (done < count && descriptors.get(descriptor).makesWriterWait());
    } catch (WouldBlockException e) {
      call.setMovedBytes(done);
      throw e;
    } catch (ErrnoException e) {
      return partial(done, e);
    }
    return done;
  }

  /** Turns a transfer into one whose address and count are those of an array of {@code iovec}. */
  Transfer vectored(Transfer transfer) {
    return (descriptor, vector, count) -> {
      Errno.EINVAL.throwIf(count < 0 || count > IOV_MAX);
      long total = descriptors.check(descriptor);
      for (long at = vector; at < vector + count * IOVEC_BYTES; at += IOVEC_BYTES) {
        long wanted = memory.readLong(at + Long.BYTES);
        long moved;
        try {
          moved = transfer.apply(descriptor, memory.readLong(at), wanted);
        } catch (ErrnoException | WouldBlockException e) {
          return partial(total, e);
        }
        total += moved;
        if (moved < wanted) {
          break;
        }
      }
      return total;
    };
  }

  /** Turns a transfer into one at an offset, which leaves the file's position alone. */
  Transfer at(long offset, Transfer transfer) {
    return (descriptor, address, count) -> {
      OpenFile file = descriptors.get(descriptor);
      long position = file.position();
      lseek(descriptor, offset, SEEK_SET);
      try {
        return transfer.apply(descriptor, address, count);
      } finally {
        file.seek(position);
      }
    };
  }

  /** Copies from the position, or from the offset at an address, which is then advanced. */
  long sendfile(int target, int source, long offsetAddress, long count) throws IOException {
    OpenFile out = writable(target);
    Errno.EBADF.throwIf(!descriptors.get(source).isReadable());
    RegularFile in = descriptors.get(source, RegularFile.class, Errno.EINVAL);
    long start = offsetAddress == 0 ? in.position() : memory.readLong(offsetAddress);
    Errno.EINVAL.throwIf(start < 0);
    long copied =
        inChunks(
            count,
            (done, bytes) -> {
              ByteBuffer buffer = ByteBuffer.allocate(bytes);
              in.readAt(start + done, buffer);
              out.write(buffer.flip());
              return buffer.position();
            });
    if (offsetAddress == 0) {
      in.seek(start + copied);
    } else {
      memory.writeLongs(offsetAddress, start + copied);
    }
    return copied;
  }

  long lseek(int descriptor, long offset, int whence) throws IOException {
    OpenFile file = descriptors.get(descriptor);
    long origin =
        switch (whence) {
          case SEEK_SET -> 0;
          case SEEK_CUR -> file.position();
          case SEEK_END -> file.status().sizeBytes();
          default -> throw Errno.EINVAL.exception();
        };
    Errno.EINVAL.throwIf(origin + offset < 0);
    file.seek(origin + offset);
    return file.position();
  }

  long fstat(int descriptor, long address) throws IOException {
    memory.write(address, descriptors.get(descriptor).status().toStat());
    return 0;
  }

  long ftruncate(int descriptor, long bytes) throws IOException {
    descriptors.get(descriptor, RegularFile.class, Errno.EINVAL).resize(bytes);
    return 0;
  }

  long getdents64(int descriptor, long address, int count) throws IOException {
    ByteBuffer buffer =
        UserMemory.structure((int) Math.min(Integer.toUnsignedLong(count), UserMemory.CHUNK_BYTES));
    descriptors.get(descriptor, Directory.class, Errno.ENOTDIR).list(buffer);
    memory.write(address, buffer.flip());
    return buffer.limit();
  }

  private OpenFile readable(int descriptor) {
    Errno.EBADF.throwIf(!descriptors.get(descriptor).isReadable());
    return descriptors.get(descriptor);
  }

  private OpenFile writable(int descriptor) {
    Errno.EBADF.throwIf(!descriptors.get(descriptor).isWritable());
    return descriptors.get(descriptor);
  }

  private static long inChunks(long count, Step step) throws IOException {
    Errno.EINVAL.throwIf(count < 0);
    long done = 0;
    while (done < count) {
      int wanted = (int) Math.min(count - done, UserMemory.CHUNK_BYTES);
      int moved;
      try {
        moved = step.apply(done, wanted);
      } catch (ErrnoException | WouldBlockException e) {
        return partial(done, e);
      }
      done += moved;
      if (moved < wanted) {
        break;
      }
    }
    return done;
  }

  /** A transfer that fails after moving some bytes reports those, and not the failure. */
  private static long partial(long done, RuntimeException failure) {
    if (done == 0) {
      throw failure;
    }
    return done;
  }
}
