package dev.corelocal.launch.spi.toml;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Maps;
import dev.corelocal.BadInputException;
import dev.corelocal.runtime.spi.NearestWord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * A table of a TOML file, whose errors name their line. Immutable.
 *
 * @param name its key, which is empty for the whole file
 */
public record FileTable(Path file, String name, TomlTable toml, int line) {
  /** Returns the keys in the order in which they were written. */
  public List<String> keys() {
    return toml.keySet().stream()
        .sorted(
            comparingInt((String key) -> position(key).line())
                .thenComparingInt(key -> position(key).column()))
        .toList();
  }

  /** Refuses any other key. */
  public void allowOnly(String... known) {
    for (String key : keys()) {
      if (!List.of(known).contains(key)) {
        throw bad(key, "unknown key %s; %s".formatted(pathOf(key), hintAt(key, List.of(known))));
      }
    }
  }

  private String hintAt(String unknown, List<String> known) {
    Map<String, String> byLowerCase = Maps.uniqueIndex(known, key -> key.toLowerCase(Locale.ROOT));
    return NearestWord.to(unknown, byLowerCase.keySet())
        .map(byLowerCase::get)
        .map(guess -> "did you mean " + pathOf(guess) + "?")
        .orElse((name.isEmpty() ? "the file" : name) + " has " + String.join(", ", known));
  }

  /** Returns the value under a key, if there is one. */
  public @Nullable Object get(String key) {
    return toml.get(List.of(key));
  }

  /** Returns the table under a key, which is empty if the key is not there. */
  public FileTable table(String key) {
    Object value = requireNonNullElse(get(key), Toml.parse(""));
    if (!(value instanceof TomlTable table)) {
      throw bad(key, "write %s as a table, under [%1$s]".formatted(pathOf(key)));
    }
    return new FileTable(file, pathOf(key), table, lineOf(key));
  }

  /** Returns the tables under a key, whether it has a list of them, one, or none. */
  public List<FileTable> tables(String key) {
    if (!(get(key) instanceof TomlArray array)) {
      return get(key) == null ? List.of() : List.of(table(key));
    }
    List<FileTable> tables = new ArrayList<>();
    for (int i = 0; i < array.size(); i++) {
      if (!(array.get(i) instanceof TomlTable table)) {
        throw bad(key, "write each %s as a table, under [[%1$s]]".formatted(pathOf(key)));
      }
      tables.add(new FileTable(file, pathOf(key), table, array.inputPositionOf(i).line()));
    }
    return tables;
  }

  /** Returns the items of a list that must be there, and must have some. */
  public List<Object> list(String key, String example) {
    if (!(get(key) instanceof TomlArray array) || array.isEmpty()) {
      throw bad(
          key, "%s needs a list with something in it, such as %s".formatted(pathOf(key), example));
    }
    return array.toList();
  }

  /** Returns the text under a key, if there is any. */
  public Optional<String> text(String key) {
    Object value = get(key);
    if (value != null && !(value instanceof String text && !text.isBlank())) {
      throw bad(key, pathOf(key) + " must be some text in quotes");
    }
    return Optional.ofNullable((String) value);
  }

  /** Returns a number that must be there. */
  public long number(String key, long least, long most) {
    if (!(get(key) instanceof Long number) || number < least || number > most) {
      throw bad(key, "set %s to a whole number from %s to %s".formatted(pathOf(key), least, most));
    }
    return number;
  }

  /** Returns a switch that is off by default. */
  public boolean flag(String key) {
    if (!(requireNonNullElse(get(key), false) instanceof Boolean flag)) {
      throw bad(key, pathOf(key) + " must be true or false, without quotes");
    }
    return flag;
  }

  /** Returns a key's whole name. */
  public String pathOf(String key) {
    return name.isEmpty() ? key : name + "." + key;
  }

  /** Returns an error at a key, or at the table if it lacks the key. */
  public BadInputException bad(String key, String message) {
    return new BadInputException(place(key) + ": " + message);
  }

  /** Returns the file and the line of a key. */
  public String place(String key) {
    return file + ":" + lineOf(key);
  }

  /** Returns a key's line, or the table's if it lacks the key. */
  public int lineOf(String key) {
    return get(key) == null ? line : position(key).line();
  }

  private TomlPosition position(String key) {
    return requireNonNull(toml.inputPositionOf(List.of(key)));
  }
}
