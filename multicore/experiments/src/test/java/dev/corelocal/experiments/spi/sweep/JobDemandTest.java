package dev.corelocal.experiments.spi.sweep;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.experiments.spi.run.HostDemand;
import dev.corelocal.experiments.spi.run.HostShare;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobDemandTest {
  private static final String FORMAT_1 =
      """
      {
        "format" : 1,
        "runs" : 5,
        "mayOverlap" : true,
        "bytesEach" : 100
      }
      """;

  @Test
  void aStoredDemandLimitsTheRunsAtOnceByThreadsAndHeap(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("demand.json"), FORMAT_1);

    HostDemand demand = new Job(folder).demand().orElseThrow();

    assertThat(demand.runsAtOnce(new HostShare(16, 10_000))).isEqualTo(5);
    assertThat(demand.runsAtOnce(new HostShare(4, 10_000))).isEqualTo(4);
    assertThat(demand.runsAtOnce(new HostShare(16, 399))).isEqualTo(3);
    assertThat(demand.runsAtOnce(new HostShare(16, 50))).isEqualTo(1);
  }

  @Test
  void runsThatMayNotOverlapTakeTurns() {
    assertThat(new HostDemand(1, 5, false, 100).runsAtOnce(new HostShare(16, 10_000))).isEqualTo(1);
  }
}
