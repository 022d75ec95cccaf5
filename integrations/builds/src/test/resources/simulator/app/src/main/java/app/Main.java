package app;

import core.Boot;
import core.Tickets;
import dev.corelocal.engine.Core;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.Simulation;

/** Runs two cores, one after the other, and prints what each saw. */
public class Main {
  static class Sim {
    static {
      Boot.init();
    }

    static int ways() {
      return Boot.ways;
    }
  }

  /** Reaches the state of a module that this one does not depend on itself. */
  static class Unit {
    static {
      Boot.register();
    }

    static int entries() {
      Boot.register();
      return Boot.registered();
    }
  }

  public static void main(String[] args) throws InterruptedException {
    int[][] seen = new int[2][];
    Core core =
        Core.running(
            () -> seen[Core.currentId()] = new int[] {Sim.ways(), ++Tickets.taken, Unit.entries()});
    new Simulation().mode(Mode.SEQUENTIAL).addCore(core).addCore(core).run();
    System.out.printf(
        "ways %d %d, tickets %d %d, entries %d %d%n",
        seen[0][0], seen[1][0], seen[0][1], seen[1][1], seen[0][2], seen[1][2]);
  }
}
