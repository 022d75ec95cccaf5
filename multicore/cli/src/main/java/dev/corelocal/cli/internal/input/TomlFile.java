package dev.corelocal.cli.internal.input;

import static java.util.stream.Collectors.joining;

import dev.corelocal.engine.plugin.InputException;
import dev.corelocal.engine.plugin.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;

/** Reads a TOML file that may have a version. */
public final class TomlFile {
  private static final int MOST_CHARACTERS = 4 << 20;

  /** A blank line, or a comment that cannot be the end of a string of several lines. */
  private static final Pattern IDLE = Pattern.compile("[ \\t]*(#(?!.*(\"\"\"|''')).*)?");

  private TomlFile() {}

  /** Returns the whole file, whose key {@code format} is absent or has this value. */
  public static FileTable read(Path file, long format) throws BadInputException {
    List<String> lines = linesOf(file);
    // The library takes cubic time over the idle lines beside an error, so errors are sought
    // without them.
    parse(file, lines, index -> !IDLE.matcher(lines.get(index)).matches());
    TomlParseResult toml = parse(file, lines, index -> true);
    FileTable table = new FileTable(file, "", toml, 1);
    Object given = table.get("format");
    if (given != null && !given.toString().equals(Long.toString(format))) {
      throw table.bad(
          "format",
          "this version of CoreLocal reads format %s, not %s; use a newer one"
              .formatted(format, given));
    }
    return table;
  }

  private static TomlParseResult parse(Path file, List<String> lines, IntPredicate isKept)
      throws BadInputException {
    int[] kept = IntStream.range(0, lines.size()).filter(isKept).toArray();
    String text = Arrays.stream(kept).mapToObj(index -> lines.get(index) + "\n").collect(joining());
    TomlParseResult toml = Toml.parse(text, TomlParseOptions.sourceless());
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().get(0);
      int index = kept[Math.min(error.position().line(), kept.length) - 1];
      throw syntaxError(file, error, lines.get(index), index + 1);
    }
    return toml;
  }

  private static List<String> linesOf(Path file) {
    List<String> lines = new ArrayList<>();
    AtomicLong characters = new AtomicLong();
    new TextFile(file)
        .forEachLine(
            (line, number) -> {
              if (characters.addAndGet(line.length() + 1L) > MOST_CHARACTERS) {
                throw new InputException(
                    file + " is larger than 4 MiB; check that it is the right file");
              }
              lines.add(line);
            });
    return lines;
  }

  private static BadInputException syntaxError(
      Path file, TomlParseError error, String line, int number) {
    boolean bareValue = line.matches("[^=#]+=\\s*[\\w./][^\"'=]*") && !isValidAlone(line);
    return new BadInputException(
        "%s:%s: %s%s"
            .formatted(
                file,
                number,
                error.getMessage(),
                bareValue ? "; put a word or a value with a unit in quotes, as in \"2MiB\"" : ""));
  }

  private static boolean isValidAlone(String line) {
    return !Toml.parse(line).hasErrors();
  }
}
