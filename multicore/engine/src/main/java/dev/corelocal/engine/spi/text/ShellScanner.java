package dev.corelocal.engine.spi.text;

import dev.corelocal.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads one command line into {@link ShellWords}. */
final class ShellScanner {
  private static final int STDOUT = 1;
  private static final int STDERR = 2;

  private final String line;
  private final boolean allowsOutputs;
  private final List<String> words = new ArrayList<>();
  private final List<ShellWords.Output> outputs = new ArrayList<>();
  private Optional<String> input = Optional.empty();
  private int position;

  ShellScanner(String line, boolean allowsOutputs) {
    this.line = line;
    this.allowsOutputs = allowsOutputs;
  }

  ShellWords scan() {
    if (line.indexOf('\0') >= 0) {
      throw bad("it holds a NUL character; remove that");
    }
    while (skipSpaces()) {
      if (!allowsOutputs && (isAt(">") || isAt("|"))) {
        throw bad(
            "output always goes to core<N>.stdout; remove the %s, or quote it"
                .formatted(line.charAt(position)));
      } else if (isAt("|")) {
        throw bad("a workload is one program, with no pipeline; remove the |, or quote it");
      } else if (take("<")) {
        readInput();
      } else {
        readWordOrOutput();
      }
    }
    return new ShellWords(List.copyOf(words), input, List.copyOf(outputs));
  }

  /** Digits before a {@code <} are an argument, as they are in commands that users have stored. */
  private void readInput() {
    if (input.isPresent() || !skipSpaces() || !isInWord()) {
      throw bad("< must come once, before the name of a file");
    }
    input = Optional.of(word());
  }

  private void readWordOrOutput() {
    int start = position;
    String word = word();
    // Quotes count here: '2'>f is an argument and a redirection of standard output.
    String written = line.substring(start, position);
    if (!allowsOutputs || !take(">")) {
      words.add(word);
    } else if (written.matches("\\d+")) {
      readOutput(descriptor(written));
    } else if (written.equals("&")) {
      readOutput(STDOUT);
      outputs.add(new ShellWords.ToDescriptor(STDERR, STDOUT));
    } else {
      if (!written.isEmpty()) {
        words.add(word);
      }
      readOutput(STDOUT);
    }
  }

  /** Reads what follows a {@code >}. */
  private void readOutput(int descriptor) {
    if (take("&")) {
      skipSpaces();
      String original = word();
      if (!original.matches("[12]")) {
        throw bad(">& must come before 1 or 2; for both streams in one file, write > FILE 2>&1");
      }
      outputs.add(new ShellWords.ToDescriptor(descriptor, Integer.parseInt(original)));
      return;
    }
    boolean appends = take(">");
    skipSpaces();
    String file = isAt("&") ? "" : word();
    if (file.isEmpty() || (file.matches("\\d+") && isAt(">"))) {
      throw bad((appends ? ">>" : ">") + " must come before the name of a file");
    }
    outputs.add(new ShellWords.ToFile(descriptor, file, appends));
  }

  private int descriptor(String digits) {
    if (!digits.matches("[12]")) {
      throw bad(
          "only 1> and 2> can be redirected; if %s is an argument, put a space after it"
              .formatted(digits));
    }
    return Integer.parseInt(digits);
  }

  private boolean isAt(String text) {
    return line.startsWith(text, position);
  }

  private boolean take(String text) {
    boolean isThere = isAt(text);
    position += isThere ? text.length() : 0;
    return isThere;
  }

  /** Returns whether there is more. */
  private boolean skipSpaces() {
    while (position < line.length() && Character.isWhitespace(line.charAt(position))) {
      position++;
    }
    return position < line.length();
  }

  private boolean isInWord() {
    return position < line.length()
        && !Character.isWhitespace(line.charAt(position))
        && "<>|".indexOf(line.charAt(position)) < 0;
  }

  private String word() {
    StringBuilder word = new StringBuilder();
    while (isInWord()) {
      char next = line.charAt(position++);
      if (next == '\'' || next == '"') {
        readQuoted(next, word);
      } else {
        word.append(next == '\\' && position < line.length() ? line.charAt(position++) : next);
      }
    }
    return word.toString();
  }

  private void readQuoted(char quote, StringBuilder word) {
    while (position < line.length()) {
      char next = line.charAt(position++);
      if (next == quote) {
        return;
      }
      boolean escapes =
          next == '\\'
              && quote == '"'
              && position < line.length()
              && "\"\\$`".indexOf(line.charAt(position)) >= 0;
      word.append(escapes ? line.charAt(position++) : next);
    }
    throw bad("a " + quote + " is not closed; close it, or put a backslash before it");
  }

  private BadInputException bad(String problem) {
    return new BadInputException("'" + line + "': " + problem);
  }
}
