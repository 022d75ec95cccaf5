package dev.corelocal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process to run to its end. */
public final class Command {
  private static final long HANG_MINUTES = 4;

  private final ProcessBuilder builder;
  private String input = "";

  private Command(List<String> words) {
    builder = new ProcessBuilder(words);
  }

  /** Starts a command line from words. A word that is a list stands for its elements. */
  public static Command of(Object... words) {
    List<String> line = new ArrayList<>();
    for (Object word : words) {
      if (word instanceof List<?> list) {
        list.forEach(element -> line.add(String.valueOf(element)));
      } else {
        line.add(word.toString());
      }
    }
    return new Command(line);
  }

  /** Sets the working folder. */
  public Command in(Path folder) {
    builder.directory(folder.toFile());
    return this;
  }

  /** Sets an environment variable. */
  public Command env(String name, Object value) {
    builder.environment().put(name, value.toString());
    return this;
  }

  /** Sets the standard input, which is otherwise empty. */
  public Command input(String text) {
    input = text;
    return this;
  }

  /** Runs the process and waits for it. One that hangs is killed, and fails the test. */
  public Outcome run() {
    try {
      Path folder = Files.createTempDirectory("command");
      Path in = Files.writeString(folder.resolve("in"), input);
      Path out = folder.resolve("out");
      Path err = folder.resolve("err");
      try {
        builder.redirectInput(in.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
        return new Outcome(await(builder.start()), read(out), read(err));
      } finally {
        for (Path file : List.of(in, out, err, folder)) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int await(Process process) {
    try {
      if (!process.waitFor(HANG_MINUTES, TimeUnit.MINUTES)) {
        throw new AssertionError("hung: " + builder.command());
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("interrupted: " + builder.command(), e);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
