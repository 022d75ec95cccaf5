package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.state.SavedObject;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a thread waits for, and what its system call returns for each way in which the wait can end.
 * The call's arguments stay in the thread's registers meanwhile, so that it can be made again.
 */
public interface Wait extends SavedObject {
  /** Returns the uptime at which the thread goes on regardless, if any. */
  @Nullable Duration deadline();

  /**
   * Returns the same wait with a deadline. It is saved without one, since that depends on the chip.
   */
  Wait until(Duration deadline);

  /** Returns the call's result at the deadline. */
  default long timeOut() {
    return 0;
  }

  /** Whether the call is made again after a signal's handler, which may have asked for that. */
  default boolean restarts(boolean isAskedFor) {
    return false;
  }

  /** Returns the result of a call that a signal ends, so long before the deadline. */
  default long interrupt(Duration left) {
    return Errno.EINTR.result();
  }

  /** Returns what the report of a deadlock calls it, given the name of the system call. */
  default String describe(String call) {
    return call;
  }
}
