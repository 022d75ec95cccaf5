package dev.corelocal.cli.input;

import dev.corelocal.chip.Experiment;
import dev.corelocal.chip.Workload;
import dev.corelocal.uniproc.Region;
import dev.corelocal.uniproc.config.Parameter;
import java.util.Locale;

/** Writes a configuration in full, so that it repeats its run even if the presets change. */
public final class ConfigWriter {
  private final StringBuilder text = new StringBuilder();
  private String table = "";

  private ConfigWriter() {}

  /** Returns TOML that {@link ConfigReader} reads back, from any folder. */
  public static String toToml(Configuration configuration) {
    ConfigWriter writer = new ConfigWriter();
    writer.write(configuration);
    return writer.text.toString();
  }

  private void write(Configuration configuration) {
    Experiment experiment = configuration.experiment();
    Region region = experiment.region();
    text.append("# To repeat this run: corelocal run --config config.toml\n");
    text.append("format = ").append(ConfigReader.FORMAT).append('\n');
    HostUse host = configuration.host();
    put(RunKey.MODE.key(), host.mode());
    put(RunKey.SCHEDULER.key(), host.scheduler());
    put(RunKey.EPOCH.key(), host.epochCycles());
    put(RunKey.EPOCH_SYNC.key(), host.epochSync());
    put(RunKey.FAST_FORWARD.key(), region.fastForward());
    put(RunKey.WARMUP.key(), region.warmup());
    if (region.hasQuota()) {
      put(RunKey.INSTRUCTIONS.key(), region.instructions());
    }
    put(RunKey.CORES.key(), experiment.cores());
    for (Parameter parameter : Parameter.values()) {
      put(parameter.key(), experiment.machine().text(parameter));
    }
    for (Workload workload : experiment.workloads()) {
      text.append("\n[[workload]]\ncommand = ").append(quoted(workload.command())).append('\n');
      if (!workload.isSelfContained()) {
        String folder = workload.folder().toAbsolutePath().toString();
        text.append("folder = ").append(quoted(folder)).append('\n');
      }
    }
  }

  private void put(String key, Object value) {
    int dot = key.indexOf('.');
    if (!table.equals(key.substring(0, dot))) {
      table = key.substring(0, dot);
      text.append("\n[").append(table).append("]\n");
    }
    String written = value.toString();
    text.append(key, dot + 1, key.length()).append(" = ");
    text.append(written.matches("\\d+") ? written : quoted(written)).append('\n');
  }

  private static String quoted(String value) {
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
