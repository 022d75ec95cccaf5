package dev.corelocal.experiments.spi.config;

import static java.util.Objects.requireNonNull;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.engine.spi.text.ShellWords;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** One {@code [[workload]]} of a configuration, whose keys together make a command. */
public record WorkloadTable(Path file, TomlTable table, int line) {
  private static final List<String> KEYS =
      List.of("command", "arguments", "input", "output", "error", "environment", "folder");

  /** Returns the command that the keys make, which has not been tried yet. */
  public Settings.WorkloadEntry read() {
    for (String key : table.keySet()) {
      if (!KEYS.contains(key)) {
        throw bad(
            key,
            "unknown key workload.%s; a workload has %s".formatted(key, String.join(", ", KEYS)));
      }
    }
    Optional<String> command = text("command");
    if (command.isEmpty()) {
      throw new BadInputException(
          file + ":" + line + ": the workload has no command; add command = \"...\"");
    }
    List<String> words = environment();
    words.add(command.get());
    words.addAll(arguments());
    text("input").ifPresent(input -> words.add("< " + ShellWords.quoted(input)));
    outputs().forEach(output -> words.add(output.text()));
    try {
      Path folder = file.toAbsolutePath().resolveSibling("").resolve(text("folder").orElse(""));
      return new Settings.WorkloadEntry(String.join(" ", words), folder, place("command"));
    } catch (InvalidPathException e) {
      throw BadInputException.at(place("folder"), e);
    }
  }

  private Optional<String> text(String key) {
    if (table.contains(key) && !table.isString(key)) {
      throw bad(key, "put the " + key + " in quotes");
    }
    return Optional.ofNullable(table.getString(key));
  }

  /** Two streams in one file share a descriptor, or each would write over the other. */
  private List<ShellWords.Output> outputs() {
    List<ShellWords.Output> outputs = new ArrayList<>();
    Optional<String> output = text("output");
    Optional<String> error = text("error");
    output.ifPresent(name -> outputs.add(new ShellWords.ToFile(1, name, /* appends= */ false)));
    error.ifPresent(
        name ->
            outputs.add(
                error.equals(output)
                    ? new ShellWords.ToDescriptor(2, 1)
                    : new ShellWords.ToFile(2, name, /* appends= */ false)));
    return outputs;
  }

  private List<String> arguments() {
    Object value = table.get("arguments");
    if (value == null) {
      return List.of();
    }
    if (!(value instanceof TomlArray array)
        || !array.toList().stream().allMatch(WorkloadTable::isWord)) {
      throw bad("arguments", "list the arguments, as in arguments = [\"-n\", \"10\"]");
    }
    return array.toList().stream().map(word -> ShellWords.quoted(word.toString())).toList();
  }

  private List<String> environment() {
    List<String> words = new ArrayList<>();
    Object value = table.get("environment");
    if (value == null) {
      return words;
    }
    String advice = "give the environment as in environment = { NAME = \"value\" }";
    if (!(value instanceof TomlTable variables)) {
      throw bad("environment", advice);
    }
    for (Map.Entry<String, Object> variable : new TreeMap<>(variables.toMap()).entrySet()) {
      if (!variable.getKey().matches("[A-Za-z_]\\w*") || !isWord(variable.getValue())) {
        throw bad("environment", advice);
      }
      words.add(variable.getKey() + "=" + ShellWords.quoted(variable.getValue().toString()));
    }
    return words;
  }

  /** A fraction is no word, since its digits would not be the user's. */
  private static boolean isWord(Object value) {
    return value instanceof String || value instanceof Long;
  }

  private BadInputException bad(String key, String message) {
    return new BadInputException(place(key) + ": " + message);
  }

  private String place(String key) {
    return file + ":" + requireNonNull(table.inputPositionOf(List.of(key))).line();
  }
}
