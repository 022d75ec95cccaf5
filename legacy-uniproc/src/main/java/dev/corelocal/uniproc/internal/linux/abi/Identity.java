package dev.corelocal.uniproc.internal.linux.abi;

/** Who and where every guest believes that it is. */
public final class Identity {
  public static final int PROCESS = 1000;
  public static final int PARENT_PROCESS = 999;

  /** The user's number, and the group's. */
  public static final int USER = 1000;

  public static final int TICKS_PER_SECOND = 100;

  /** When every guest starts and every file was made: 2024-01-01T00:00:00Z. */
  public static final long EPOCH_SECONDS = 1_704_067_200;

  /** The most threads that a process may have at once. */
  public static final int MOST_THREADS = 16_384;

  // What uname tells.
  public static final String SYSTEM = "Linux";
  public static final String HOST = "corelocal";
  public static final String RELEASE = "6.1.0";
  public static final String VERSION = "#1";
  public static final String ARCHITECTURE = "riscv64";
  public static final String DOMAIN = "(none)";

  private Identity() {}
}
