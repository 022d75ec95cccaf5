package dev.corelocal.uniproc.internal.linux.inodes;

import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.SimulatedTime;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.time.Duration;

/**
 * A file's time, since 1970.
 *
 * @param cycles how many had passed, if it was taken from the process's clock
 */
public record Timestamp(long seconds, long nanoseconds, long cycles) {
  /** The time of every file that the guest has not changed. */
  public static final Timestamp START = new Timestamp(Identity.EPOCH_SECONDS, 0);

  /** Describes a time that the guest has chosen. */
  public Timestamp(long seconds, long nanoseconds) {
    this(seconds, nanoseconds, 0);
  }

  static Timestamp now(SimulatedTime time) {
    return of(time.uptime().plusSeconds(Identity.EPOCH_SECONDS), time.cycles());
  }

  void save(StateWriter out, SimulatedTime time) throws IOException {
    out.writeLong(cycles);
    time.saveTime(out, Duration.ofSeconds(seconds, nanoseconds), cycles);
  }

  static Timestamp restore(StateReader in, SimulatedTime time) throws IOException {
    long cycles = in.readCount();
    return of(time.restoreTime(in, cycles), cycles);
  }

  private static Timestamp of(Duration sinceEpoch, long cycles) {
    return new Timestamp(sinceEpoch.toSeconds(), sinceEpoch.toNanosPart(), cycles);
  }
}
