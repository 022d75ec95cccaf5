package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.spi.files.FileView;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;

/** An open file of the host's. */
public final class RegularFile extends SeekableFile {
  private final FileChannel channel;
  private final FileStatus statusWhenOpened;

  RegularFile(Path name, int flags, FileView files, Inodes inodes) throws IOException {
    super(flags);
    boolean empties = (flags & O_TRUNC) != 0;
    boolean creates = (flags & O_CREAT) != 0 && !Files.exists(files.forReading(name));
    Path path =
        isWritable() || empties || creates
            ? files.forWriting(name, !empties)
            : files.forReading(name);
    Set<OpenOption> options = new HashSet<>();
    if (isReadable()) {
      options.add(StandardOpenOption.READ);
    }
    if (isWritable() || empties) {
      options.add(StandardOpenOption.WRITE);
    }
    if (empties) {
      options.add(StandardOpenOption.TRUNCATE_EXISTING);
    }
    if (creates) {
      Files.write(path, new byte[0]);
    }
    statusWhenOpened = inodes.statusOf(name);
    channel = FileChannel.open(path, options);
  }

  @Override
  public void read(ByteBuffer buffer) throws IOException {
    advance(readAt(position(), buffer));
  }

  @Override
  public void write(ByteBuffer buffer) throws IOException {
    if ((flags() & O_APPEND) != 0) {
      seek(channel.size());
    }
    advance(writeAt(position(), buffer));
  }

  @Override
  public FileStatus status() throws IOException {
    return new FileStatus(statusWhenOpened.mode(), statusWhenOpened.inode(), channel.size());
  }

  @Override
  protected void close() throws IOException {
    channel.close();
  }

  public int readAt(long offset, ByteBuffer buffer) throws IOException {
    int total = 0;
    for (int count = 0; count >= 0; ) {
      total += count;
      count = buffer.hasRemaining() ? channel.read(buffer, offset + total) : -1;
    }
    return total;
  }

  public int writeAt(long offset, ByteBuffer buffer) throws IOException {
    int total = 0;
    while (buffer.hasRemaining()) {
      total += channel.write(buffer, offset + total);
    }
    return total;
  }

  public void resize(long bytes) throws IOException {
    Errno.EINVAL.throwIf(bytes < 0 || !isWritable());
    if (bytes > channel.size()) {
      writeAt(bytes - 1, ByteBuffer.allocate(1));
    } else {
      channel.truncate(bytes);
    }
  }
}
