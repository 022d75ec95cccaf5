package dev.corelocal.experiments.spi.sample;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.corelocal.experiments.spi.output.AtomicFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.io.file.PathUtils;

/** A sample that is being written. It appears whole or not at all. It is not thread-safe. */
public final class SampleDraft implements Closeable {
  private final Path target;
  private final Path hidden;

  /** Starts a sample, in a hidden folder beside its own. */
  public SampleDraft(Path target) throws IOException {
    this.target = target;
    hidden = target.resolveSibling("." + target.getFileName() + ".part");
    delete(hidden);
    Files.createDirectories(hidden);
  }

  /** Returns where the basic-block vectors go, if there are any. */
  public Path vectors() {
    return hidden.resolve(SampleFolder.VECTORS);
  }

  /** Returns where the checkpoint of the region with this index goes. */
  public Path checkpoint(int region) {
    return hidden.resolve(SampleFolder.checkpointName(region));
  }

  /** Describes the checkpoints, which must all be there, and replaces any older sample. */
  public void publish(SampleManifest manifest) throws IOException {
    List<SampleRegion> regions = manifest.regions();
    List<Long> checkpointBytes = new ArrayList<>();
    for (int region = 0; region < regions.size(); region++) {
      checkpointBytes.add(Files.size(checkpoint(region)));
    }
    write(SampleFolder.SIMPOINTS, regions.size(), i -> regions.get(i).interval() + " " + i + "\n");
    write(
        SampleFolder.WEIGHTS,
        regions.size(),
        i -> ManifestFile.format(regions.get(i).weight()) + " " + i + "\n");
    write(
        SampleFolder.LABELS, manifest.clusters().length(), i -> manifest.clusters().get(i) + "\n");
    write(ManifestFile.NAME, 1, i -> new ManifestFile(manifest, checkpointBytes).toToml());
    replaceTarget();
  }

  private void write(String name, int parts, IntFunction<String> part) throws IOException {
    try (AtomicFile file = new AtomicFile(hidden.resolve(name))) {
      for (int index = 0; index < parts; index++) {
        file.writer().write(part.apply(index));
      }
      file.publish();
    }
  }

  /** A folder that has files cannot be replaced in one step, so the old one first steps aside. */
  private void replaceTarget() throws IOException {
    Path old = target.resolveSibling("." + target.getFileName() + ".old");
    delete(old);
    if (Files.exists(target)) {
      Files.move(target, old, ATOMIC_MOVE);
    }
    Files.move(hidden, target, ATOMIC_MOVE);
    delete(old);
  }

  private static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      PathUtils.delete(folder);
    }
  }

  /** Drops the sample, unless it has been published. */
  @Override
  public void close() throws IOException {
    delete(hidden);
  }
}
