package dev.corelocal.experiments.spi.sample;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.primitives.ImmutableIntArray;
import dev.corelocal.BadInputException;
import dev.corelocal.launch.spi.toml.FileTable;
import dev.corelocal.launch.spi.toml.TomlFile;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.tomlj.Toml;

/**
 * A manifest as a TOML file. Its checksum covers the values, and not how they are written, so that
 * a copy with other line endings is still whole. Immutable.
 *
 * @param checkpointBytes the size of each region's checkpoint
 */
record ManifestFile(SampleManifest manifest, List<Long> checkpointBytes) {
  static final String NAME = "sample.toml";

  private static final long FORMAT = 1;

  /** Weights are rounded, since JDKs differ in the digits that they print for a double. */
  private static final MathContext DIGITS = new MathContext(12);

  /** Reads a file, and checks it together with the clusters that are stored beside it. */
  static ManifestFile read(Path file, Supplier<ImmutableIntArray> clusters) {
    FileTable whole = TomlFile.read(file, FORMAT);
    List<SampleRegion> regions = new ArrayList<>();
    List<Long> checkpointBytes = new ArrayList<>();
    for (FileTable region : whole.tables("region")) {
      String checkpoint = SampleFolder.checkpointName(regions.size());
      if (!checkpoint.equals(region.get("checkpoint"))) {
        throw region.bad("checkpoint", "this region's checkpoint must be " + checkpoint);
      }
      regions.add(readRegion(region));
      checkpointBytes.add(count(region, "checkpoint_bytes"));
    }
    SampleManifest manifest =
        new SampleManifest(
            whole.text("workload").orElse(""),
            (int) count(whole, "cores"),
            count(whole, "seed"),
            count(whole, "interval"),
            count(whole, "start"),
            count(whole, "instructions"),
            regions,
            clusters.get());
    ManifestFile read = new ManifestFile(manifest, checkpointBytes);
    if (!read.checksum().equals(whole.get("checksum"))) {
      throw new BadInputException(
          "%s or %s does not match the checksum".formatted(NAME, SampleFolder.LABELS));
    }
    return read;
  }

  private static SampleRegion readRegion(FileTable region) {
    if (!(region.get("weight") instanceof Number weight)
        || !Double.isFinite(weight.doubleValue())) {
      throw region.bad("weight", "the region has no weight");
    }
    return new SampleRegion(
        (int) count(region, "interval"),
        count(region, "start"),
        count(region, "functional_warmup"),
        count(region, "warmup"),
        count(region, "instructions"),
        weight.doubleValue());
  }

  private static long count(FileTable table, String key) {
    if (!(table.get(key) instanceof Long count)) {
      throw table.bad(key, table.pathOf(key) + " is missing, or is not a whole number");
    }
    return count;
  }

  static String format(double weight) {
    return new BigDecimal(weight).round(DIGITS).stripTrailingZeros().toPlainString();
  }

  String toToml() {
    return "format = %s\nchecksum = \"%s\"\n%s".formatted(FORMAT, checksum(), values());
  }

  private String checksum() {
    return Hashing.crc32c().hashString(values() + manifest.clusters().asList(), UTF_8).toString();
  }

  private String values() {
    StringBuilder text =
        new StringBuilder(
            """
            workload = "%s"
            cores = %s
            seed = %s
            interval = %s
            start = %s
            instructions = %s
            """
                .formatted(
                    Toml.tomlEscape(manifest.workload()),
                    manifest.cores(),
                    manifest.seed(),
                    manifest.interval(),
                    manifest.start(),
                    manifest.instructions()));
    for (int index = 0; index < checkpointBytes.size(); index++) {
      SampleRegion region = manifest.regions().get(index);
      text.append(
          """

          [[region]]
          checkpoint = "%s"
          checkpoint_bytes = %s
          interval = %s
          start = %s
          functional_warmup = %s
          warmup = %s
          instructions = %s
          weight = %s
          """
              .formatted(
                  SampleFolder.checkpointName(index),
                  checkpointBytes.get(index),
                  region.interval(),
                  region.start(),
                  region.functionalWarmup(),
                  region.warmup(),
                  region.instructions(),
                  format(region.weight())));
    }
    return text.toString();
  }
}
