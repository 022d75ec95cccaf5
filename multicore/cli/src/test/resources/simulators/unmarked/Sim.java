package unmarked;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Paths;

/** Has no marks. Takes a number of loads and the name of its statistics file, and reads sim.cfg. */
public class Sim {
  static class L2Cache {
    final boolean[] lines = new boolean[64];

    int read(int line) {
      boolean hit = lines[line];
      lines[line] = true;
      return hit ? 10 : 100;
    }
  }

  static class Cpu {
    long cycles;
  }

  static Cpu cpu = new Cpu();
  static long time;
  static int loads;

  static L2Cache buildL2() {
    return new L2Cache();
  }

  public static void main(String[] args) throws IOException {
    time = System.nanoTime();
    int lines = Integer.parseInt(Files.readAllLines(Paths.get("sim.cfg")).get(0));
    L2Cache l2 = buildL2();
    while (loads < Integer.parseInt(args[0])) {
      cpu.cycles += l2.read(loads++ % lines);
    }
    Event.LOAD.count += loads;
    try (PrintWriter stats = new PrintWriter(args[1])) {
      stats.println("loads " + Event.LOAD.count);
    }
    System.out.println("cycles " + cpu.cycles);
    System.out.println("host " + (System.nanoTime() - time));
    if (args.length > 2) {
      cpu.cycles = 0;
      throw new IllegalStateException(args[2]);
    }
  }

  enum Event {
    LOAD;

    int count;
  }
}
