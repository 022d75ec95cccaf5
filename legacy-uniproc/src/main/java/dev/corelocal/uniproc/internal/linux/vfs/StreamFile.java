package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** A standard stream. It looks like a pipe, whatever it is on the host. */
final class StreamFile extends OpenFile {
  static final String KIND = "standard stream";

  static final int COUNT = 3;

  private static final int INPUT = 0;
  private static final int OUTPUT = 1;

  private final int number;
  private final OutputStream target;
  private InputStream source;
  private long readBytes;
  private boolean hasSeenEnd;

  /** Opens the stream that a process starts with under a descriptor: 0, 1 or 2. */
  StreamFile(GuestStreams streams, int number) {
    super(number == INPUT ? O_RDONLY : O_WRONLY);
    this.number = number;
    source = number == INPUT ? streams.in() : InputStream.nullInputStream();
    target =
        switch (number) {
          case INPUT -> OutputStream.nullOutputStream();
          case OUTPUT -> streams.out();
          default -> streams.err();
        };
  }

  @Override
  public void read(ByteBuffer buffer) throws IOException {
    byte[] bytes = new byte[buffer.remaining()];
    int count = source.readNBytes(bytes, 0, bytes.length);
    buffer.put(bytes, 0, count);
    readBytes += count;
    hasSeenEnd |= count < bytes.length;
  }

  @Override
  public void write(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    try {
      target.write(bytes);
      target.flush();
    } catch (IOException e) {
      throw Errno.EPIPE.exception();
    }
  }

  /** The simulator waits for the host in the guest's place, so a stream is always ready. */
  @Override
  public int readiness() {
    return isReadable() ? POLLIN : POLLOUT;
  }

  @Override
  public boolean isPollable() {
    return true;
  }

  @Override
  public FileStatus status() {
    return FileStatus.PIPE;
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeInt(number);
  }

  @Override
  public void save(StateWriter out) throws IOException {
    super.save(out);
    out.writeLong(readBytes);
    out.writeBoolean(hasSeenEnd);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    super.restore(in);
    readBytes = in.readCount();
    hasSeenEnd = in.readBoolean();
    if (hasSeenEnd) {
      source = InputStream.nullInputStream();
    } else {
      dropWhatWasRead();
    }
  }

  /** It reads, since {@code skip} fails on a pipe and runs past the end of a file. */
  private void dropWhatWasRead() throws IOException {
    for (long left = readBytes; left > 0; left -= UserMemory.CHUNK_BYTES) {
      int wanted = (int) Math.min(left, UserMemory.CHUNK_BYTES);
      if (source.readNBytes(wanted).length < wanted) {
        throw new BadInputException(
            "the saved process has read %s bytes of its standard input, which is now shorter; give it the same input again"
                .formatted(readBytes));
      }
    }
  }
}
