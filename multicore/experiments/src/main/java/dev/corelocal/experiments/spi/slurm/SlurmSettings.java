package dev.corelocal.experiments.spi.slurm;

import dev.corelocal.BadInputException;
import dev.corelocal.experiments.spi.sweep.Plan;
import dev.corelocal.launch.spi.toml.FileTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a sweep asks of Slurm. It changes no result. It is not thread-safe. */
public final class SlurmSettings {
  private static final String OPTIONS = "options";
  private static final Pattern LONG_OPTION = Pattern.compile("--([a-z][a-z-]*)(=\\P{Cntrl}*)?");

  /** With any of these, the sweep would lose track of its tasks. */
  private static final List<String> RESERVED =
      List.of(
          "array",
          "chdir",
          "clusters",
          "error",
          "help",
          "job-name",
          "output",
          "parsable",
          "quiet",
          "test-only",
          "usage",
          "version",
          "wait",
          "wrap");

  private final Map<SlurmKey, String> values = new EnumMap<>(SlurmKey.class);
  private final List<String> options = new ArrayList<>();

  SlurmSettings() {}

  /** Reads a plan's {@code [slurm]} table, which it need not have. */
  public static SlurmSettings of(Plan plan) {
    FileTable table = plan.slurmTable();
    table.allowOnly(
        Stream.concat(Arrays.stream(SlurmKey.values()).map(SlurmKey::key), Stream.of(OPTIONS))
            .toArray(String[]::new));
    SlurmSettings settings = new SlurmSettings();
    for (SlurmKey key : SlurmKey.values()) {
      Object value = table.get(key.key());
      String subject = table.place(key.key()) + ": slurm." + key.key();
      if (value instanceof String || value instanceof Long) {
        settings.set(key, subject, value.toString());
      } else if (value != null) {
        throw new BadInputException(subject + " must be a whole number, or text in quotes");
      }
    }
    if (table.get(OPTIONS) != null) {
      for (Object option : table.list(OPTIONS, "[\"--qos=long\"]")) {
        settings.addOption(table.place(OPTIONS), option.toString());
      }
    }
    return settings;
  }

  /** Sets a key, which errors call {@code subject}. */
  public void set(SlurmKey key, String subject, String text) {
    values.put(key, key.normalize(subject, text));
  }

  /** Adds an option for {@code sbatch}, which was given at {@code place}. */
  public void addOption(String place, String option) {
    Matcher matcher = LONG_OPTION.matcher(option);
    if (!matcher.matches()) {
      throw new BadInputException(
          "%s: write '%s' as one long option, such as --qos=long".formatted(place, option));
    }
    // sbatch takes any unambiguous start of a name.
    if (RESERVED.stream().anyMatch(name -> name.startsWith(matcher.group(1)))) {
      throw new BadInputException(
          "%s: a sweep could not follow its tasks with %s; leave it out".formatted(place, option));
    }
    options.add(option);
  }

  int jobsPerTask() {
    return get(SlurmKey.JOBS_PER_TASK).map(Integer::valueOf).orElse(1);
  }

  /** Returns the option that makes an array of so many tasks. */
  String arrayOption(int tasks) {
    return "--array=0-" + (tasks - 1) + get(SlurmKey.MAX_RUNNING).map("%"::concat).orElse("");
  }

  /** Returns the CPUs of a task, if the user has chosen them. */
  Optional<Integer> cpus() {
    return get(SlurmKey.CPUS).map(Integer::valueOf);
  }

  /** Returns the memory of a task, if the user has chosen it with its key. */
  Optional<Long> mebibytes() {
    return get(SlurmKey.MEMORY).map(size -> Long.valueOf(size.replace("M", "")));
  }

  /** Returns the partitions that the user has named, with commas between them. */
  Optional<String> partition() {
    return get(SlurmKey.PARTITION);
  }

  /** Whether the user has asked for memory in any way. sbatch refuses two ways at once. */
  boolean hasMemory(Set<String> variables) {
    return mebibytes().isPresent()
        || options.stream().anyMatch(option -> option.matches("--mem(-per-.*|=.*)"))
        || variables.stream().anyMatch(name -> name.startsWith("SBATCH_MEM_PER_"));
  }

  /** Returns the options for tasks of a size. */
  List<String> sbatchOptions(TaskSize size) {
    List<String> words = new ArrayList<>(List.of("--nodes=1", "--ntasks=1"));
    get(SlurmKey.PARTITION).map("--partition="::concat).ifPresent(words::add);
    get(SlurmKey.ACCOUNT).map("--account="::concat).ifPresent(words::add);
    get(SlurmKey.TIME).map("--time="::concat).ifPresent(words::add);
    size.mebibytes().ifPresent(mebibytes -> words.add("--mem=" + mebibytes + "M"));
    words.add("--cpus-per-task=" + size.cpus());
    words.addAll(options);
    return words;
  }

  private Optional<String> get(SlurmKey key) {
    return Optional.ofNullable(values.get(key));
  }
}
