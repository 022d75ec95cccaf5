package dev.corelocal.launch.spi.weave;

import com.google.common.base.CaseFormat;
import dev.corelocal.BadInputException;
import dev.corelocal.launch.spi.toml.FileTable;
import dev.corelocal.launch.spi.toml.TomlFile;
import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.processor.spi.marks.MarkRule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/**
 * Reads marks from a TOML file. Under each mark's key is an entry or a list of entries. An entry is
 * a pattern, or a table that has a pattern and the annotation's elements.
 */
public final class MarksFile {
  /** The version of the file format. */
  public static final long FORMAT = 1;

  private static final String PATTERN = "pattern";
  private static final String REASON = "reason";

  private MarksFile() {}

  /**
   * Returns the file's rules. Those of one mark are in the order in which they were written.
   *
   * @throws BadInputException with the file and the line of a mistake
   */
  public static List<MarkRule> read(Path path) {
    FileTable file = TomlFile.read(path, FORMAT);
    file.allowOnly(
        Stream.concat(Stream.of("format"), Arrays.stream(Mark.values()).map(Mark::key))
            .toArray(String[]::new));
    List<MarkRule> rules = new ArrayList<>();
    for (Mark mark : Mark.values()) {
      Object value = file.get(mark.key());
      if (value instanceof TomlArray entries) {
        for (int i = 0; i < entries.size(); i++) {
          rules.add(readEntry(path, entries.inputPositionOf(i).line(), mark, entries.get(i)));
        }
      } else if (value != null) {
        rules.add(readEntry(path, file.lineOf(mark.key()), mark, value));
      }
    }
    return rules;
  }

  private static MarkRule readEntry(Path path, int line, Mark mark, Object entry) {
    if (entry instanceof TomlTable table) {
      return readTable(new FileTable(path, mark.key(), table, line), mark);
    }
    String place = path + ":" + line + ": " + mark.key();
    if (!(entry instanceof String text) || text.isBlank()) {
      throw new BadInputException(place + " takes patterns in quotes, as in [\"sim.Cache.*\"]");
    }
    return MarkRule.parse(mark, text.strip(), place);
  }

  private static MarkRule readTable(FileTable table, Mark mark) {
    table.allowOnly(
        Stream.concat(
                Stream.of(PATTERN, REASON),
                mark.elementTypes().keySet().stream().map(MarksFile::keyOf))
            .toArray(String[]::new));
    String pattern =
        table
            .text(PATTERN)
            .orElseThrow(
                () -> table.bad(PATTERN, mark.key() + " needs a pattern = \"...\" to say where"));
    MarkRule rule = MarkRule.parse(mark, pattern.strip(), table.place(PATTERN) + ": " + mark.key());
    Map<String, Object> elements = new HashMap<>(rule.elements());
    mark.elementTypes()
        .forEach(
            (element, type) -> {
              if (table.get(keyOf(element)) != null) {
                elements.put(element, readElement(table, keyOf(element), type));
              }
            });
    return new MarkRule(mark, rule.pattern(), elements, rule.place());
  }

  /** The only unnamed element is a counter's name. */
  private static String keyOf(String element) {
    return element.equals("value")
        ? "name"
        : CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, element);
  }

  private static Object readElement(FileTable table, String key, Class<?> type) {
    if (type == boolean.class) {
      return table.flag(key);
    }
    if (type == int.class) {
      return (int) table.number(key, 1, Integer.MAX_VALUE);
    }
    return table.text(key).orElseThrow();
  }
}
