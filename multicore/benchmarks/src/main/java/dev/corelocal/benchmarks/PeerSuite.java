package dev.corelocal.benchmarks;

import dev.corelocal.benchmarks.trials.Trial;
import dev.corelocal.benchmarks.trials.UniprocessorTrial;
import dev.corelocal.engine.spi.text.ShellWords;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The comparisons with SimpleScalar, which run if the user names a build of it. */
final class PeerSuite {
  @Option(names = "--sim-outorder", paramLabel = "PATH", description = "SimpleScalar's, built.")
  private @Nullable Path outOfOrder;

  @Option(names = "--sim-fast", paramLabel = "PATH", description = "SimpleScalar's, built.")
  private @Nullable Path fast;

  @Option(
      names = "--peer-workload",
      paramLabel = "'PROGRAM ARGS < INPUT'",
      required = true,
      description = "What SimpleScalar runs.")
  private String peerWorkload = "";

  @Option(
      names = "--workload",
      paramLabel = "'PROGRAM ARGS < INPUT'",
      required = true,
      description = "The same program, built for RISC-V.")
  private String workload = "";

  List<Benchmark> all(Contestants contestants) {
    ShellWords command = ShellWords.parse(peerWorkload);
    List<Benchmark> benchmarks = new ArrayList<>();
    if (outOfOrder != null) {
      benchmarks.add(wholeJob(contestants.launcher(), outOfOrder, command));
    }
    if (fast != null) {
      Jvm ours = contestants.uniprocessor(UniprocessorTrial.FUNCTIONAL);
      benchmarks.add(compare("sim-fast", "Functional mode", ours, new Peer(fast, command)));
    }
    return benchmarks;
  }

  /** The two binaries execute different numbers of instructions, so this compares times. */
  private Benchmark wholeJob(Launcher launcher, Path simulator, ShellWords job) {
    List<String> command =
        new ArrayList<>(List.of(simulator.toAbsolutePath().toString(), "-redir:sim", "/dev/null"));
    command.addAll(job.words());
    Contestant peer = new ColdCommand(command, job.input());
    ColdRun ours = ColdRun.of(launcher, List.of(CoreSuite.SIMPLESCALAR, workload));
    return new Benchmark(
        "sim-outorder",
        Row.coldRatio("simplescalar preset over sim-outorder, the same job", ours, peer),
        Row.seconds("  sim-outorder itself", peer));
  }

  private Benchmark compare(String name, String measure, Jvm ours, Peer peer) {
    return new Benchmark(
        name,
        Row.ratio(measure + " over " + name, ours.with(workload), peer),
        Row.of("  " + name + " itself", " MIPS", peer, Trial.WARM));
  }
}
