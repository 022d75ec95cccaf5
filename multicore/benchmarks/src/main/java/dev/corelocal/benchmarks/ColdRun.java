package dev.corelocal.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.corelocal.benchmarks.trials.ChipTrial;
import dev.corelocal.benchmarks.trials.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command that leaves a {@code stats.json}, timed from the start of the script to its end. */
record ColdRun(List<String> command) implements Contestant {
  /** The figure of all the instructions that were simulated, counted or not. */
  static final String INSTRUCTIONS = "simulatedInstructions";

  /** The figure of the cycles that {@code stats.json} gives first. */
  static final String CYCLES = "cycles";

  /** Returns {@code corelocal run}, given workloads and {@code KEY=VALUE} settings in any order. */
  static ColdRun of(Launcher launcher, List<String> arguments) {
    List<String> command = launcher.script("run");
    arguments.forEach(word -> command.add(ChipTrial.isSetting(word) ? "--set=" + word : word));
    return new ColdRun(command);
  }

  ColdRun with(String... options) {
    return new ColdRun(Stream.concat(command.stream(), Stream.of(options)).toList());
  }

  ColdRun sequential() {
    return with("--mode=sequential");
  }

  @Override
  public Trial run() throws IOException, InterruptedException {
    Path results = Files.createTempDirectory("corelocal-run");
    try {
      ProcessBuilder builder = new ProcessBuilder(with("--out", results.toString()).command);
      long startNanos = System.nanoTime();
      Subprocess.output(builder);
      Trial trial = Trial.since(startNanos);
      Path stats = results.resolve("stats.json");
      addFigure(trial, CYCLES, stats);
      addFigure(trial, INSTRUCTIONS, results.resolve("host.json"));
      return trial.withOutput("stats.json", Files.readAllBytes(stats));
    } finally {
      MoreFiles.deleteRecursively(results, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static void addFigure(Trial trial, String name, Path json) throws IOException {
    Matcher member = Pattern.compile("\"" + name + "\" *: *(\\d+)").matcher(Files.readString(json));
    if (member.find()) {
      trial.with(name, Double.parseDouble(member.group(1)));
    }
  }
}
