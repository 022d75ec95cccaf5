package dev.corelocal.cli;

import com.google.common.primitives.ImmutableIntArray;
import dev.corelocal.experiments.spi.sample.SampleDraft;
import dev.corelocal.experiments.spi.sample.SampleManifest;
import dev.corelocal.experiments.spi.sample.SampleRegion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Samples of programs' first intervals, with clusters that a test chooses. */
final class HandMadeSample {
  static final int INTERVAL = 10_000;
  static final int FUNCTIONAL_WARMUP = 3000;
  static final int WARMUP = 2000;

  private HandMadeSample() {}

  /** Writes a sample in which each cluster's region is the first interval in that cluster. */
  static Path write(Path folder, String workload, int... clusters) throws IOException {
    List<SampleRegion> regions = new ArrayList<>();
    try (SampleDraft draft = new SampleDraft(folder)) {
      for (int cluster : Arrays.stream(clusters).distinct().toArray()) {
        int[] members =
            IntStream.range(0, clusters.length).filter(i -> clusters[i] == cluster).toArray();
        boolean isFirst = members[0] == 0;
        SampleRegion region =
            new SampleRegion(
                members[0],
                (long) members[0] * INTERVAL,
                isFirst ? 0 : FUNCTIONAL_WARMUP,
                isFirst ? 0 : WARMUP,
                INTERVAL,
                (double) members.length / clusters.length);
        Cli.run(
                "checkpoint",
                workload,
                "--at",
                region.checkpointAt(),
                "--out",
                draft.checkpoint(cluster))
            .orFail();
        regions.add(region);
      }
      long instructions = (long) clusters.length * INTERVAL;
      String name = workload.replaceFirst(".*/", "");
      draft.publish(
          new SampleManifest(
              name, 1, 0, INTERVAL, 0, instructions, regions, ImmutableIntArray.copyOf(clusters)));
    }
    return folder;
  }
}
