package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The settings that a thread inherits and can read back. The scheduler heeds only the affinity. */
final class ThreadAttributes implements Stateful {
  static final int LONGEST_NAME = 15;
  static final long DEFAULT_TIMER_SLACK_NANOS = 50_000;
  private static final int FIRST_VERSION_WITH_AFFINITY = 2;

  String name;
  int nice;
  int policy;
  boolean resetsOnFork;
  int parentDeathSignal;
  long timerSlackNanos = DEFAULT_TIMER_SLACK_NANOS;
  boolean hasNoNewPrivileges;

  /** The CPUs that it may run on, or null for all. A mask is replaced, and never changed. */
  @Nullable BitSet affinity;

  ThreadAttributes(String name) {
    this.name = name.substring(0, Math.min(name.length(), LONGEST_NAME));
  }

  ThreadAttributes forChild() {
    ThreadAttributes child = new ThreadAttributes(name);
    child.nice = nice;
    child.policy = policy;
    child.timerSlackNanos = timerSlackNanos;
    child.hasNoNewPrivileges = hasNoNewPrivileges;
    child.affinity = affinity;
    return child;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeString(name);
    out.writeInt(nice);
    out.writeInt(policy);
    out.writeBoolean(resetsOnFork);
    out.writeInt(parentDeathSignal);
    out.writeLong(timerSlackNanos);
    out.writeBoolean(hasNoNewPrivileges);
    out.writeBytes(affinity == null ? new byte[0] : affinity.toByteArray());
  }

  @Override
  public void restore(StateReader in) throws IOException {
    name = in.readString();
    in.check(name.length() <= LONGEST_NAME, "a thread's name");
    nice = in.readInt();
    policy = in.readInt();
    resetsOnFork = in.readBoolean();
    parentDeathSignal = in.readInt();
    timerSlackNanos = in.readLong();
    hasNoNewPrivileges = in.readBoolean();
    BitSet mask =
        in.version() < FIRST_VERSION_WITH_AFFINITY ? new BitSet() : BitSet.valueOf(in.readBytes());
    affinity = mask.isEmpty() ? null : mask;
  }
}
