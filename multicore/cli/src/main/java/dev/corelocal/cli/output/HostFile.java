package dev.corelocal.cli.output;

import dev.corelocal.chip.ChipResult;
import dev.corelocal.engine.RunResult;

/** {@code host.json}: all that may differ between two runs of the same inputs. */
public final class HostFile {
  /** The file's name. */
  public static final String NAME = "host.json";

  private static final int FORMAT = 1;

  private HostFile() {}

  /** Returns the members that every run has. */
  public static Json of(RunResult run) {
    return new Json()
        .put("format", FORMAT)
        .put("mode", run.mode().toString())
        .put("hostThreads", run.hostThreads())
        .put("hostCpus", Runtime.getRuntime().availableProcessors())
        .put("java", Runtime.version().toString())
        .put("wallSeconds", run.wallTime().toNanos() / 1e9)
        .put("waitingSeconds", run.waitingTime().toNanos() / 1e9);
  }

  /** Returns the members for a run of the RISC-V chip. */
  public static Json of(ChipResult result) {
    return of(result.host())
        .put("simulatedInstructions", result.simulatedInstructions())
        .put("mips", result.mips());
  }
}
