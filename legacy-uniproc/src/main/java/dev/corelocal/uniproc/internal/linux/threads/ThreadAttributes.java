package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;

/** The settings that a thread inherits and can read back. The scheduler heeds none of them. */
final class ThreadAttributes implements Stateful {
  static final int LONGEST_NAME = 15;
  static final long DEFAULT_TIMER_SLACK_NANOS = 50_000;

  String name;
  int nice;
  int policy;
  boolean resetsOnFork;
  int parentDeathSignal;
  long timerSlackNanos = DEFAULT_TIMER_SLACK_NANOS;
  boolean hasNoNewPrivileges;

  ThreadAttributes(String name) {
    this.name = name.substring(0, Math.min(name.length(), LONGEST_NAME));
  }

  ThreadAttributes forChild() {
    ThreadAttributes child = new ThreadAttributes(name);
    child.nice = nice;
    child.policy = policy;
    child.timerSlackNanos = timerSlackNanos;
    child.hasNoNewPrivileges = hasNoNewPrivileges;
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
  }
}
