package dev.corelocal.experiments.spi.sweep;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.corelocal.experiments.internal.inputs.JobInputHashes;
import dev.corelocal.experiments.internal.inputs.StoredFiles;
import dev.corelocal.experiments.spi.output.StatsFile;
import dev.corelocal.experiments.spi.run.HostDemand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/**
 * One run, as a folder that has all it needs. Each change of state is a single rename, so any
 * process may ask at any time, and a job that is killed is still pending. Thread-safe.
 */
public record Job(Path folder) {
  static final String RESULT = "result";

  private static final String WARNINGS = "warnings.txt";

  /** How far a job or a point has come. */
  public enum State {
    FINISHED,
    FAILED,
    PENDING;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Returns its state now. A job that is running is pending. Whether finished results still fit
   * their inputs is for {@link Status} to find.
   */
  public State state() {
    if (Files.isRegularFile(statsFile())) {
      return State.FINISHED;
    }
    return Files.exists(failureFile()) ? State.FAILED : State.PENDING;
  }

  /** Whether its folder is a job's. */
  public boolean exists() {
    return Files.exists(inputHashesFile());
  }

  /** Records why it did not finish. That has no effect on a job that has finished. */
  public void fail(String reason) throws IOException {
    StoredFiles.write(failureFile(), reason + "\n");
  }

  /** Forgets that an earlier try failed, since another is to come. */
  public void clearFailure() throws IOException {
    Files.deleteIfExists(failureFile());
  }

  /** Returns the reason of a job that has failed. */
  public String failure() throws IOException {
    return Files.readString(failureFile()).strip();
  }

  /** Keeps an attempt's warnings with its results, since nobody watches a job run. */
  static void noteWarnings(Path attempt, List<String> warnings) throws IOException {
    if (!warnings.isEmpty()) {
      StoredFiles.write(attempt.resolve(WARNINGS), String.join("\n", warnings) + "\n");
    }
  }

  /** Returns the warnings of a job that has finished. */
  List<String> warnings() throws IOException {
    try {
      return Files.readAllLines(resultFolder().resolve(WARNINGS));
    } catch (NoSuchFileException none) {
      return List.of();
    }
  }

  /** Makes a job that has not finished pending. */
  void prepare(Planner.Order order) throws IOException {
    Files.createDirectories(folder);
    StoredFiles.write(configFile(), order.configuration());
    StoredFiles.writeJson(inputHashesFile(), order.inputHashes());
    if (order.demand().isPresent()) {
      StoredFiles.writeJson(demandFile(), order.demand().get());
    }
    if (order.heap().isPresent()) {
      StoredFiles.writeJson(heapFile(), order.heap().get());
    }
    Files.deleteIfExists(failureFile());
  }

  /** Makes a finished job pending, and keeps its results in case their inputs come back. */
  void supersede() throws IOException {
    Path place = Files.createDirectories(supersededFolder()).resolve(UUID.randomUUID().toString());
    Files.move(resultFolder(), place, ATOMIC_MOVE);
  }

  /** Returns the result folders that it had for other inputs. {@link #finish} takes one back. */
  List<Path> superseded() throws IOException {
    return Files.exists(supersededFolder()) ? StoredFiles.list(supersededFolder()) : List.of();
  }

  /** Gives an attempt's files their place. Of two attempts at once, the first wins. */
  void finish(Path attempt) throws IOException {
    StoredFiles.flush(attempt.resolve(StatsFile.NAME));
    if (Files.exists(resultFolder()) && state() != State.FINISHED) {
      StoredFiles.delete(resultFolder());
    }
    Files.move(attempt, resultFolder(), ATOMIC_MOVE);
    for (Path left : StoredFiles.list(folder)) {
      if (StoredFiles.isUnfinished(left)
          || List.of(failureFile(), failedFolder(), partialFolder()).contains(left)) {
        StoredFiles.delete(left);
      }
    }
  }

  /** Keeps the files of an attempt that failed, in place of the last one's. */
  void abandon(Path attempt, String reason) throws IOException {
    fail(reason.replace(attempt.toString(), failedFolder().toString()));
    if (Files.exists(attempt)) {
      StoredFiles.delete(failedFolder());
      Files.move(attempt, failedFolder(), ATOMIC_MOVE);
    }
  }

  /** Keeps what an attempt that was interrupted has measured, in place of the last one's. */
  void keepPartial(Path attempt) throws IOException {
    if (Files.exists(attempt.resolve(StatsFile.NAME))) {
      StoredFiles.delete(partialFolder());
      Files.move(attempt, partialFolder(), ATOMIC_MOVE);
    } else {
      StoredFiles.delete(attempt);
    }
  }

  JobInputHashes inputHashes() throws IOException {
    return StoredFiles.readJson(inputHashesFile(), JobInputHashes.class);
  }

  /** Returns what the runs of its samples' regions can use, unless it has no sample. */
  public Optional<HostDemand> demand() throws IOException {
    return demandIn(demandFile());
  }

  /** Returns the heap that one of its runs is expected to take, or 0 if that is not known. */
  long expectedHeapBytes() throws IOException {
    Path file = Files.exists(heapFile()) ? heapFile() : demandFile();
    return demandIn(file).map(HostDemand::bytesEach).orElse(0L);
  }

  private static Optional<HostDemand> demandIn(Path file) throws IOException {
    return Files.exists(file)
        ? Optional.of(StoredFiles.readJson(file, HostDemand.class))
        : Optional.empty();
  }

  private Path heapFile() {
    return folder.resolve("heap.json");
  }

  private Path demandFile() {
    return folder.resolve("demand.json");
  }

  /** Returns the file of its configuration. */
  public Path configFile() {
    return folder.resolve("config.toml");
  }

  Path inputHashesFile() {
    return folder.resolve("job.json");
  }

  /** Returns the file that it has once it has finished. */
  public Path statsFile() {
    return resultFolder().resolve(StatsFile.NAME);
  }

  Path resultFolder() {
    return folder.resolve(RESULT);
  }

  private Path supersededFolder() {
    return folder.resolve("superseded");
  }

  private Path failedFolder() {
    return folder.resolve("failed");
  }

  private Path partialFolder() {
    return folder.resolve("partial");
  }

  private Path failureFile() {
    return folder.resolve("failure.txt");
  }
}
