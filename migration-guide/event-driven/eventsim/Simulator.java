package eventsim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An event-driven simulator of one core and its L2. */
public final class Simulator {
  static Core core;

  private Simulator() {}

  /** Takes a trace, and how many of its lines to run, going round as often as needed. */
  public static void main(String[] args) throws IOException {
    List<String> trace = Files.readAllLines(Path.of(args[0]));
    core = new Core(L2.create(8192));
    core.run(trace, Integer.parseInt(args[1]));
    System.out.println(core.cycle + " cycles, " + core.invalidations + " invalidations");
  }
}
