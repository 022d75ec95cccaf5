package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** A standard stream. It looks like a pipe, whatever it is on the host. */
final class StreamFile extends OpenFile {
  private final InputStream in;
  private final OutputStream out;

  private StreamFile(int flags, InputStream in, OutputStream out) {
    super(flags);
    this.in = in;
    this.out = out;
  }

  static StreamFile reading(InputStream in) {
    return new StreamFile(O_RDONLY, in, OutputStream.nullOutputStream());
  }

  static StreamFile writing(OutputStream out) {
    return new StreamFile(O_WRONLY, InputStream.nullInputStream(), out);
  }

  @Override
  public void read(ByteBuffer buffer) throws IOException {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.put(bytes, 0, in.readNBytes(bytes, 0, bytes.length));
  }

  @Override
  public void write(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    try {
      out.write(bytes);
      out.flush();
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
}
