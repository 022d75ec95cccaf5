package dev.corelocal.benchmarks;

import dev.corelocal.chip.Chip;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.experiments.spi.output.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Runs traces once on the {@code champsim} preset and once on ChampSim. Nothing in it is timed.
 *
 * @param settings changes to the preset, which should match how ChampSim was configured
 */
record IpcComparison(Path simulator, long warmup, long instructions, Map<String, String> settings) {
  /** Returns a table with a row for each trace, and a line that sums up the errors in IPC. */
  String describe(List<Path> traces) throws IOException, InterruptedException {
    Table table = new Table().column("trace", "%s").column("IPC error", "%+.1f%%");
    for (String figure : List.of("IPC", "branch MPKI", "L2 MPKI", "L3 MPKI")) {
      table.column(figure, "%.3f").column("ChampSim", "%.3f");
    }
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (Path trace : traces) {
      TraceFigures ours = simulate(trace);
      TraceFigures peer =
          new ChampSim(simulator, trace, Long.toString(warmup), Long.toString(instructions))
              .simulate();
      double errorPercent = 100 * (ours.ipc() / peer.ipc() - 1);
      errors.accept(Math.abs(errorPercent));
      table.row(
          trace.getFileName(),
          errorPercent,
          ours.ipc(),
          peer.ipc(),
          ours.branchMpki(),
          peer.branchMpki(),
          ours.l2Mpki(),
          peer.l2Mpki(),
          ours.l3Mpki(),
          peer.l3Mpki());
    }
    return String.format(
        Locale.ROOT,
        "%s\nIPC differs by %.1f%% on average, and by %.1f%% at worst\n",
        table,
        errors.getAverage(),
        errors.getMax());
  }

  private TraceFigures simulate(Path trace) throws IOException, InterruptedException {
    Chip.Builder chip =
        Chip.builder()
            .set("preset", "champsim")
            .set("run.warmup", warmup)
            .set("run.instructions", instructions)
            .addWorkload(ShellWords.quoted(trace.toAbsolutePath().toString()));
    settings.forEach(chip::set);
    CoreReport core = chip.build().run().cores().get(0);
    if (core.fault().isPresent()) {
      throw new IOException(core.fault().get());
    }
    return TraceFigures.of(core);
  }
}
