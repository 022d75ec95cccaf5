package api;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.CoreResult;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.RunResult;
import dev.corelocal.engine.Simulation;
import driver.Driver;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import model.Report;

/** Starts three cores from Java. Takes {@code running} or {@code stepping}, and a mode. */
public final class Chip {
  private Chip() {}

  public static void main(String[] args) throws InterruptedException {
    Simulation simulation = new Simulation().mode(Mode.valueOf(args[1])).hostThreads(2);
    List<ByteArrayOutputStream> outputs = new ArrayList<>();
    for (String stride : List.of("3", "5", "7")) {
      Core core =
          args[0].equals("running")
              ? Core.running(() -> Driver.main(new String[] {stride}))
              : Core.stepping(() -> Driver.start(stride), Driver::step, Report::printAndExit);
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      outputs.add(output);
      PrintStream out = new PrintStream(output, true);
      simulation.addCore(core.withStreams(InputStream.nullInputStream(), out, out));
    }
    RunResult result = simulation.run();
    outputs.forEach(System.out::print);
    for (CoreResult core : result.cores()) {
      System.out.println(core.cycles() + " cycles, " + core.sharedAccesses() + " shared accesses");
    }
    System.exit(result.succeeded() ? 0 : 1);
  }
}
