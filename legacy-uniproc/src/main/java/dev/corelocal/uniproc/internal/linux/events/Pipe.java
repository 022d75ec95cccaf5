package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.vfs.FileStatus;
import dev.corelocal.uniproc.internal.linux.vfs.OpenFile;
import dev.corelocal.uniproc.internal.state.SavedObject;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.OptionalLong;

/** A pipe whose ends are both in one process. */
final class Pipe implements SavedObject {
  static final String KIND = "pipe";

  private static final int F_SETPIPE_SZ = 1031;
  private static final int F_GETPIPE_SZ = 1032;
  private static final int FIONREAD = 0x541b;

  final EventFile readEnd;
  final EventFile writeEnd;

  private final PipeBuffer contents = new PipeBuffer();

  Pipe(int flags) {
    readEnd = new End(flags | OpenFile.O_RDONLY);
    writeEnd = new End(flags | OpenFile.O_WRONLY);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
  }

  /** An end that nothing refers to is closed, and so has no state that matters. */
  @Override
  public void save(StateWriter out) throws IOException {
    contents.save(out);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    contents.restore(in);
  }

  static EventFile recreateEnd(StateReader in) throws IOException {
    Pipe pipe = in.readObject(Pipe.class);
    return in.readBoolean() ? pipe.readEnd : pipe.writeEnd;
  }

  final class End extends EventFile {
    static final String KIND = "end of pipe";

    private End(int flags) {
      super(flags);
    }

    @Override
    public void saveOrigin(StateWriter out) throws IOException {
      out.writeKind(KIND);
      out.writeObject(Pipe.this);
      out.writeBoolean(this == readEnd);
    }

    @Override
    public void read(ByteBuffer buffer) {
      if (contents.isEmpty() && writeEnd.isOpen()) {
        throw notReady(PollEvents.IN);
      }
      boolean wasFull = contents.isFull();
      contents.take(buffer);
      if (wasFull && !contents.isFull()) {
        otherEnd().announce(PollEvents.WRITABLE);
      }
    }

    /** Writes as much as fits. A caller that blocks then comes back with the rest. */
    @Override
    public void write(ByteBuffer buffer) {
      Errno.EPIPE.throwIf(!readEnd.isOpen());
      if ((flags() & O_DIRECT) != 0) {
        throw Errno.EINVAL.unmodelled("O_DIRECT on a pipe");
      }
      int wanted = buffer.remaining();
      contents.put(buffer);
      boolean isRefused = wanted > 0 && buffer.remaining() == wanted;
      // To Linux even a write that fails for want of room is an edge.
      if (!isRefused || !blocks()) {
        otherEnd().announce(PollEvents.READABLE);
      }
      if (isRefused) {
        throw notReady(PollEvents.OUT);
      }
    }

    @Override
    public boolean makesWriterWait() {
      return blocks();
    }

    @Override
    public int readiness() {
      if (isReadable()) {
        return (contents.isEmpty() ? 0 : PollEvents.READABLE)
            | (writeEnd.isOpen() ? 0 : PollEvents.HUP);
      }
      return (contents.isFull() ? 0 : PollEvents.WRITABLE)
          | (readEnd.isOpen() ? 0 : PollEvents.ERR);
    }

    @Override
    public OptionalLong control(SystemCall call, UserMemory memory) {
      int command = call.integer(1);
      if (call.name().equals("ioctl")) {
        if (command != FIONREAD) {
          return OptionalLong.empty();
        }
        memory.writeInt(call.word(2), contents.unreadBytes());
        return OptionalLong.of(0);
      }
      if (command == F_SETPIPE_SZ) {
        contents.resize(call.integer(2));
        writeEnd.announce(PollEvents.ALL);
      }
      boolean asksForSize = command == F_SETPIPE_SZ || command == F_GETPIPE_SZ;
      return asksForSize ? OptionalLong.of(contents.capacityBytes()) : OptionalLong.empty();
    }

    @Override
    public FileStatus status() {
      return FileStatus.PIPE;
    }

    @Override
    protected void close() {
      super.close();
      otherEnd().announce(PollEvents.ALL);
    }

    private EventFile otherEnd() {
      return isReadable() ? writeEnd : readEnd;
    }
  }
}
