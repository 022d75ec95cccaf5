package dev.corelocal.launch.spi.toml;

import dev.corelocal.BadInputException;
import dev.corelocal.engine.plugin.TextFile;
import java.nio.file.Path;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Reads a TOML file that may have a version. */
public final class TomlFile {
  private static final int MOST_CHARACTERS = 4 << 20;

  private TomlFile() {}

  /** Returns the whole file, whose key {@code format} is absent or has this value. */
  public static FileTable read(Path file, long format) {
    String text = textOf(file);
    TomlParseResult toml = parse(file, text);
    if (toml.hasErrors()) {
      throw syntaxError(file, toml.errors().get(0), text);
    }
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

  private static TomlParseResult parse(Path file, String text) {
    try {
      return Toml.parse(text);
    } catch (StackOverflowError e) {
      throw new BadInputException(
          file + " nests its lists or tables too deeply; check that it is the right file");
    }
  }

  private static String textOf(Path file) {
    StringBuilder text = new StringBuilder();
    new TextFile(file)
        .forEachLine(
            (line, number) -> {
              if (text.append(line).append('\n').length() > MOST_CHARACTERS) {
                throw new BadInputException(
                    file + " is larger than 4 MiB; check that it is the right file");
              }
            });
    return text.toString();
  }

  private static BadInputException syntaxError(Path file, TomlParseError error, String text) {
    int number = error.position().line();
    String line = text.lines().skip(number - 1L).findFirst().orElse("");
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
