package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.WouldBlockException;
import java.nio.ByteBuffer;

/** A pipe whose ends are both in one process. */
public final class Pipe {
  private static final int CAPACITY_BYTES = 1 << 16;

  private final ByteBuffer contents = ByteBuffer.allocate(CAPACITY_BYTES);
  private int openEnds;

  OpenFile newEnd(int flags) {
    openEnds++;
    return new End(flags);
  }

  private static void transfer(ByteBuffer from, ByteBuffer to) {
    int count = Math.min(from.remaining(), to.remaining());
    to.put(from.slice(from.position(), count));
    from.position(from.position() + count);
  }

  private final class End extends OpenFile {
    End(int flags) {
      super(flags);
    }

    @Override
    public void read(ByteBuffer buffer) {
      if (contents.position() == 0 && openEnds == 2) {
        throw blocks() ? new WouldBlockException() : Errno.EAGAIN.exception();
      }
      transfer(contents.flip(), buffer);
      contents.compact();
    }

    @Override
    public void write(ByteBuffer buffer) {
      Errno.EPIPE.throwIf(openEnds < 2);
      if (blocks() && buffer.remaining() > contents.remaining()) {
        throw new WouldBlockException();
      }
      Errno.EAGAIN.throwIf(!contents.hasRemaining());
      transfer(buffer, contents);
    }

    @Override
    public FileStatus status() {
      return FileStatus.PIPE;
    }

    @Override
    protected void close() {
      openEnds--;
    }

    @Override
    public boolean makesWriterWait() {
      return blocks();
    }

    private boolean blocks() {
      return (flags() & O_NONBLOCK) == 0;
    }
  }
}
