package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.WaitCondition;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The wait of a read or a write. The thread makes its call again when it is woken.
 *
 * @param movedBytes how much a write has written so far
 */
public record FileWait(WaitCondition condition, long movedBytes) implements Wait {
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
}
