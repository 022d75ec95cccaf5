package dev.corelocal.engine;

import java.util.Locale;

/** How cores are laid on host threads. The first four are exact: they give the same results. */
public enum Mode {
  /** One worker runs all the cores, one at a time. */
  SEQUENTIAL,

  /** Each core runs on a thread of its own, and waits at the gate. */
  THREADS,

  /** One worker per host thread runs several cores, as coroutines. */
  WORKERS,

  /** Whichever of the three exact modes is fastest for these cores on this host. */
  AUTO,

  /**
   * No order between cores, no links, and a private responder behind each replicated port. Other
   * shared calls exclude each other but come in host order, so shared state makes runs differ.
   */
  INDEPENDENT,

  /**
   * Cores keep within an epoch or two of each other. Shared resources and ports are served in host
   * order, and a link's message may arrive late, so results are inexact and differ between runs.
   */
  RELAXED;

  /** Returns the name as the command line spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
