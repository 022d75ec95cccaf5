package dev.corelocal.chip.spi.config;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.BadInputException;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.Simulation;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A line of 64 bytes takes the host at least 16, so a cache takes a quarter of its size. */
class HeapEstimateTest {
  private static Experiment onFourCores(String l2Size, String l3Size) throws IOException {
    Settings settings = new Settings();
    List.of("chip.cores=4", "l2.private=true", "l2.size=" + l2Size, "l3.size=" + l3Size)
        .forEach(settings::assign);
    settings.setWorkloads(List.of("sort"));
    return Configuration.resolve(settings).experiment();
  }

  @Test
  void eachCoreHasAnL2AndTheChipOneL3() throws IOException {
    long least = HeapEstimate.bytesOf(onFourCores("1MiB", "0"));

    assertThat(HeapEstimate.bytesOf(onFourCores("3MiB", "0")) - least).isEqualTo(2 << 20);
    assertThat(HeapEstimate.bytesOf(onFourCores("1MiB", "32MiB")) - least).isEqualTo(8 << 20);
  }

  @Test
  void eachWorkerHasAReplicaOfTheL3() throws IOException {
    Experiment chip = onFourCores("1MiB", "1GiB");
    long heapBytes = 800 << 20;

    HeapEstimate.checkFits(chip, new Simulation().hostThreads(2), heapBytes);
    HeapEstimate.checkFits(chip, new Simulation().mode(Mode.SEQUENTIAL).hostThreads(3), heapBytes);
    assertThat(
            assertThrows(
                BadInputException.class,
                () -> HeapEstimate.checkFits(chip, new Simulation().hostThreads(3), heapBytes)))
        .hasMessageThat()
        .contains("at least 769 MiB, most of it for l3.size");
  }
}
