package dev.corelocal.uniproc.internal.linux.inodes;

import dev.corelocal.uniproc.internal.linux.abi.Identity;
import java.time.Duration;

/** A file's time, since 1970. */
public record Timestamp(long seconds, long nanoseconds) {
  /** The time of every file that the guest has not changed. */
  public static final Timestamp START = new Timestamp(Identity.EPOCH_SECONDS, 0);

  static Timestamp after(Duration uptime) {
    return new Timestamp(Identity.EPOCH_SECONDS + uptime.toSeconds(), uptime.toNanosPart());
  }
}
