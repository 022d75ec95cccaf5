package dev.corelocal.experiments.internal.simpoint;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Iterables;
import dev.corelocal.BadInputException;
import dev.corelocal.experiments.internal.simpoint.Selection.SimulationPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimPointFilesTest {
  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();

  /** Takes lines that end in a slash. */
  private List<SimulationPoint> read(String simpoints, String weights) throws IOException {
    return SimPointFiles.read(
            Files.writeString(folder.resolve("s"), simpoints.replace('/', '\n')),
            Files.writeString(folder.resolve("w"), weights.replace('/', '\n')),
            warnings::add)
        .points();
  }

  @Test
  void pairsLinesByClusterAndSortsThemByInterval() throws IOException {
    assertThat(read("345 0/72 4/# empty/9\t7/", "2.5e-1 4//0 7/0.75 0"))
        .containsExactly(new SimulationPoint(72, 0.25), new SimulationPoint(345, 0.75))
        .inOrder();
    assertThat(warnings).isEmpty();
  }

  @Test
  void scalesWeightsThatCoverPartOfAProgram() throws IOException {
    assertThat(read("1 0/2 1", "0.125 0/0.375 1"))
        .containsExactly(new SimulationPoint(1, 0.25), new SimulationPoint(2, 0.75));
    assertThat(Iterables.getOnlyElement(warnings)).contains("add up to 0.500");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.5 0/0.5 1 | 3 0/4 1     | s:1: '0.5' is not an interval's number
          3 0/-4 1    | 0.5 0/0.5 1 | s:2: '-4' is not an interval's number
          3 0/3 1     | 0.5 0/0.5 1 | s:2: interval 3 is there twice
          3 0/4 0     | 1 0         | s:2: cluster 0 is there twice
          3 0/4 1     | 1 0         | s:2: cluster 1 has no line in
          3 0         | 0.5 0/0.5 1 | w:2: cluster 1 has no line in
          3 0         | 0,5 0       | w:1: '0,5' is not a weight
          3 0         | NaN 0       | w:1: 'NaN' is not a weight
          3 0         | 0 0         | w has no weight above 0
          3 0 1       | 1 0         | s:1: '3 0 1' is not a value
          /           | 1 0         | s is empty
          """)
  void namesAMistake(String simpoints, String weights, String message) {
    assertThat(assertThrows(BadInputException.class, () -> read(simpoints, weights)))
        .hasMessageThat()
        .contains(message);
  }
}
