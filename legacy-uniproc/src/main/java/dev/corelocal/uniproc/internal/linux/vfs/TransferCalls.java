package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.abi.WouldBlockException;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The system calls that read and write open files. */
final class TransferCalls implements CallGroup {
  /** The offset that stands for a file's own position, which the transfer then advances. */
  private static final long AT_POSITION = -1;

  /** The flags of {@code preadv2} that concern only speed and durability. */
  private static final int RWF_HINTS = 0x7;

  /** Moves up to so many bytes, from a distance into the whole, and returns how many. */
  private interface Step {
    int apply(long done, int bytes) throws IOException;
  }

  /** A read or a write at a file's position, which returns how many bytes it moved. */
  private interface Transfer {
    long run() throws IOException;
  }

  private final Descriptors descriptors;
  private final UserMemory memory;

  TransferCalls(Descriptors descriptors, UserMemory memory) {
    this.descriptors = descriptors;
    this.memory = memory;
  }

  @Override
  public long serve(SystemCall call) throws IOException {
    return switch (call.name()) {
      case "read", "readv" -> read(call, AT_POSITION);
      case "write", "writev" -> write(call, AT_POSITION);
      case "pread64", "preadv" -> read(call, offset(call.word(3)));
      case "pwrite64", "pwritev" -> write(call, offset(call.word(3)));
      case "preadv2" -> read(call, offsetWithFlags(call.word(3), call.integer(5)));
      case "pwritev2" -> write(call, offsetWithFlags(call.word(3), call.integer(5)));
      case "sendfile" -> sendfile(call.integer(0), call.integer(1), call.word(2), call.word(3));
      case "copy_file_range" -> copyFileRange(call);
      default -> call.decline();
    };
  }

  private long read(SystemCall call, long offset) throws IOException {
    OpenFile file = readable(call.integer(0));
    UserBuffer target = bufferOf(call);
    Errno.EISDIR.throwIf(file instanceof Directory);
    Step step =
        (done, bytes) -> {
          ByteBuffer buffer = ByteBuffer.allocate(target.accessibleBytes(done, bytes, Page.WRITE));
          file.read(buffer);
          target.put(done, buffer.flip());
          return buffer.limit();
        };
    return at(file, offset, () -> inChunks(0, target.sizeBytes(), step));
  }

  private long write(SystemCall call, long offset) throws IOException {
    OpenFile file = writable(call.integer(0));
    UserBuffer source = bufferOf(call);
    Step step =
        (done, bytes) -> {
          ByteBuffer buffer = source.get(done, source.accessibleBytes(done, bytes, Page.READ));
          file.write(buffer);
          return buffer.position();
        };
    return file.makesWriterWait() && offset == AT_POSITION
        ? writeAll(call, source.sizeBytes(), step)
        : at(file, offset, () -> inChunks(0, source.sizeBytes(), step));
  }

  /** A write that fills a pipe waits, and goes on from where it was when the call is made again. */
  private static long writeAll(SystemCall call, long count, Step step) throws IOException {
    long done = call.movedBytes();
    call.setMovedBytes(0);
    try {
      while (done < count) {
        done += inChunks(done, count, step);
      }
    } catch (WouldBlockException e) {
      call.setMovedBytes(done);
      throw e;
    } catch (ErrnoException e) {
      return partial(done, e);
    }
    return done;
  }

  private long sendfile(int target, int source, long offsetAddress, long count) throws IOException {
    OpenFile in = readable(source);
    OpenFile out = writable(target);
    Errno.EINVAL.throwIf(!(in instanceof RegularFile) || (out.flags() & OpenFile.O_APPEND) != 0);
    Errno.EINVAL.throwIf(count < 0);
    return copy((RegularFile) in, offsetAddress, out, count);
  }

