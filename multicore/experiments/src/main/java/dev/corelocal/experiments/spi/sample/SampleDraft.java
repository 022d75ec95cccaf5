package dev.corelocal.experiments.spi.sample;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.corelocal.BadInputException;
import dev.corelocal.experiments.spi.output.AtomicFile;
import dev.corelocal.experiments.spi.output.FolderLock;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** A sample that is being written. It appears whole or not at all. It is not thread-safe. */
public final class SampleDraft implements Closeable {
  private static final String LOCK = ".lock";

  private final Path target;
  private final Path hidden;
  private final FolderLock lock;
  private boolean isLocked = true;

  /**
   * Starts a sample, in a hidden folder beside its own.
   *
   * @throws BadInputException if another command is writing the same sample
   */
  public SampleDraft(Path target) throws IOException {
    this.target = Files.exists(target) ? target.toRealPath() : target.toAbsolutePath().normalize();
    hidden = sibling(".part");
    lock = FolderLock.take(hidden, LOCK, "corelocal sample");
    // A command that was killed has left its files.
    for (Path file : filesIn(hidden)) {
      if (!file.endsWith(LOCK)) {
        Files.delete(file);
      }
    }
  }

  /** Refuses a place that has the wrong name, or where a sample would destroy something else. */
  public static void checkTarget(Path target, boolean overwrite) throws IOException {
    if (!target.normalize().toString().endsWith(SampleFolder.SUFFIX)) {
      throw new BadInputException(
          "a sample's name ends in %s; try --out %s%1$s".formatted(SampleFolder.SUFFIX, target));
    }
    if (!Files.exists(target)) {
      return;
    }
    if (!Files.isDirectory(target)) {
      throw new BadInputException(target + " is a file, not a sample; choose another --out");
    }
    for (Path file : filesIn(target)) {
      if (!SampleFolder.isOwnFile(file)) {
        throw new BadInputException(
            file + " is no part of a sample, and would be lost; move it, or choose another --out");
      }
    }
    if (!overwrite && !filesIn(target).isEmpty()) {
      throw new BadInputException(target + " exists; choose another --out, or add --overwrite");
    }
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private Path sibling(String suffix) {
    return target.resolveSibling("." + target.getFileName() + suffix);
  }

  /** Returns a file for the caller's own use, which it deletes before it publishes. */
  public Path scratchFile() {
    return hidden.resolve(".scratch");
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
    Path old = sibling(".old");
    delete(old);
    unlock();
    Files.delete(hidden.resolve(LOCK));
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

  private void unlock() throws IOException {
    if (isLocked) {
      isLocked = false;
      lock.close();
    }
  }

  /** Drops the sample, unless it has been published. */
  @Override
  public void close() throws IOException {
    unlock();
    delete(hidden);
  }
}
