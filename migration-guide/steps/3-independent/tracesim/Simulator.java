package tracesim;

import dev.corelocal.CoreLocal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A trace-driven, in-order core that stalls on every access. */
@CoreLocal
public final class Simulator {
  private static long cycle;
  private static List<String> trace = List.of();

  private Simulator() {}

  /** Takes a trace, and how many of its lines to run, going round as often as needed. */
  public static void main(String[] args) throws IOException {
    trace = Files.readAllLines(Path.of(args[0]));
    int length = Integer.parseInt(args[1]);
    for (int position = 0; position < length; position++) {
      String[] words = trace.get(position % trace.size()).split(" ", 2);
      Kind kind = Kind.valueOf(words[0]);
      long operand = Long.parseLong(words[1], 16);
      kind.executed++;
      cycle += kind == Kind.COMPUTE ? operand : Memory.access(operand);
    }
    long loads = Kind.LOAD.executed;
    System.out.println(cycle + " cycles, " + loads + " loads, " + Memory.dramAccesses + " to DRAM");
  }
}
