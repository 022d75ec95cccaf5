package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The temperatures in {@code resources/thermal} are HotSpot's, at an interval of 1 ms. */
class ThermalCommandTest {
  private static final Path QUAD = Path.of("src/test/resources/thermal");
  private static final String PAIR = "a 0.002 0.002 0 0\nb 0.002 0.002 0.002 0\n";

  @TempDir Path folder;

  private Outcome thermal(String floorplan, String trace, Object... more) throws IOException {
    List<Object> words = new ArrayList<>(List.of("thermal", "--interval", "1e-3"));
    words.addAll(List.of("--flp", Files.writeString(folder.resolve("chip.flp"), floorplan)));
    words.addAll(List.of("--ptrace", Files.writeString(folder.resolve("chip.ptrace"), trace)));
    words.addAll(List.of("--out", folder.resolve("out")));
    words.addAll(List.of(more));
    return Cli.run(words.toArray());
  }

  private String result(String suffix) throws IOException {
    return Files.readString(folder.resolve("out/thermal." + suffix));
  }

  private static String quad(String suffix) throws IOException {
    return Files.readString(QUAD.resolve("quad." + suffix));
  }

  @Test
  void temperaturesAreHotSpotsToATenthOfAKelvin() throws IOException {
    assertThat(thermal(quad("flp"), quad("ptrace")).status()).isEqualTo(0);
    for (String suffix : List.of("steady", "ttrace")) {
      List<String> expected = List.of(quad(suffix).split("\\s+", 0));
      List<String> actual = List.of(result(suffix).split("\\s+", 0));
      assertThat(actual).hasSize(expected.size());
      for (int i = 0; i < expected.size(); i++) {
        if (Character.isDigit(expected.get(i).charAt(0))) {
          assertThat(Double.valueOf(actual.get(i)))
              .isWithin(0.1)
              .of(Double.parseDouble(expected.get(i)));
        } else {
          assertThat(actual.get(i)).isEqualTo(expected.get(i));
        }
      }
    }
  }

  @Test
  void columnsMatchByNameAndKeepTheirOrder() throws IOException {
    thermal(PAIR, "a b\n9 1\n");
    List<String> kelvin = List.of(result("ttrace").split("\\s+", 0));
    thermal(PAIR, "\uFEFF\"B\",A\r\n\r\n1,9 # a comment", "--overwrite");
    assertThat(result("ttrace")).isEqualTo("b\ta\n" + kelvin.get(3) + "\t" + kelvin.get(2) + "\n");
  }

  @Test
  void intervalMayHaveAUnit() throws IOException {
    thermal(PAIR, "a b\n9 1\n", "--interval", "0.0002").orFail();
    String expected = result("ttrace");
    thermal(PAIR, "a b\n9 1\n", "--overwrite", "--interval", "200 US").orFail();
    assertThat(result("ttrace")).isEqualTo(expected);
  }

  @Test
  void aChipThatStartsSteadyStaysSo() throws IOException {
    thermal(PAIR, "a b\n9 1\n", "--set", "thermal.start_steady=true");
    List<String> steady = List.of(result("steady").split("\\s+", 0));
    String expected = "a\tb\n" + steady.get(1) + "\t" + steady.get(3) + "\n";
    assertThat(result("ttrace")).isEqualTo(expected);

    String start = "thermal.initial_file=" + folder.resolve("out/thermal.steady");
    thermal(PAIR, "a b\n9 1\n", "--overwrite", "--interval", "1e-6", "--set", start);
    assertThat(result("ttrace")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          c 1e-3 1e-3 1e-3 1e-3 | a b c/1 1 1 | chip.flp:3: c overlaps a of line 1 by 1.000 x 1.000
          A 1e-3 1e-3 0 2e-3    | a b/1 1     | chip.flp:3: line 1 already has a block A
          c 1e-3 1e-3           | a b/1 1     | chip.flp:3: a block has 5 fields
          c 0 1e-3 0 2e-3       | a b/1 1     | chip.flp:3: the width of c must be
          c 0,1 1e-3 0 2e-3     | a b/1 1     | write decimals with a point
          ""                    | a/1         | chip.ptrace:1: there is no column for the block b
          ""                    | a b c/1 1 1 | chip.ptrace:1: the floorplan has no block 'c'
          ""                    | a b a/1 1 1 | chip.ptrace:1: there are two columns for a
          ""                    | a b/1 1//1  | chip.ptrace:4: the header has 2 columns
          ""                    | a b/1 NaN   | chip.ptrace:2: the power of b must be
          ""                    | a b/-1 1    | chip.ptrace:2: the power of a must be
          ""                    | a b         | chip.ptrace: it has no power
          """)
  void aBadFileIsNamedWithItsLineAndCostsNoEarlierResult(String block, String trace, String error)
      throws IOException {
    thermal(PAIR, "a b\n9 1\n");
    String earlier = result("ttrace");
    Outcome outcome = thermal(PAIR + block, trace.replace('/', '\n'), "--overwrite");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr()).contains(error);
    assertThat(result("ttrace")).isEqualTo(earlier);
  }

  @ParameterizedTest
  @CsvSource({
    "--interval, 0, '--interval, in seconds, must be'",
    "--set, thermal.ambient=300, unknown key thermal.ambient;",
    "--set, thermal.spreader_side_metres=0.003, the die is 0.0040 m wide",
    "--set, thermal.sink_side_metres=0.02, the spreader is 0.0300 m wide"
  })
  void aBadOptionIsRefused(String option, String value, String error) throws IOException {
    Outcome outcome = thermal(PAIR, "a b\n9 1\n", option, value);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr()).contains(error);
  }
}
