package dev.corelocal.engine;

import java.util.Locale;

/** How cores are laid on host threads. All but {@link #INDEPENDENT} give the same results. */
public enum Mode {
  /** One core runs at a time, and never waits for another host thread: the reference. */
  SEQUENTIAL,

  /** Each core runs on a thread of its own, and waits at the gate. */
  THREADS,

  /** One worker per host thread steps several cores. Needs {@link Core#stepping} cores. */
  WORKERS,

  /** Whichever of the three exact modes is fastest for these cores on this host. */
  AUTO,

  /**
   * No order between cores, and a private responder behind each port. Calls of shared resources
   * exclude each other but come in host order, so state that is not core-local makes runs differ.
   */
  INDEPENDENT;

  /** Returns the name as the command line spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
