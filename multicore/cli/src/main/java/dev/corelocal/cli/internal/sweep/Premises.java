package dev.corelocal.cli.internal.sweep;

import dev.corelocal.cli.internal.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What a job's hash took for granted. A job may run long after it was planned, and its results must
 * not be kept under that hash if these have changed. Immutable.
 *
 * @param simulator the hash of its code
 * @param programs how many the job runs
 */
record Premises(String simulator, int programs, List<Stamp> inputs) {
  /** What shows that a file or a folder has changed, without reading it. */
  record Stamp(String path, long sizeBytes, long modifiedSeconds) {
    static Stamp of(Path path) throws IOException {
      long sizeBytes = 0;
      long modifiedSeconds = 0;
      for (Path file : Contents.filesIn(path)) {
        sizeBytes += Files.size(file);
        // Machines that share a folder may see its times with unequal precision.
        long seconds = Files.getLastModifiedTime(file).toInstant().getEpochSecond();
        modifiedSeconds = Math.max(modifiedSeconds, seconds);
      }
      return new Stamp(path.toAbsolutePath().toString(), sizeBytes, modifiedSeconds);
    }
  }

  void check(String runningSimulator) throws BadInputException, IOException {
    if (!simulator.equals(runningSimulator)) {
      throw changed("the simulator");
    }
    for (Stamp stamp : inputs) {
      if (!stamp.equals(Stamp.of(Path.of(stamp.path)))) {
        throw changed(stamp.path);
      }
    }
  }

  private static BadInputException changed(String what) {
    return new BadInputException(what + " has changed since the sweep began; run the sweep again");
  }
}
