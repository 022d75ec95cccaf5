package dev.corelocal.benchmarks;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IpcComparisonTest {
  private static final String STATISTICS =
      """
      CPU 0 cumulative IPC: 0.8 instructions: 2000 cycles: 2500
      CPU 0 Branch Prediction Accuracy: 90% MPKI: 1.5 Average ROB Occupancy at Mispredict: 7
      cpu0->cpu0_L2C LOAD ACCESS: 50 HIT: 20 MISS: 30 MSHR_MERGE: 2
      cpu0->cpu0_L2C RFO  ACCESS: 10 HIT: 4 MISS: 6 MSHR_MERGE: 0
      cpu0->LLC LOAD ACCESS: 28 HIT: 20 MISS: 8 MSHR_MERGE: 0
      cpu0->LLC RFO  ACCESS: 6 HIT: 4 MISS: 2 MSHR_MERGE: 0
      """;

  @Test
  void readsRatesFromChampSimsCounts() throws Exception {
    assertThat(TraceFigures.ofChampSim(STATISTICS))
        .isEqualTo(new TraceFigures(2000, 0.8, 1.5, 17, 5));
    assertThat(TraceFigures.ofChampSim(STATISTICS.replaceAll("cpu0->LLC.*", "")).l3Mpki())
        .isEqualTo(0);
    assertThrows(IOException.class, () -> TraceFigures.ofChampSim("Segmentation fault"));
  }

  @Test
  void chainOfOneCycleEachIsAQuarterFasterThanThePeersFigure(@TempDir Path folder)
      throws Exception {
    Path peer = Files.writeString(folder.resolve("peer"), "#!/bin/sh\necho '" + STATISTICS + "'");
    assertThat(peer.toFile().setExecutable(true)).isTrue();
    ByteBuffer records = ByteBuffer.allocate(64 * 5000).order(LITTLE_ENDIAN);
    for (int offset = 0; offset < records.capacity(); offset += 64) {
      records.putLong(offset, 0x40_0000).put(offset + 10, (byte) 9).put(offset + 12, (byte) 9);
    }
    Path trace = Files.write(folder.resolve("chain"), records.array());

    assertThat(new IpcComparison(peer, 2000, 2000, Map.of()).describe(List.of(trace)))
        .containsMatch("chain +\\+25\\.0% +1\\.000 +0\\.800 ");
  }
}
