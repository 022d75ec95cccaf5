package dev.corelocal.experiments.spi.slurm;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.experiments.spi.run.HostDemand;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TaskSizeTest {
  private static final NodeSize LARGE = new NodeSize(64, 256_000);

  private final SlurmSettings settings = new SlurmSettings();

  private TaskSize sizeFor(int runs, NodeSize node, String... variables) {
    List<HostDemand> jobs =
        List.of(new HostDemand(1, 1, true, 1 << 20), new HostDemand(1, runs, true, 1000L << 20));
    return TaskSize.fitting(jobs, settings, node, Set.of(variables));
  }

  @Test
  void aTaskHasACpuAndHeapForEachRunOfTheLargestJob() {
    assertThat(sizeFor(3, LARGE)).isEqualTo(new TaskSize(3, Optional.of(3128L * 5 / 4 + 160)));
    assertThat(sizeFor(30, LARGE).cpus()).isEqualTo(8);
  }

  @Test
  void aTaskFitsTheNode() {
    assertThat(sizeFor(30, new NodeSize(4, 256_000)).cpus()).isEqualTo(4);
    assertThat(sizeFor(30, new NodeSize(64, 3000)).cpus()).isEqualTo(2);
    assertThat(sizeFor(30, new NodeSize(64, 900))).isEqualTo(new TaskSize(1, Optional.of(900L)));
    assertThat(sizeFor(30, new NodeSize(4, 1))).isEqualTo(new TaskSize(4, Optional.empty()));
  }

  @Test
  void theUsersMemoryStaysAndLimitsTheCpus() {
    settings.set(SlurmKey.MEMORY, "--memory", "4GiB");

    assertThat(sizeFor(30, LARGE)).isEqualTo(new TaskSize(3, Optional.of(4096L)));
  }

  @Test
  void theUsersCpusStayAndDecideTheMemory() {
    settings.set(SlurmKey.CPUS, "--cpus", "16");

    assertThat(sizeFor(30, LARGE)).isEqualTo(new TaskSize(16, Optional.of(16_128L * 5 / 4 + 160)));
  }

  @Test
  void memoryIsNotAskedForInTwoWays() {
    assertThat(sizeFor(3, LARGE, "SBATCH_MEM_PER_CPU").mebibytes()).isEmpty();
    settings.addOption("--sbatch-option", "--mem-per-cpu=2G");
    assertThat(sizeFor(3, LARGE).mebibytes()).isEmpty();
  }

  @Test
  void theNodeIsTheSmallestOfThePartition() {
    String nodes =
        """
        NodeName=a CPUAlloc=0 CPUEfctv=30 CPUTot=32 RealMemory=64000 MemSpecLimit=1000 Partitions=batch,long
        NodeName=b CPUAlloc=0 CPUTot=64 RealMemory=32000 Partitions=batch
        NodeName=c CPUAlloc=0 CPUTot=4 RealMemory=8000 Partitions=debug
        NodeName=login CPUAlloc=0 CPUTot=1 RealMemory=500
        """;

    assertThat(NodeSize.parse(nodes, Optional.of("long"))).isEqualTo(new NodeSize(30, 63_000));
    assertThat(NodeSize.parse(nodes, Optional.of("batch"))).isEqualTo(new NodeSize(30, 32_000));
    assertThat(NodeSize.parse(nodes, Optional.empty())).isEqualTo(new NodeSize(4, 8000));
  }
}
