package dev.corelocal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs the command, in this JVM or through the launcher script. */
final class Cli {
  private Cli() {}

  static Outcome run(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
    return new Outcome(status, out.toString(), err.toString());
  }

  /** Returns the checkout, which only integration tests know. */
  static Path root() {
    return Path.of(System.getProperty("corelocal.root"));
  }

  /** Returns the launcher's command line, on the JDK that runs the tests. */
  static Command launcher(Object... words) {
    return Command.of(root().resolve("corelocal"), Arrays.asList(words))
        .env("JAVA_HOME", System.getProperty("java.home"));
  }

  static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }
}
