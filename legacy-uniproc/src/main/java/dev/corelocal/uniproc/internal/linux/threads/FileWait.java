package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.WaitCondition;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The wait of a read or a write. The thread makes its call again when it is woken.
 *
 * @param movedBytes how much a write has written so far
 */
public record FileWait(WaitCondition condition, long movedBytes) implements Wait {
  static final String KIND = "file wait";

  @Override
  public @Nullable Duration deadline() {
    return null;
  }

  @Override
  public boolean restarts(boolean isAskedFor) {
    return isAskedFor && movedBytes == 0;
  }

  @Override
  public long interrupt(Duration left) {
    return movedBytes > 0 ? movedBytes : Errno.EINTR.result();
  }

  @Override
  public Wait until(Duration newDeadline) {
    return this;
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeObject(condition);
    out.writeLong(movedBytes);
  }

  static FileWait recreate(StateReader in) throws IOException {
    return new FileWait(in.readObject(WaitCondition.class), in.readCount());
  }
}
