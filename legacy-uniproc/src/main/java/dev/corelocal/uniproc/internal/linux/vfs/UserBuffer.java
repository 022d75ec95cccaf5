package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The pieces of a guest's memory that one read fills, or one write empties, as one sequence. */
final class UserBuffer {
  private static final int IOV_MAX = 1024;
  private static final int IOVEC_BYTES = 16;

  /** Linux moves no more in one call. */
  private static final long MOST_BYTES = 0x7fff_f000;

  private record Piece(long address, long bytes) {}

  private final UserMemory memory;
  private final List<Piece> pieces = new ArrayList<>();
  private long sizeBytes;

  private UserBuffer(UserMemory memory) {
    this.memory = memory;
  }

  static UserBuffer at(UserMemory memory, long address, long bytes) {
    UserBuffer buffer = new UserBuffer(memory);
    buffer.add(address, bytes);
    return buffer;
  }

  /** Reads an array of {@code iovec}. */
  static UserBuffer ofVector(UserMemory memory, long vector, long count) {
    Errno.EINVAL.throwIf(count < 0 || count > IOV_MAX);
    UserBuffer buffer = new UserBuffer(memory);
    for (int i = 0; i < count; i++) {
      long entry = vector + (long) i * IOVEC_BYTES;
      buffer.add(memory.readLong(entry), memory.readLong(entry + Long.BYTES));
    }
    return buffer;
  }

  private void add(long address, long bytes) {
    Errno.EINVAL.throwIf(bytes < 0);
    long taken = Math.min(bytes, MOST_BYTES - sizeBytes);
    pieces.add(new Piece(address, taken));
    sizeBytes += taken;
  }

  long sizeBytes() {
    return sizeBytes;
  }

  /** Returns how many of so many bytes from an offset on come before the first that would fault. */
  int accessibleBytes(long offset, int count, int permission) {
    int total = 0;
    for (Piece piece : slice(offset, count)) {
      int bytes = memory.accessibleBytes(piece.address, (int) piece.bytes, permission);
      total += bytes;
      if (bytes < piece.bytes) {
        break;
      }
    }
    Errno.EFAULT.throwIf(total == 0);
    return total;
  }

  ByteBuffer get(long offset, int count) {
    ByteBuffer bytes = ByteBuffer.allocate(count);
    for (Piece piece : slice(offset, count)) {
      bytes.put(memory.read(piece.address, (int) piece.bytes));
    }
    return bytes.flip();
  }

  /** Copies in the bytes between a buffer's position and its limit. */
  void put(long offset, ByteBuffer bytes) {
    int next = bytes.position();
    for (Piece piece : slice(offset, bytes.remaining())) {
      memory.write(piece.address, bytes.slice(next, (int) piece.bytes));
      next += (int) piece.bytes;
    }
  }

  private List<Piece> slice(long offset, int count) {
    List<Piece> slice = new ArrayList<>();
    long pieceStart = 0;
    for (Piece piece : pieces) {
      long start = Math.max(offset, pieceStart);
      long end = Math.min(offset + count, pieceStart + piece.bytes);
      if (start < end) {
        slice.add(new Piece(piece.address + start - pieceStart, end - start));
      }
      pieceStart += piece.bytes;
    }
    return slice;
  }
}
