package dev.corelocal.benchmarks;

import dev.corelocal.benchmarks.trials.Trial;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A command, timed from the start of its process to the end. */
record ColdCommand(List<String> command, Optional<String> input) implements Contestant {
  ColdCommand onOneCpu() {
    return new ColdCommand(Subprocess.onOneCpu(command), input);
  }

  @Override
  public Trial run() throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command);
    input.map(File::new).ifPresent(builder::redirectInput);
    long startNanos = System.nanoTime();
    byte[] printed = Subprocess.output(builder);
    return Trial.since(startNanos).withOutput(Trial.STDOUT, printed);
  }
}
