package dev.corelocal.uniproc.internal.linux.inodes;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.memory.PageCache;
import dev.corelocal.uniproc.internal.memory.PageSource;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** The one copy of a regular file's bytes, which all its descriptors and mappings share. */
public final class FileContents implements PageSource {
  static final String KIND = "file contents";

  /** The most that a guest can make a file hold. Common file systems of hosts all allow it. */
  public static final long MOST_BYTES = 1L << 40;

  private final Inode inode;
  private FileChannel channel;
  private boolean isWritable;
  private int references;

  /** It exists while the file is mapped. */
  private @Nullable PageCache cache;

  FileContents(Inode inode, FileChannel channel, boolean isWritable) {
    this.inode = inode;
    this.channel = channel;
    this.isWritable = isWritable;
  }

  /** Returns the file whose bytes these are. */
  public Inode owner() {
    return inode;
  }

  boolean isWritable() {
    return isWritable;
  }

  /** Goes over to a writable file with the same bytes, which may be a private copy. */
  void makeWritable(FileChannel writable) throws IOException {
    channel.close();
    channel = writable;
    isWritable = true;
  }

  public long sizeBytes() throws IOException {
    return channel.size();
  }

  /** Fills a buffer from an offset, unless the file ends first, and returns the number of bytes. */
  public int read(long offset, ByteBuffer buffer) throws IOException {
    int start = buffer.position();
    readStored(offset, buffer);
    int count = buffer.position() - start;
    if (cache != null) {
      cache.overlay(offset, buffer.slice(start, count));
    }
    return count;
  }

  /** Writes all of a buffer at an offset, and returns the number of bytes. */
  public int write(long offset, ByteBuffer buffer) throws IOException {
    ByteBuffer written = buffer.slice();
    Errno.EFBIG.throwIf(offset > MOST_BYTES - written.remaining());
    writeStored(offset, buffer);
    if (cache != null) {
      cache.update(offset, written);
    }
    inode.noteModified();
    return written.remaining();
  }

  public void resize(long bytes) throws IOException {
    Errno.EFBIG.throwIf(bytes > MOST_BYTES);
    if (bytes > channel.size()) {
      writeStored(bytes - 1, ByteBuffer.allocate(1));
    } else {
      channel.truncate(bytes);
    }
    if (cache != null) {
      cache.resize(bytes);
    }
    inode.noteModified();
  }

  @Override
  public void zero(long start, long end) throws IOException {
    long last = Math.min(end, sizeBytes());
    for (long offset = start; offset < last; offset += UserMemory.CHUNK_BYTES) {
      write(offset, ByteBuffer.allocate((int) Math.min(last - offset, UserMemory.CHUNK_BYTES)));
    }
  }

  @Override
  public PageCache cacheIn(AddressSpace space) throws IOException {
    if (cache == null) {
      cache = new PageCache(space, this, sizeBytes());
      retain();
    }
    return cache;
  }

  /** Keeps it open until a further {@link #release}. */
  public void retain() {
    references++;
  }

  public void release() throws IOException {
    if (--references == 0) {
      inode.contents = null;
      channel.close();
    }
  }

  @Override
  public String name() {
    return inode.guestPath + (inode.linkCount() == 0 ? " (deleted)" : "");
  }

  @Override
  public long inode() {
    return inode.number();
  }

  @Override
  public void readStored(long offset, ByteBuffer buffer) throws IOException {
    long next = offset;
    for (int count = 0; count >= 0 && buffer.hasRemaining(); next += count) {
      count = channel.read(buffer, next);
    }
  }

  @Override
  public void writeStored(long offset, ByteBuffer buffer) throws IOException {
    for (long next = offset; buffer.hasRemaining(); ) {
      next += channel.write(buffer, next);
    }
  }

  @Override
  public void unmapped() throws IOException {
    cache = null;
    release();
  }

  /** A file that has a name is opened again, so only the bytes of one that has none are written. */
  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeObject(inode);
    out.writeBoolean(isWritable);
    if (out.writeBoolean(inode.linkCount() > 0)) {
      out.writeLong(sizeBytes());
    } else {
      SparseBytes.save(out, channel);
    }
  }
}
