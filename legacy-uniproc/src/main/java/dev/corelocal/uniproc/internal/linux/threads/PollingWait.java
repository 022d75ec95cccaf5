package dev.corelocal.uniproc.internal.linux.threads;

import java.time.Duration;

/** A wait for any of several files, which the kernel looks at again whenever one may be ready. */
public interface PollingWait extends Wait {
  /**
   * Returns how many files are ready. If any is, it reports them to the guest, and the wait ends.
   */
  long poll(Duration left);
}
