import dev.corelocal.CurrentCore;
import dev.corelocal.Shared;
import dev.corelocal.SharedResource;
import java.io.File;
import java.io.FileWriter;
import java.io.IOException;
import java.io.PrintStream;

/** Writes one file in a shared resource, and another through a shared stream. */
public class SharedOutputs {
  @Shared static PrintStream trace;

  public static void main(String[] args) throws IOException {
    new File(args[0], "bus.log").delete();
    if (CurrentCore.id() == 0) {
      trace = new PrintStream(new File(args[0], "trace.log"));
    }
    for (int round = 0; round < 2; round++) {
      Turns.cycle++;
      record(args[0]);
    }
  }

  @SharedResource
  static void record(String folder) throws IOException {
    try (FileWriter bus = new FileWriter(new File(folder, "bus.log"), true)) {
      bus.write(CurrentCore.id() + " ");
    }
    trace.print(CurrentCore.id() + " ");
    trace.flush();
  }
}