  private long copyFileRange(SystemCall call) throws IOException {
    OpenFile in = descriptors.get(call.integer(0));
    OpenFile out = descriptors.get(call.integer(2));
    Errno.EINVAL.throwIf(call.integer(5) != 0);
    Errno.EISDIR.throwIf(in instanceof Directory || out instanceof Directory);
    if (!(in instanceof RegularFile source && out instanceof RegularFile)) {
      throw Errno.EINVAL.exception();
    }
    Errno.EBADF.throwIf(
        !in.isReadable() || !out.isWritable() || (out.flags() & OpenFile.O_APPEND) != 0);
    long inStart = startOf(in, call.word(1));
    long outStart = startOf(out, call.word(3));
    long left = Math.max(source.contents().sizeBytes() - inStart, 0);
    long count = call.word(4) < 0 ? left : Math.min(call.word(4), left);
    Errno.EINVAL.throwIf(in.inode().equals(out.inode()) && Math.abs(inStart - outStart) < count);
    if (call.word(3) == 0) {
      return copy(source, call.word(1), out, count);
    }
    long copied = at(out, outStart, () -> copy(source, call.word(1), out, count));
    memory.writeLongs(call.word(3), outStart + copied);
    return copied;
  }

  /** Copies from the position, or from the offset at an address, which is then advanced. */
  private long copy(RegularFile in, long offsetAddress, OpenFile out, long count)
      throws IOException {
    long start = startOf(in, offsetAddress);
    Step step =
        (done, bytes) -> {
          ByteBuffer buffer = ByteBuffer.allocate(bytes);
          if (in.contents().read(start + done, buffer) > 0) {
            out.write(buffer.flip());
          }
          return buffer.position();
        };
    long copied = inChunks(0, count, step);
    if (offsetAddress == 0) {
      in.seek(start + copied);
    } else {
      memory.writeLongs(offsetAddress, start + copied);
    }
    return copied;
  }

  private long startOf(OpenFile file, long offsetAddress) {
    return offsetAddress == 0 ? file.position() : offset(memory.readLong(offsetAddress));
  }

  private UserBuffer bufferOf(SystemCall call) {
    return call.name().contains("v")
        ? UserBuffer.ofVector(memory, call.word(1), call.word(2))
        : UserBuffer.at(memory, call.word(1), call.word(2));
  }

  private static long offset(long offset) {
    Errno.EINVAL.throwIf(offset < 0);
    return offset;
  }

  private static long offsetWithFlags(long offset, int flags) {
    if ((flags & ~RWF_HINTS) != 0) {
      throw Errno.EOPNOTSUPP.unmodelled("a flag other than RWF_HIPRI, RWF_DSYNC and RWF_SYNC");
    }
    return offset == AT_POSITION ? offset : offset(offset);
  }

  /** Makes a transfer at an offset, which leaves the file's position alone. */
  private static long at(OpenFile file, long offset, Transfer transfer) throws IOException {
    if (offset == AT_POSITION) {
      return transfer.run();
    }
    long position = file.position();
    file.seek(offset);
    try {
      return transfer.run();
    } finally {
      file.seek(position);
    }
  }

  private OpenFile readable(int descriptor) {
    Errno.EBADF.throwIf(!descriptors.get(descriptor).isReadable());
    return descriptors.get(descriptor);
  }

  private OpenFile writable(int descriptor) {
    Errno.EBADF.throwIf(!descriptors.get(descriptor).isWritable());
    return descriptors.get(descriptor);
  }

  /** Moves the bytes of a range until a step falls short, and returns how many it moved. */
  private static long inChunks(long start, long end, Step step) throws IOException {
    long done = start;
    while (done < end) {
      int wanted = (int) Math.min(end - done, UserMemory.CHUNK_BYTES);
      int moved;
      try {
        moved = step.apply(done, wanted);
      } catch (ErrnoException | WouldBlockException e) {
        return partial(done - start, e);
      }
      done += moved;
      if (moved < wanted) {
        break;
      }
    }
    return done - start;
  }

  /** A transfer that fails after moving some bytes reports those, and not the failure. */
  private static long partial(long done, RuntimeException failure) {
    if (done == 0) {
      throw failure;
    }
    return done;
  }
}
