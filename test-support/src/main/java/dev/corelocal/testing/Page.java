package dev.corelocal.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the pages of the manual. */
public final class Page {
  private Page() {}

  /** Returns the text of each fenced block in a language. */
  public static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```$")
        .matcher(Files.readString(Path.of(page)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** Returns the first block in a language that has some text. */
  public static String block(String page, String language, String text) throws IOException {
    return blocks(page, language).stream()
        .filter(block -> block.contains(text))
        .findFirst()
        .orElseThrow(() -> new AssertionError(page + " has no " + language + " with " + text));
  }
}
