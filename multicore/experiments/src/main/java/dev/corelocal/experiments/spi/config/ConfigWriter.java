package dev.corelocal.experiments.spi.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.CoreSettings;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.HostSettings;
import dev.corelocal.chip.spi.config.PluginSettings;
import dev.corelocal.chip.spi.config.RunKey;
import dev.corelocal.chip.spi.config.WarmupOverrides;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.engine.plugin.Setting;
import dev.corelocal.uniproc.spi.config.DeclaredKey;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.config.SysrootKey;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Writes a configuration in full, so that it repeats its run even if the presets change. */
public final class ConfigWriter {
  private static final String HEADING =
      "# To repeat this run: corelocal run --config config.toml\n";

  /** Left out at their defaults, since a sweep knows its finished jobs by a text without them. */
  private static final Set<String> OPTIONAL_PLUGIN_KEYS = Set.of("power.arrays");

  private final StringBuilder text = new StringBuilder();
  private final Set<String> writtenKeys = new HashSet<>();
  private String table = "";

  private ConfigWriter() {}

  /** Returns TOML that {@link ConfigReader} reads back, from any folder. */
  public static String toToml(Configuration configuration) {
    ConfigWriter writer = new ConfigWriter();
    writer.write(configuration);
    return writer.text.toString();
  }

