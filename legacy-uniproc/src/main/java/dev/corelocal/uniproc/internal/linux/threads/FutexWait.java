package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A wait on a futex.
 *
 * @param bits of which a wake must name one
 * @param isForLock whether the thread waits to be handed a lock, which no signal makes it give up
 */
public record FutexWait(long address, int bits, boolean isForLock, @Nullable Duration deadline)
    implements Wait {
  static final String KIND = "futex wait";

  public static final int ANY_BITS = -1;

  @Override
  public long timeOut() {
    return Errno.ETIMEDOUT.result();
  }

  @Override
  public boolean restarts(boolean isAskedFor) {
    return isForLock || (isAskedFor && deadline == null);
  }

  @Override
  public String describe(String call) {
    return isForLock ? "futex_lock_pi" : call;
  }

  FutexWait movedTo(long futex) {
    return new FutexWait(futex, bits, isForLock, deadline);
  }

  @Override
  public Wait until(Duration newDeadline) {
    return new FutexWait(address, bits, isForLock, newDeadline);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeLong(address);
    out.writeInt(bits);
    out.writeBoolean(isForLock);
  }

  static FutexWait recreate(StateReader in) throws IOException {
    return new FutexWait(in.readLong(), in.readInt(), in.readBoolean(), null);
  }
}
