package dev.corelocal.uniproc.internal.linux.threads;

/** The settings that a thread inherits and can read back. The scheduler heeds none of them. */
final class ThreadAttributes {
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
}
