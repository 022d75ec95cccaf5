package dev.corelocal.launch.spi.weave;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarksFileTest {
  private static final String EVERY_FORM =
      """
      format = 1
      clock = "sim.Core.cycle"
      core-local = [
        # A reason.
        "sim.**",  # Another.

        "isa.*",
      ]
      counter = ["l1d=sim.Core.cache", { pattern = "sim.Core.tlb", name = "tlb" }]

      [[callback]]
      pattern = "sim.L1.fill(long)"
      latency = 10
      reason = "The L2 answers with it."

      [shared-resource]
      pattern = "sim.Cache"
      shared-objects-only = true
      """;

  @TempDir Path folder;

  private List<String> read(String text, Charset encoding) throws IOException {
    Path file = Files.writeString(folder.resolve("marks.toml"), text, encoding);
    return MarksFile.read(file).stream()
        .map(
            rule ->
                rule.place().replaceFirst(".*toml:", "")
                    + " "
                    + rule.pattern()
                    + " "
                    + rule.elements())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, false, false", "UTF-8, true, true", "UTF-16LE, true, true"})
  void everyFormIsReadWithItsLine(Charset encoding, boolean hasByteOrderMark, boolean isWindows)
      throws IOException {
    String text = (hasByteOrderMark ? "\uFEFF" : "") + EVERY_FORM;

    assertThat(read(isWindows ? text.replace("\n", "\r\n") : text, encoding))
        .containsExactly(
            "2: clock sim.Core.cycle {}",
            "5: core-local sim.** {}",
            "7: core-local isa.* {}",
            "9: counter sim.Core.cache {value=l1d}",
            "9: counter sim.Core.tlb {value=tlb}",
            "12: callback sim.L1.fill(long) {latency=10}",
            "17: shared-resource sim.Cache {sharedObjectsOnly=true}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ~core_local = ['a']                   | :2: unknown key core_local; did you mean core-local?
          format = 2                            | :1: this version of CoreLocal reads format 1, not 2
          shared = [~'a',~7]                    | :3: shared takes patterns in quotes
          shared = ''                           | :1: shared takes patterns in quotes
          [[callback]]~latency = 2              | :1: callback needs a pattern
          [[callback]]~pattern = 'a'~latncy = 2 | :3: unknown key callback.latncy; did you mean callback.latency?
          callback = {pattern = 'a', latency = 0} | :1: set callback.latency to a whole number from 1
          callback = 'soon=a'                   | :1: callback: the latency 'soon' is not a whole number
          clock = {pattern = 'a', latency = 2}  | :1: unknown key clock.latency; clock has pattern, reason
          """)
  void mistakeIsExplainedAtItsLine(String text, String message) {
    assertThat(
            assertThrows(
                BadInputException.class,
                () -> read(text.replace('~', '\n'), Charset.defaultCharset())))
        .hasMessageThat()
        .contains("marks.toml" + message);
  }
}
