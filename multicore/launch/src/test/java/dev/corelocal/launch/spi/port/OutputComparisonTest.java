package dev.corelocal.launch.spi.port;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.base.Splitter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The columns are two runs of the program alone, and a core. A semicolon ends a line. */
class OutputComparisonTest {
  private static OutputComparison compare(
      String first, String second, String core, boolean readsHostClock) {
    return OutputComparison.of(lines(first), lines(second), lines(core), readsHostClock);
  }

  private static List<String> lines(String text) {
    return Splitter.on(';').splitToList(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hits 5;took 17       | hits 5;took 20           | hits 5;took 131
          5;17;6               | 5;20;6                   | 5;131;6
          a;Mon;b              | a;Tue;b                  | a;Wed;b
          a;at 10%;b           | a;at 12%;at 80%;b        | a;at 3%;at 9%;at 70%;b
          a;b                  | a;at 50%;b               | a;at 20%;at 40%;b
          x@1b6d3586;y@4554617 | x@74a14482;y@1540e19d    | x@677327b6;y@14ae5a5
          a;b;c                | b;a;c                    | c;b;a
          """)
  void whatTheProgramItselfVariesIsNoDifference(String first, String second, String core) {
    assertThat(compare(first, second, core, false).difference()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hits 5;took 17 | hits 5;took 20 | hits 6;took 17   | hits 5
          5;17;6         | 5;20;6         | 5;131;7          | 6
          5;17;6         | 5;20;6         | 4;131;6          | 5
          a;b            | a;b            | b;a              | a
          a;b            | a;b            | a                | b
          a;Mon          | a;Tue          | a;Wed;Exception  |
          a;a;b          | a;a;b          | a;b              | a
          took 0 ms      | took 0 ms      | took 3 ms        | took 0 ms
          """)
  void anyOtherLineIs(String first, String second, String core, String expected) {
    assertThat(compare(first, second, core, false).difference().orElseThrow().expected())
        .isEqualTo(expected);
  }

  @Test
  void simulatedTimeIsNeverInDoubt() {
    String alone = "Simulated time: 4 ms";

    assertThat(compare(alone, alone, "Simulated time: 5 ms", true).difference()).isPresent();
  }

  @Test
  void longRowOfNumbersIsCompared() {
    String row = "1,".repeat(50_000);

    assertThat(compare(row + 1, row + 1, row + 2, true).difference()).isPresent();
  }

  @Test
  void timeOnWhichBothRunsHappenToAgreeIsLeftInDoubtButACountIsNot() {
    String alone = "took 0 s;cycles 7";

    OutputComparison comparison = compare(alone, alone, "took 3 s;cycles 8", true);

    assertThat(comparison.doubts())
        .containsExactly(new OutputComparison.Difference("took 0 s", "took 3 s"));
    assertThat(comparison.difference())
        .hasValue(new OutputComparison.Difference("cycles 7", "cycles 8"));
  }
}
