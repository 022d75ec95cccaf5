package dev.corelocal.experiments.spi.config;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.launch.spi.toml.TomlFile;
import java.nio.file.Path;
import java.util.List;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Reads a TOML configuration into {@link Settings}. */
public final class ConfigReader {
  /** The version of the file format. */
  static final long FORMAT = 1;

  private final Path file;
  private final Settings settings;

  private ConfigReader(Path file, Settings settings) {
    this.file = file;
    this.settings = settings;
  }

  /** Adds what the file says to {@code settings}. Its paths start from its own folder. */
  public static void read(Path file, Settings settings) {
    readExcept(List.of(), file, settings);
  }

  /** As {@link #read}, but leaves some top-level keys to the caller, who gets the whole file. */
  public static TomlTable readExcept(List<String> others, Path file, Settings settings) {
    return new ConfigReader(file, settings).readKeys(TomlFile.read(file, FORMAT).toml(), others);
  }

  private TomlTable readKeys(TomlTable toml, List<String> others) {
    List<List<String>> paths =
        toml.keyPathSet().stream()
            .filter(path -> !others.contains(path.get(0)))
            .sorted(comparingInt(path -> line(toml, path)))
            .toList();
    for (List<String> path : paths) {
      Object value = requireNonNull(toml.get(path));
      if (path.get(0).equals("workload")) {
        readWorkloads(value, place(toml, path));
      } else if (path.equals(List.of("plugins"))) {
        readPlugins(value, place(toml, path));
      } else if (!path.equals(List.of("format"))) {
        String written = value instanceof TomlArray ? "a list" : value.toString();
        settings.set(String.join(".", path), written, place(toml, path), file.resolveSibling(""));
      }
    }
    return toml;
  }

  private void readPlugins(Object value, String place) {
    if (!(value instanceof TomlArray array)
        || !array.toList().stream().allMatch(String.class::isInstance)) {
      throw new BadInputException(place + ": list the jars, as in plugins = [\"mine.jar\"]");
    }
    array
        .toList()
        .forEach(
            jar ->
                settings.addPlugins(
                    new ClassPathPlugins((String) jar, file.resolveSibling(""), place)));
  }

  private void readWorkloads(Object value, String place) {
    if (!(value instanceof TomlArray array)
        || !array.toList().stream().allMatch(TomlTable.class::isInstance)) {
      throw new BadInputException(
          place + ": give each workload a [[workload]] table, with command = \"...\" in it");
    }
    for (int i = 0; i < array.size(); i++) {
      settings.addWorkload(
          new WorkloadTable(file, array.getTable(i), array.inputPositionOf(i).line()).read());
    }
  }

  private String place(TomlTable table, List<String> path) {
    return file + ":" + line(table, path);
  }

  private static int line(TomlTable table, List<String> path) {
    return requireNonNull(table.inputPositionOf(path)).line();
  }
}
