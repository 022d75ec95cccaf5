package model;

import dev.corelocal.CoreClock;
import dev.corelocal.CoreLocal;
import dev.corelocal.Shared;
import dev.corelocal.SharedResource;

public class State {
  @CoreClock public static long cycle;
  @CoreLocal public static int hits = 0;
  @Shared public static int tickets;

  @SharedResource
  public static void inTurn(Runnable action) {
    action.run();
  }
}
