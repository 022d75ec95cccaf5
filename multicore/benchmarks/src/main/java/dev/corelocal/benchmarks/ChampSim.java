package dev.corelocal.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.corelocal.benchmarks.trials.Trial;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A ChampSim that the user has built, which runs the start of a trace. */
record ChampSim(Path simulator, Path trace, String warmup, String instructions)
    implements Contestant {
  @Override
  public Trial run() throws IOException, InterruptedException {
    long startNanos = System.nanoTime();
    double mips = simulate().instructions() * 1e3 / (System.nanoTime() - startNanos);
    return new Trial().with(Trial.COLD, mips).with(Trial.WARM, mips);
  }

  TraceFigures simulate() throws IOException, InterruptedException {
    List<String> command =
        List.of(
            simulator.toAbsolutePath().toString(),
            "--warmup-instructions=" + warmup,
            "--simulation-instructions=" + instructions,
            trace.toAbsolutePath().toString());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String statistics = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + statistics);
    }
    return TraceFigures.ofChampSim(statistics);
  }
}
