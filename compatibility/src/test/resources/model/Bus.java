package model;

import dev.corelocal.Shared;
import dev.corelocal.SharedResource;

/** A bus whose every answer depends on the order of all earlier requests. */
public final class Bus {
  @Shared private static long history;

  private Bus() {}

  /** Returns how many cycles a transfer takes. */
  @SharedResource
  public static long transfer(long line) {
    history = history * 31 + line;
    return 1 + Math.floorMod(history, 13);
  }
}
