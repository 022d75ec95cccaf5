package dev.corelocal;

import dev.corelocal.runtime.CoreContext;

/**
 * Tells a simulator which core it is running as. Any thread may ask.
 *
 * <p>Under plain {@code java}, woven or not, the program is core 0 of 1.
 */
public final class CurrentCore {
  private CurrentCore() {}

  /** Returns the calling core's id, counted from 0 in the order that the cores were added. */
  public static int id() {
    return CoreContext.current().coreId();
  }

  /** Returns the number of cores on the calling core's chip. */
  public static int count() {
    return CoreContext.current().coreCount();
  }
}
