package dev.corelocal.experiments.spi.tasks;

import com.google.common.base.Enums;
import dev.corelocal.BadInputException;
import dev.corelocal.experiments.spi.output.Table;
import dev.corelocal.launch.spi.toml.FileTable;
import dev.corelocal.launch.spi.toml.TomlFile;
import dev.corelocal.studies.tasks.KernelModel;
import dev.corelocal.studies.tasks.KernelTime;
import dev.corelocal.studies.tasks.KernelTime.Distribution;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

/**
 * A kernel model as a TOML file. Immutable.
 *
 * @param tile the tile size at which the kernels were timed, if they have one
 */
public record ModelFile(KernelModel model, OptionalInt tile) {
  /** What a command calls the model that it saves. */
  public static final String NAME = "model.toml";

  /** The largest tile size. */
  public static final int MAX_TILE = 8192;

  private static final long FORMAT = 1;

  /** Reads a file. */
  public static ModelFile read(Path file) {
    FileTable whole = TomlFile.read(file, FORMAT);
    whole.allowOnly("format", "tile", "kernels");
    FileTable kernels = whole.table("kernels");
    Map<String, KernelTime> times = new HashMap<>();
    for (String kernel : kernels.keys()) {
      times.put(
          kernel,
          kernels.get(kernel) instanceof TomlTable
              ? readTime(kernels.table(kernel))
              : KernelTime.fixed(seconds(kernels, kernel)));
    }
    return new ModelFile(
        new KernelModel(times),
        whole.get("tile") == null
            ? OptionalInt.empty()
            : OptionalInt.of((int) whole.number("tile", 1, MAX_TILE)));
  }

  private static KernelTime readTime(FileTable kernel) {
    kernel.allowOnly("distribution", "mean", "deviation");
    double deviation = kernel.get("deviation") == null ? 0 : seconds(kernel, "deviation");
    String word = kernel.text("distribution").orElse(deviation == 0 ? "fixed" : "normal");
    Distribution distribution =
        Enums.getIfPresent(
                Distribution.class, word.strip().toUpperCase(Locale.ROOT).replace('-', '_'))
            .orNull();
    if (distribution == null) {
      throw kernel.bad(
          "distribution",
          "%s must be fixed, normal, gamma or log_normal, not '%s'"
              .formatted(kernel.pathOf("distribution"), word));
    }
    double mean = seconds(kernel, "mean");
    try {
      return new KernelTime(distribution, mean, deviation);
    } catch (IllegalArgumentException e) {
      throw kernel.bad("deviation", kernel.name() + ": " + e.getMessage());
    }
  }

  private static double seconds(FileTable table, String key) {
    try {
      return Seconds.parse(table.pathOf(key), Objects.toString(table.get(key), ""));
    } catch (BadInputException e) {
      throw BadInputException.at(table.place(key), e);
    }
  }

  /** Returns this model with these times added, or put in place of its own. */
  public ModelFile with(Map<String, KernelTime> times) {
    Map<String, KernelTime> all = new HashMap<>(model.times());
    all.putAll(times);
    return new ModelFile(new KernelModel(all), tile);
  }

  /** Returns the times as a table for the terminal. */
  public Table table() {
    Table table =
        new Table()
            .column("kernel", "%s")
            .column("distribution", "%s")
            .column("mean", "%s")
            .column("deviation", "%s");
    model
        .times()
        .forEach(
            (kernel, time) ->
                table.row(
                    kernel,
                    wordOf(time),
                    Seconds.format(time.meanSeconds()),
                    Seconds.format(time.deviationSeconds())));
    return table;
  }

  /** Returns the text of the file. */
  public String toToml() {
    StringBuilder text = new StringBuilder("format = " + FORMAT + "\n");
    tile.ifPresent(rows -> text.append("tile = ").append(rows).append('\n'));
    model
        .times()
        .forEach(
            (kernel, time) ->
                text.append(
                    "\n[kernels.%s]\ndistribution = \"%s\"\nmean = \"%s\"\ndeviation = \"%s\"\n"
                        .formatted(
                            Toml.joinKeyPath(List.of(kernel)),
                            wordOf(time),
                            Seconds.format(time.meanSeconds()),
                            Seconds.format(time.deviationSeconds()))));
    return text.toString();
  }

  private static String wordOf(KernelTime time) {
    return time.distribution().name().toLowerCase(Locale.ROOT);
  }
}
