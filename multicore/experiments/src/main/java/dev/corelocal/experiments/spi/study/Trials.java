package dev.corelocal.experiments.spi.study;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.RunKey;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.chip.spi.config.Settings.WorkloadEntry;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.engine.spi.text.ShellWords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Configures a study's runs from the user's workload and settings. It is not thread-safe. */
public final class Trials {
  private static final String PLACEHOLDER = "{threads}";
  private static final String OPEN_MP_THREADS = "OMP_NUM_THREADS=";

  private static final Map<String, String> DEFAULTS =
      Map.of(
          "core.model", "fixed_cpi",
          "power.enabled", "false",
          "thermal.enabled", "false",
          "run.interval", "1000",
          "run.at_end", "stop");

  private static final Map<String, String> FIXED =
      Map.of(RunKey.FILES.key(), "private", RunKey.COPIES.key(), "1", RunKey.SOLO.key(), "false");

  private final String workload;
  private final Settings user;

  /** Takes a workload in which {@code {threads}} stands for the thread count. */
  public Trials(String workload, Settings user) {
    this.workload = workload;
    this.user = user;
  }

  /**
   * Returns the checked configuration of one run.
   *
   * @param defaults the study's keys that the user may set otherwise
   * @param fixed those that the user may not
   */
  Configuration configure(int threads, Map<String, String> defaults, Map<String, String> fixed)
      throws IOException {
    Settings settings = new Settings(user, List.of(entry(commandFor(threads))));
    Map<String, String> given = user.values();
    for (Map.Entry<String, String> key : joined(DEFAULTS, defaults).entrySet()) {
      if (!given.containsKey(key.getKey())) {
        settings.set(key.getKey(), key.getValue(), "");
      }
    }
    for (Map.Entry<String, String> key : joined(FIXED, fixed).entrySet()) {
      if (given.containsKey(key.getKey())) {
        throw new BadInputException(
            "--set: this study decides %s itself; leave it out".formatted(key.getKey()));
      }
      settings.set(key.getKey(), key.getValue(), "");
    }
    return Configuration.resolve(settings);
  }

  private static Map<String, String> joined(Map<String, String> some, Map<String, String> more) {
    Map<String, String> all = new TreeMap<>(some);
    all.putAll(more);
    return all;
  }

  private String commandFor(int threads) throws IOException {
    String command = workload.replace(PLACEHOLDER, Integer.toString(threads));
    Workload checked = user.check(entry(command));
    if (checked.isTrace()) {
      throw new BadInputException(
          "'" + workload + "' is a trace, which has no threads; name a program");
    }
    if (!checked.canRepeat()) {
      throw new BadInputException(
          "'" + workload + "' reads a pipe, so it can run only once; give it a file");
    }
    return withVariable(ShellWords.parseWithOutputs(command), OPEN_MP_THREADS, threads);
  }

  /** Sets a variable before the program's name, unless the workload sets it itself. */
  private static String withVariable(ShellWords line, String assignment, int value) {
    List<String> words = new ArrayList<>(line.words());
    if (words.stream().noneMatch(word -> word.startsWith(assignment))) {
      boolean changesFolder = words.get(0).equals("cd") && words.indexOf("&&") == 2;
      words.add(changesFolder ? 3 : 0, assignment + value);
    }
    return new ShellWords(words, line.input(), line.outputs()).text();
  }

  private static WorkloadEntry entry(String command) {
    return new WorkloadEntry(command, Path.of(""), "");
  }
}
