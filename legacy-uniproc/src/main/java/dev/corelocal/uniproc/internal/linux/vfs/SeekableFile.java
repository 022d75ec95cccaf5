package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;

/** An open file that has a position. */
public abstract class SeekableFile extends OpenFile {
  private long position;

  SeekableFile(int flags) {
    super(flags);
  }

  @Override
  public final long position() {
    return position;
  }

  @Override
  public final void seek(long position) {
    this.position = position;
  }

  final void advance(long distance) {
    position += distance;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    super.save(out);
    out.writeLong(position);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    super.restore(in);
    position = in.readLong(0, Long.MAX_VALUE);
  }
}
