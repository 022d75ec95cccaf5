package dev.corelocal.uniproc.internal.linux.vfs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;

/** An open file of {@code /proc} or {@code /sys}. Each read from its start makes it anew. */
final class SyntheticFile extends SeekableFile {
  static final String KIND = "kernel file";

  private final KernelFiles kernel;
  private final String path;
  private String text;

  SyntheticFile(KernelFiles kernel, String path, String text, int flags) {
    super(flags);
    this.kernel = kernel;
    this.path = path;
    this.text = text;
  }

  String path() {
    return path;
  }

  @Override
  public void read(ByteBuffer buffer) throws IOException {
    if (position() == 0 && kernel.nodeAt(path) instanceof SyntheticFiles.Text fresh) {
      text = fresh.contents();
    }
    int start = (int) Math.min(position(), text.length());
    int count = Math.min(buffer.remaining(), text.length() - start);
    buffer.put(text.substring(start, start + count).getBytes(ISO_8859_1));
    advance(count);
  }

  @Override
  public void write(ByteBuffer buffer) {
    throw Errno.EBADF.exception();
  }

  @Override
  public FileStatus status() throws IOException {
    return kernel.statusOf(path);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeString(path);
    out.writeString(text);
  }
}
