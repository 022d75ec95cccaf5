package dev.corelocal.engine.spi.text;

import dev.corelocal.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * A command line split as a shell would: at spaces, with quotes, backslashes and redirections.
 * Nothing is expanded, so {@code $}, {@code *} and {@code ~} are just text.
 *
 * @param input the file for standard input
 * @param outputs the redirections of standard output and error, from left to right
 */
public record ShellWords(List<String> words, Optional<String> input, List<Output> outputs) {
  /** A redirection of descriptor 1 or 2. */
  public sealed interface Output {
    /** Returns it as a shell writes it. */
    String text();
  }

  /** {@code 1> FILE} or {@code 2>> FILE}. */
  public record ToFile(int descriptor, String file, boolean appends) implements Output {
    @Override
    public String text() {
      return (descriptor == 1 ? "" : descriptor) + (appends ? ">> " : "> ") + quoted(file);
    }
  }

  /** {@code 2>&1}. */
  public record ToDescriptor(int descriptor, int original) implements Output {
    @Override
    public String text() {
      return descriptor + ">&" + original;
    }
  }

  /** Describes a command whose output is not redirected. */
  public ShellWords(List<String> words, Optional<String> input) {
    this(words, input, List.of());
  }

  /** Splits a command line that may redirect only its input. */
  public static ShellWords parse(String line) {
    return new ShellScanner(line, /* allowsOutputs= */ false).scan();
  }

  /** Splits a command line that may redirect its output too. */
  public static ShellWords parseWithOutputs(String line) {
    return new ShellScanner(line, /* allowsOutputs= */ true).scan();
  }

  /** Returns a word as {@link #parse} reads it back. */
  public static String quoted(String word) {
    return word.matches("[\\w./=:,+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** Returns a line that splits into these words and redirections. */
  public String text() {
    StringJoiner line = new StringJoiner(" ");
    words.forEach(word -> line.add(quoted(word)));
    input.ifPresent(file -> line.add("< " + quoted(file)));
    outputs.forEach(output -> line.add(output.text()));
    return line.toString();
  }

  /** Checks that the input, if there is one, can be read from {@code folder}. */
  public void checkInput(Path folder) {
    Optional<Path> file = input.map(folder::resolve);
    if (file.isPresent() && (!Files.isReadable(file.get()) || Files.isDirectory(file.get()))) {
      throw new BadInputException("cannot read " + file.get() + ", the input; check its path");
    }
  }

  /** Opens the input from {@code folder}. Without one, the stream is empty. */
  public InputStream openInput(Path folder) throws IOException {
    return input.isPresent()
        ? Files.newInputStream(folder.resolve(input.get()))
        : InputStream.nullInputStream();
  }
}
