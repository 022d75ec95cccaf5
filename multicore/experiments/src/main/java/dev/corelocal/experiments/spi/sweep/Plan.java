package dev.corelocal.experiments.spi.sweep;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.RunKey;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.experiments.spi.config.ConfigReader;
import dev.corelocal.launch.spi.toml.FileTable;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A plan as it was written: base settings, factors and mixes. It is not thread-safe. */
public final class Plan {
  static final int MOST_POINTS = 10_000;

  /** The most programs in all points together, each of which is a row of the results. */
  static final int MOST_ROWS = 500_000;

  /** The top-level keys that a configuration lacks. */
  private static final List<String> OWN_KEYS =
      List.of("vary", BaselineTable.NAME, "programs", "mix", "draw", "inputs", "slurm");

  /** A workload, and what the results call it. */
  record Program(String name, Settings.WorkloadEntry entry, boolean isSample) {}

  /** Programs that share a chip, from core 0 up. */
  record Mix(String name, List<Program> programs) {}

  final FileTable root;
  final List<Factor> factors;
  final List<Mix> mixes;

  /** Files and folders on which every point depends, though no command names them. */
  final List<Path> inputs = new ArrayList<>();

  private final Settings base = new Settings();

  private Plan(Path file, Consumer<Settings> flags) throws IOException {
    root = new FileTable(file, "", ConfigReader.readExcept(OWN_KEYS, file, base), 1);
    factors = Factor.allIn(root.table("vary"));
    if (varies(RunKey.FILES.key())) {
      throw root.bad("vary", "run.files is always private in a sweep, so it cannot vary");
    }
    applyFlags(flags);
    // Every point runs every mix, so any point's sysroot serves to check the programs.
    List<Factor.Level> first = factors.stream().map(factor -> factor.levels().get(0)).toList();
    mixes = new MixReader(root, settings(first, base.workloads())).read();
    checkSize(
        root,
        factors.stream()
            .map(factor -> BigInteger.valueOf(factor.levels().size()))
            .reduce(BigInteger.valueOf(mixes.size()), BigInteger::multiply));
    if (root.get("inputs") != null) {
      for (Object input : root.list("inputs", "[\"data\"]")) {
        Path path = folder().resolve(input.toString());
        if (Files.notExists(path)) {
          throw root.bad("inputs", "the input " + input + " does not exist; check its path");
        }
        inputs.add(path);
      }
    }
    if (!base.values().containsKey(RunKey.SOLO.key())) {
      base.set(RunKey.SOLO.key(), String.valueOf(sharesChips()), file.toString());
    }
  }

  private void applyFlags(Consumer<Settings> flags) {
    Settings given = new Settings();
    flags.accept(given);
    for (String key : given.values().keySet()) {
      if (varies(key)) {
        throw given.locate(
            new BadInputException("the plan varies " + key + "; leave the flag out", key));
      }
    }
    flags.accept(base);
  }

  /** Reads a plan, and checks its form and its programs. */
  public static Plan read(Path file) throws IOException {
    return read(file, settings -> {});
  }

  /** As {@link #read(Path)}, with flags that set keys over those of the plan. */
  public static Plan read(Path file, Consumer<Settings> flags) throws IOException {
    // Paths start from the plan's folder, and must not depend on how that was spelt.
    Path folder = file.toAbsolutePath().resolveSibling("");
    boolean isPlain = !Files.isRegularFile(file) || folder.equals(folder.toRealPath());
    return new Plan(isPlain ? file : folder.toRealPath().resolve(file.getFileName()), flags);
  }

  /** Returns the table that the Slurm backend reads, which is empty if the plan has none. */
  public FileTable slurmTable() {
    return root.table("slurm");
  }

  static void checkSize(FileTable root, BigInteger points) {
    if (points.compareTo(BigInteger.valueOf(MOST_POINTS)) > 0) {
      throw new BadInputException(
          "%s has %s points, and a sweep takes at most %s; vary less, or split the plan"
              .formatted(root.file(), points, MOST_POINTS));
    }
  }

  private boolean sharesChips() {
    return mixes.stream().anyMatch(mix -> mix.programs.size() > 1)
        || base.values().containsKey(RunKey.COPIES.key())
        || varies(RunKey.COPIES.key());
  }

  private boolean varies(String key) {
    return factors.stream().anyMatch(factor -> factor.keys().contains(key));
  }

  Path folder() {
    return root.file().toAbsolutePath().resolveSibling("");
  }

  /** Returns the settings of one point, which has a level of each factor. */
  Settings settings(List<Factor.Level> levels, Mix mix) {
    return settings(levels, mix.programs.stream().map(Program::entry).toList());
  }

  private Settings settings(List<Factor.Level> levels, List<Settings.WorkloadEntry> workloads) {
    Settings settings = new Settings(base, workloads);
    for (Factor.Level level : levels) {
      level.assignments().forEach(it -> settings.set(it.key(), it.value(), it.place(), folder()));
    }
    return settings;
  }
}
