package dev.corelocal.experiments.spi.sample;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import dev.corelocal.BadInputException;
import dev.corelocal.engine.plugin.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** A stored sample that has been read and found whole. Immutable. */
public record SampleFolder(Path path, SampleManifest manifest) {
  /** How a sample's name ends. */
  public static final String SUFFIX = ".sample";

  static final String VECTORS = "sample.bb.gz";
  static final String SIMPOINTS = "sample.simpoints";
  static final String WEIGHTS = "sample.weights";
  static final String LABELS = "sample.labels";

  /** Whether a path is meant as a sample: a folder with a sample's name, or with its manifest. */
  public static boolean isSample(Path path) {
    return Files.isDirectory(path)
        && (path.normalize().toString().endsWith(SUFFIX)
            || Files.exists(path.resolve(ManifestFile.NAME)));
  }

  /**
   * Reads a sample. A checkpoint's contents are checked only when it is opened.
   *
   * @throws BadInputException if it is missing, damaged or of a later format
   */
  public static SampleFolder read(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      throw new BadInputException(path + " is not a sample's folder; corelocal sample makes one");
    }
    try {
      ManifestFile file =
          ManifestFile.read(path.resolve(ManifestFile.NAME), () -> readClusters(path));
      SampleFolder sample = new SampleFolder(path, file.manifest());
      for (int region = 0; region < file.checkpointBytes().size(); region++) {
        checkSize(sample.checkpoint(region), file.checkpointBytes().get(region));
      }
      return sample;
    } catch (BadInputException e) {
      throw new BadInputException(
          "cannot use the sample %s: %s. If it is damaged, copy it again or repeat corelocal sample"
              .formatted(path, e.getMessage()));
    }
  }

  private static ImmutableIntArray readClusters(Path folder) {
    ImmutableIntArray.Builder clusters = ImmutableIntArray.builder();
    TextFile file = new TextFile(folder.resolve(LABELS));
    file.forEachLine(
        (line, number) -> {
          Integer cluster = Ints.tryParse(line);
          if (cluster == null) {
            throw file.errorAt(number, "this is not a cluster's number");
          }
          clusters.add(cluster);
        });
    return clusters.build();
  }

  private static void checkSize(Path checkpoint, long expected) throws IOException {
    if (!Files.isRegularFile(checkpoint)) {
      throw new BadInputException(checkpoint.getFileName() + " is missing");
    }
    long size = Files.size(checkpoint);
    if (size != expected) {
      throw new BadInputException(
          "%s has %s bytes, not %s".formatted(checkpoint.getFileName(), size, expected));
    }
  }

  static boolean isOwnFile(Path file) {
    String name = String.valueOf(file.getFileName());
    return Set.of(ManifestFile.NAME, VECTORS, SIMPOINTS, WEIGHTS, LABELS).contains(name)
        || name.matches("region-\\d+\\.checkpoint");
  }

  static String checkpointName(int region) {
    return String.format(Locale.ROOT, "region-%03d.checkpoint", region);
  }

  /** Returns the checkpoint of the region with this index. */
  public Path checkpoint(int region) {
    return path.resolve(checkpointName(region));
  }

  /** Returns the file whose contents change whenever the regions or their weights do. */
  public Path manifestFile() {
    return path.resolve(ManifestFile.NAME);
  }
}
