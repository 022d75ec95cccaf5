package dev.corelocal.launch.spi.port;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.regex.Pattern;

/**
 * All that one core, or one JVM of the unmodified program, has left.
 *
 * @param status absent if it did not end
 * @param files its standard streams and the files that it wrote, by the names that a report uses
 */
record CoreOutput(OptionalInt status, SortedMap<String, Path> files) {
  static final String STDOUT = "stdout";
  static final String STDERR = "stderr";

  /** A core's stack has more frames than a JVM's main thread, and the JVM has notes of its own. */
  private static final Pattern NOT_THE_PROGRAMS =
      Pattern.compile(
          "\\s+(at \\S+\\(.*\\)|\\.\\.\\. \\d+ more)|(NOTE: )?Picked up \\w*JAVA\\w*OPTIONS:.*");

  /** Returns the lines of a file. Any bytes can be read, and different ones stay different. */
  static List<String> linesOf(Path file) throws IOException {
    return Files.readAllLines(file, ISO_8859_1).stream()
        .filter(NOT_THE_PROGRAMS.asMatchPredicate().negate())
        .map(line -> line.replaceFirst("^Exception in thread \"main\" ", ""))
        .toList();
  }

  /** Returns one of those lines as the program meant it. */
  static String decoded(String line) {
    return new String(line.getBytes(ISO_8859_1), Charset.defaultCharset());
  }
}
