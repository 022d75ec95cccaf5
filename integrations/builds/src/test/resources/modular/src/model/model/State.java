package model;

public class State extends model.hidden.Counts {
  @dev.corelocal.CoreClock private static long cycle;

  public static void tick(int cycles) {
    cycle += cycles;
  }
}
