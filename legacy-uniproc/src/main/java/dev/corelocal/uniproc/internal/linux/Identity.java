package dev.corelocal.uniproc.internal.linux;

/** Who and where every guest believes that it is. */
final class Identity {
  static final int PROCESS = 1000;
  static final int PARENT_PROCESS = 999;

  /** The user's number, and the group's. */
  static final int USER = 1000;

  static final int TICKS_PER_SECOND = 100;

  /** When every guest starts and every file was made: 2024-01-01T00:00:00Z. */
  static final long EPOCH_SECONDS = 1_704_067_200;

  private Identity() {}
}