  /** Whether a file is a run's record of its settings, and not one that a user wrote. */
  public static boolean wrote(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEADING.length()), UTF_8).equals(HEADING);
    }
  }

  private void write(Configuration configuration) {
    Experiment experiment = configuration.experiment();
    Region region = experiment.region();
    text.append(HEADING);
    text.append("format = ").append(ConfigReader.FORMAT).append('\n');
    List<String> jars = configuration.plugins().classPaths();
    if (!jars.isEmpty()) {
      text.append(
          jars.stream().map(ConfigWriter::quoted).collect(joining(", ", "plugins = [", "]\n")));
    }
    HostSettings host = configuration.host();
    put(RunKey.MODE.key(), host.mode());
    put(RunKey.SCHEDULER.key(), host.scheduler());
    put(RunKey.EPOCH.key(), host.epochCycles());
    put(RunKey.EPOCH_SYNC.key(), host.epochSync());
    put(RunKey.INTERVAL.key(), configuration.plugins().intervalCycles());
    put(RunKey.FAST_FORWARD.key(), region.fastForward());
    writeWarmups(configuration);
    if (region.hasQuota()) {
      put(RunKey.INSTRUCTIONS.key(), region.instructions());
    }
    put(RunKey.AT_END.key(), experiment.atEnd());
    put(RunKey.SOLO.key(), configuration.solo());
    put(RunKey.FILES.key(), configuration.privateFiles() ? "private" : "in_place");
    put(RunKey.CORES.key(), experiment.cores().size());
    for (Parameter parameter : Parameter.values()) {
      if (parameter == Parameter.L2_SIZE) {
        put(RunKey.L2_FREQUENCY.key(), RunKey.L2_FREQUENCY.domain().format(experiment.l2Hertz()));
      }
      if (parameter == Parameter.GUEST_MEMORY) {
        experiment.sysroot().ifPresent(folder -> put(SysrootKey.NAME, folder.toAbsolutePath()));
      }
      if (!parameter.isOptional() || !experiment.machine().isAtDefault(parameter)) {
        put(parameter.key(), experiment.machine().text(parameter));
      }
      for (DeclaredKey declared : experiment.machine().keysChosenBy(parameter)) {
        if (isRecorded(declared, experiment.machine())) {
          put(declared.key(), experiment.machine().text(declared));
        }
      }
    }
    writeUnequalCores(experiment);
    configuration.plugins().choices().forEach(this::writePlugin);
    for (Workload workload : experiment.workloads()) {
      text.append("\n[[workload]]\ncommand = ").append(quoted(workload.command())).append('\n');
      if (!workload.isSelfContained()) {
        String folder = workload.home().toAbsolutePath().toString();
        text.append("folder = ").append(quoted(folder)).append('\n');
      }
    }
  }

  private void writeWarmups(Configuration configuration) {
    if (configuration.hasSample()) {
      WarmupOverrides given = configuration.sampleWarmups();
      given.functional().ifPresent(length -> put(RunKey.FUNCTIONAL_WARMUP.key(), length));
      given.detailed().ifPresent(length -> put(RunKey.WARMUP.key(), length));
      return;
    }
    Region region = configuration.experiment().region();
    // A sweep knows its finished jobs by this text, so a run without the key must not gain a line.
    if (region.functionalWarmup() > 0) {
      put(RunKey.FUNCTIONAL_WARMUP.key(), region.functionalWarmup());
    }
    put(RunKey.WARMUP.key(), region.warmup());
  }

  /** Writes where cores differ from the chip's machine, with equal neighbours as one range. */
  private void writeUnequalCores(Experiment experiment) {
    List<Machine> cores = experiment.cores();
    int first = 0;
    for (int last = 0; last < cores.size(); last++) {
      Machine core = cores.get(last);
      if (last + 1 == cores.size() || !core.equals(cores.get(last + 1))) {
        String prefix = CoreSettings.PREFIX + first + (last == first ? "" : "-" + last) + ".";
        for (Parameter parameter : Parameter.values()) {
          if (!core.text(parameter).equals(experiment.machine().text(parameter))) {
            put(prefix + parameter.key(), prefix.length() - 1, core.text(parameter));
          }
          for (DeclaredKey declared : core.keysChosenBy(parameter)) {
            if (needsOwnLine(declared, core, experiment.machine())) {
              put(prefix + declared.key(), prefix.length() - 1, core.text(declared));
            }
          }
        }
        first = last + 1;
      }
    }
  }

  /** A built-in policy's default never changes, but that of a user's may. */
  private static boolean isRecorded(DeclaredKey declared, Machine machine) {
    return !declared.isBuiltIn() || !declared.isDefault(machine.text(declared));
  }

  private boolean needsOwnLine(DeclaredKey declared, Machine core, Machine chip) {
    return writtenKeys.contains(declared.key())
        ? !core.text(declared).equals(chip.text(declared))
        : isRecorded(declared, core);
  }

  private void writePlugin(PluginSettings.Choice choice) {
    put(PluginSettings.keyOf(choice.plugin(), PluginSettings.ENABLED), choice.enabled());
    for (Setting<?> setting : choice.plugin().settings()) {
      String value = choice.settings().getOrDefault(setting.name(), setting.defaultText());
      String key = PluginSettings.keyOf(choice.plugin(), setting);
      boolean isOptional = value.isEmpty() || OPTIONAL_PLUGIN_KEYS.contains(key);
      if (!isOptional || !value.equals(setting.defaultText())) {
        put(key, setting.isFile() ? Path.of(value).toAbsolutePath() : value);
      }
    }
  }

  private void put(String key, Object value) {
    put(key, key.indexOf('.'), value);
  }

  /** Writes a key whose table ends at {@code dot}. */
  private void put(String key, int dot, Object value) {
    // One class may be both the replacement policy and the prefetcher of a level.
    if (!writtenKeys.add(key)) {
      return;
    }
    if (!table.equals(key.substring(0, dot))) {
      table = key.substring(0, dot);
      text.append("\n[").append(table).append("]\n");
    }
    String written = value.toString();
    text.append(key, dot + 1, key.length()).append(" = ");
    text.append(written.matches("0|[1-9]\\d{0,17}|true|false") ? written : quoted(written))
        .append('\n');
  }

  /** Returns a string as this class writes it. */
  public static String quoted(String value) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < value.length(); i++) {
      char next = value.charAt(i);
      if (Character.isISOControl(next)) {
        quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) next));
      } else {
        quoted.append(next == '"' || next == '\\' ? "\\" : "").append(next);
      }
    }
    return quoted.append('"').toString();
  }
}
