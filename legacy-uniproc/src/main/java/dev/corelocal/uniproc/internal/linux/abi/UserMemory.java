package dev.corelocal.uniproc.internal.linux.abi;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.corelocal.uniproc.internal.memory.Mmu;
import dev.corelocal.uniproc.spi.memory.Page;
import java.nio.ByteBuffer;

/** Copies to and from the guest. What the guest could not access fails with {@code EFAULT}. */
public final class UserMemory {
  /** The most to copy at once, so that no length from a guest sizes a host allocation. */
  public static final int CHUNK_BYTES = 1 << 16;

  private static final int PATH_MAX = 4096;

  private final Mmu mmu;

  public UserMemory(Mmu mmu) {
    this.mmu = mmu;
  }

  /** Returns a zeroed structure to fill in. */
  public static ByteBuffer structure(int bytes) {
    return ByteBuffer.allocate(bytes).order(LITTLE_ENDIAN);
  }

  public long readLong(long address) {
    return load(address, Long.BYTES);
  }

  public int readInt(long address) {
    return (int) load(address, Integer.BYTES);
  }

  public byte[] read(long address, int count) {
    byte[] bytes = new byte[count];
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    while (buffer.remaining() >= Long.BYTES) {
      buffer.putLong(readLong(address + buffer.position()));
    }
    while (buffer.hasRemaining()) {
      buffer.put((byte) load(address + buffer.position(), 1));
    }
    return bytes;
  }

  /** Reads a path. Each character stands for one byte, since file names have no encoding. */
  public String readPath(long address) {
    StringBuilder path = new StringBuilder();
    while (path.length() < PATH_MAX) {
      char next = (char) (load(address + path.length(), 1) & 0xff);
      if (next == 0) {
        return path.toString();
      }
      path.append(next);
    }
    throw Errno.ENAMETOOLONG.exception();
  }

  /** Returns how many of so many bytes from an address on have a {@link Page} permission. */
  public int accessibleBytes(long address, int count, int permission) {
    long end = address;
    while (end - address < count && mmu.isAccessible(end, permission)) {
      end = Page.floor(end) + Page.BYTES;
    }
    return (int) Math.min(end - address, count);
  }

  public void writeInt(long address, int value) {
    store(address, Integer.BYTES, value);
  }

  public void writeLongs(long address, long... values) {
    for (int i = 0; i < values.length; i++) {
      store(address + (long) Long.BYTES * i, Long.BYTES, values[i]);
    }
  }

  public void write(long address, byte[] bytes) {
    write(address, ByteBuffer.wrap(bytes));
  }

  /** Writes the bytes between a buffer's position and its limit. */
  public void write(long address, ByteBuffer bytes) {
    ByteBuffer buffer = bytes.slice().order(LITTLE_ENDIAN);
    while (buffer.remaining() >= Long.BYTES) {
      store(address + buffer.position(), Long.BYTES, buffer.getLong());
      mmu.storeWordsQuickly(address + buffer.position(), buffer);
    }
    while (buffer.hasRemaining()) {
      store(address + buffer.position(), 1, buffer.get());
    }
  }

  private long load(long address, int bytes) {
    long value = mmu.load(address, bytes);
    Errno.EFAULT.throwIf(mmu.takeLoadFailure());
    return value;
  }

  private void store(long address, int bytes, long value) {
    Errno.EFAULT.throwIf(!mmu.store(address, bytes, value));
  }
}
