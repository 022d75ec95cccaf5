package dev.corelocal.engine.spi.text;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.BadInputException;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShellWordsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "prog  a\tb ",
        "'two words' \"and two\" one\\ more",
        "'' empty \"\"",
        "glued'a b'\"c d\"e",
        "\"say \\\"hi\\\" \\n \\\\\" 'no \\ escapes'",
        "'<' \">\" \\|"
      })
  void splitsAsTheShellDoes(String line) throws Exception {
    String printed = Command.of("sh", "-c", "printf '%s\\n' " + line).run().orFail().stdout();

    assertThat(ShellWords.parse(line).words()).isEqualTo(printed.lines().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"prog a < 'in put'", "prog a<in\\ put", "< 'in put' prog a"})
  void takesTheInputFromAnywhereInTheLine(String line) throws Exception {
    assertThat(ShellWords.parse(line).words()).containsExactly("prog", "a").inOrder();
    assertThat(ShellWords.parse(line).input()).hasValue("in put");
  }

  /** The shell runs the line as it was written, and as it is written back. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x >a",
        "x>a y",
        "2>a x",
        "x 2 > a",
        "x2>a",
        "'2'>a \\2>b",
        "x 1>>a 2>> 'b c'",
        "x > a 2>&1",
        "x 2>&1 > a",
        "x 2>b >&2",
        "x &> a",
        "x &>>a",
        "x > b > a",
        "'>' \"2>\" 2\\>\\&1"
      })
  void redirectsOutputAsTheShellDoes(String line, @TempDir Path folder) {
    ShellWords parsed = ShellWords.parseWithOutputs(line);

    assertThat(effectOf(parsed.text(), folder)).isEqualTo(effectOf(line, folder));
    assertThat(ShellWords.parseWithOutputs(parsed.text())).isEqualTo(parsed);
  }

  private static Outcome effectOf(String line, Path folder) {
    String script =
        "say() { printf '[%s]' \"$@\"; echo wrong >&2; }; rm -f *; echo old >a; say "
            + line
            + "; grep '' *";
    return Command.of("bash", "-c", script).in(folder).run();
  }

  @Test
  void digitsBeforeAnInputAreAnArgument() {
    assertThat(ShellWords.parseWithOutputs("prog 0<in").words()).containsExactly("prog", "0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p >",
        "p >> ",
        "p > ''",
        "p >>> a",
        "p > 2>a",
        "p 3> a",
        "p 12>a",
        "p >&-",
        "p >& a",
        "p 2>&3",
        "p >>&1",
        "p >| a",
        "p <> a",
        "p > a | b"
      })
  void refusesAnOutputThatItCannotHonour(String line) {
    assertThat(assertThrows(BadInputException.class, () -> ShellWords.parseWithOutputs(line)))
        .hasMessageThat()
        .contains(line);
  }

  @Test
  void expandsNothing() throws Exception {
    assertThat(ShellWords.parse("$HOME * ~ $(id)").words())
        .containsExactly("$HOME", "*", "~", "$(id)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"prog 'open", "prog <", "prog < a < b", "prog > out", "a | b", "a << b"})
  void refusesWhatItCannotHonour(String line) {
    assertThat(assertThrows(BadInputException.class, () -> ShellWords.parse(line)))
        .hasMessageThat()
        .contains(line);
  }
}
