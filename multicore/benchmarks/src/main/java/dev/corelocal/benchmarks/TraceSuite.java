package dev.corelocal.benchmarks;

import dev.corelocal.benchmarks.trials.ChipTrial;
import dev.corelocal.benchmarks.trials.Trial;
import dev.corelocal.engine.spi.text.ShellWords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The comparison with ChampSim, which runs if the user names a build of it and a trace. */
final class TraceSuite {
  private static final long INSTRUCTIONS = 20_000_000;

  /** ChampSim has no JIT to warm, so a shorter run gives its rate. */
  private static final long PEER_INSTRUCTIONS = 4_000_000;

  @Option(
      names = "--champsim",
      paramLabel = "PATH",
      required = true,
      description = "ChampSim, built for one core.")
  private Path simulator = Path.of("");

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      required = true,
      description = "What both simulators run, in the standard layout. --ipc takes several.")
  private List<Path> traces = new ArrayList<>();

  @Option(names = "--ipc", description = "Compares IPC with ChampSim's, and measures no speed.")
  boolean comparesIpc;

  @Option(names = "--warmup", paramLabel = "N", description = "For --ipc; default 2000000.")
  private long warmup = 2_000_000;

  @Option(names = "--instructions", paramLabel = "N", description = "For --ipc; default 3000000.")
  private long instructions = 3_000_000;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "For --ipc: a change to the preset champsim.")
  private Map<String, String> settings = new LinkedHashMap<>();

  String compareIpc() throws IOException, InterruptedException {
    return new IpcComparison(simulator, warmup, instructions, settings).describe(traces);
  }

  List<Benchmark> all(Contestants contestants) {
    Path trace = traces.get(0);
    String workload = ShellWords.quoted(trace.toAbsolutePath().toString());
    Jvm ours =
        contestants.jvm(
            ChipTrial.class, workload, "run.instructions=" + contestants.scaled(INSTRUCTIONS));
    ChampSim peer = new ChampSim(simulator, trace, "0", contestants.scaled(PEER_INSTRUCTIONS));
    return List.of(
        new Benchmark(
            "champsim",
            Row.ratio("A trace, over ChampSim", ours, peer),
            Row.ratio("  confined to one CPU", ours.onOneCpu(), peer),
            Row.rate("  the trace itself", " MIPS", ours),
            Row.of("  ChampSim itself", " MIPS", peer, Trial.WARM)));
  }
}
