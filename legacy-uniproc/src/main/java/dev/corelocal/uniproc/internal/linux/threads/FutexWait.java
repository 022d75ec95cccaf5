package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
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
}
