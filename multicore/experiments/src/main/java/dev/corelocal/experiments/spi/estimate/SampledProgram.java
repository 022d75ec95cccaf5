package dev.corelocal.experiments.spi.estimate;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.RunKey;
import dev.corelocal.chip.spi.config.WarmupOverrides;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.experiments.spi.sample.SampleFolder;
import dev.corelocal.experiments.spi.sample.SampleManifest;
import dev.corelocal.experiments.spi.sample.SampleRegion;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A sample, ready for a chip. Immutable.
 *
 * @param checkpoints the workload of each region
 * @param lengths what is skipped, warmed and measured after each of those
 */
public record SampledProgram(
    SampleManifest manifest, List<Workload> checkpoints, List<Region> lengths) {

  /**
   * Reads a sample and checks its checkpoints.
   *
   * @throws BadInputException if one is damaged, or has no room for the user's warm-ups
   */
  static SampledProgram of(Workload sample, WarmupOverrides warmups) throws IOException {
    SampleFolder folder = SampleFolder.read(sample.sample().orElseThrow());
    List<Workload> checkpoints = new ArrayList<>();
    List<Region> lengths = new ArrayList<>();
    for (SampleRegion region : folder.manifest().regions()) {
      lengths.add(lengthsOf(region, folder, warmups));
      checkpoints.add(sample.withCheckpoint(folder.checkpoint(checkpoints.size())));
    }
    return new SampledProgram(folder.manifest(), List.copyOf(checkpoints), List.copyOf(lengths));
  }

  /** Divides the instructions between a checkpoint and its region, so that the region stays put. */
  private static Region lengthsOf(
      SampleRegion region, SampleFolder folder, WarmupOverrides warmups) {
    long room = region.start() - region.checkpointAt();
    long detailed = warmups.detailed().orElse(region.warmup());
    long functional = warmups.functional().orElse(Math.max(0, room - detailed));
    // No checkpoint could lie before the program's start, so there the warm-ups are cut short.
    if (functional + detailed > room && region.checkpointAt() > folder.manifest().start()) {
      throw new BadInputException(
          ("the warm-ups take %s instructions, and the checkpoints of %s lie only %s before their"
                  + " regions; lower %s or %s, or repeat corelocal sample with longer warm-ups")
              .formatted(
                  functional + detailed,
                  folder.path().normalize(),
                  room,
                  RunKey.WARMUP.key(),
                  RunKey.FUNCTIONAL_WARMUP.key()),
          RunKey.WARMUP.key(),
          RunKey.FUNCTIONAL_WARMUP.key());
    }
    detailed = Math.min(detailed, room);
    functional = Math.min(functional, room - detailed);
    return new Region(room - functional - detailed, functional, detailed, region.instructions());
  }

  double[] weights() {
    return manifest.regions().stream().mapToDouble(SampleRegion::weight).toArray();
  }
}
