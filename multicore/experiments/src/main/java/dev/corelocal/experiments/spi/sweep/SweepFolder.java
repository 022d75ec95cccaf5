package dev.corelocal.experiments.spi.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.BadInputException;
import dev.corelocal.experiments.internal.inputs.StoredFiles;
import dev.corelocal.experiments.spi.output.FolderLock;
import dev.corelocal.uniproc.spi.files.ResultFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The layout of a sweep's folder. Thread-safe. */
public record SweepFolder(Path path) {
  static final String JOBS = "jobs";

  private static final String INDEX = "sweep.json";
  private static final String LOCK = ResultFolders.SWEEP_LOCK;

  /** Returns a folder in which a sweep has begun. */
  public static SweepFolder existing(Path path) throws IOException {
    SweepFolder folder = new SweepFolder(path);
    if (!isAt(path)) {
      throw new BadInputException(path + " holds no sweep; name the folder that --out was given");
    }
    folder.checkUsable();
    return folder;
  }

  /** Whether a sweep has begun in a folder. */
  public static boolean isAt(Path path) {
    return Files.exists(path.resolve(INDEX));
  }

  /** Returns the job that runs a point's mix. */
  public Job jobOfPoint(int number) throws IOException {
    List<Index.Point> points = index().points();
    if (number < 1 || number > points.size()) {
      throw new BadInputException(
          "%s has no point %s; choose one from 1 to %s".formatted(path, number, points.size()));
    }
    return job(points.get(number - 1).job());
  }

  /** Returns a job from its folder, which is in a sweep's. */
  public static Job jobAt(Path folder) {
    Job job = new Job(folder);
    if (!job.exists()) {
      throw new BadInputException(folder + " is no job; name a folder in a sweep's jobs/");
    }
    return job;
  }

  /** Refuses a folder that holds something other than a sweep that this version can read. */
  void checkUsable() throws IOException {
    Path index = path.resolve(INDEX);
    boolean isOurs =
        Files.exists(path.resolve(LOCK))
            || (Files.exists(index) && Files.isDirectory(path.resolve(JOBS)));
    if (isOurs && Files.exists(index)) {
      JsonNode format = StoredFiles.readJson(index, JsonNode.class).path("format");
      if (format.asInt() != Index.FORMAT) {
        throw new BadInputException(
            "%s has format '%s', and this version of CoreLocal reads %s; choose another folder"
                .formatted(index, format.asText(), Index.FORMAT));
      }
    } else if (!isOurs && Files.isDirectory(path) && !StoredFiles.list(path).isEmpty()) {
      throw new BadInputException(path + " has files in it, and no sweep; choose another --out");
    }
  }

  /** Keeps other sweeps out until the result is closed, or this process ends in any way. */
  FolderLock lock() throws IOException {
    checkUsable();
    return FolderLock.take(path, LOCK, "sweep");
  }

  Index index() throws IOException {
    return StoredFiles.readJson(path.resolve(INDEX), Index.class);
  }

  void write(Index index) throws IOException {
    StoredFiles.writeJson(path.resolve(INDEX), index.storedIn(this));
  }

  /** Returns the job whose folder has this name. */
  public Job job(String name) {
    return new Job(path.resolve(JOBS).resolve(name));
  }
}
