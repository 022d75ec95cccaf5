package dev.corelocal.experiments.spi.output;

import dev.corelocal.engine.spi.CoreOutputs;
import dev.corelocal.engine.spi.text.FileErrors;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where one run's files go. It is not thread-safe. */
public final class ResultFolder implements CoreOutputs {
  /** The names of what a simulation leaves. */
  public static final Pattern RESULT_FILE =
      Pattern.compile(
          "stats\\.json|host\\.json|config\\.toml|intervals\\.csv|report\\.html|sample\\.runs"
              + "|core\\d+\\.(stdout|stderr|files|kanata)"
              + "|thermal\\.(flp|ptrace|ttrace|steady)");

  private final Path path;
  private final Closeable reserve;

  /** The files that are written while a run goes on. */
  private final List<FileSink> streams = new ArrayList<>();

  private final List<AtomicFile> optionalFiles = new ArrayList<>();
  private final List<String> otherFailures = new ArrayList<>();

  /** Takes a folder that exists. Closing {@code reserve} makes room in it. */
  ResultFolder(Path path, Closeable reserve) {
    this.path = path;
    this.reserve = reserve;
  }

  /** Creates a folder within one that the caller has claimed. */
  public static ResultFolder create(Path path) throws IOException {
    return new ResultFolder(Files.createDirectory(path), () -> {});
  }

  /** Writes a file so that it is there whole or not at all. */
  public void write(String name, String text) throws IOException {
    try (AtomicFile draft = finishedWithReserve(name, text)) {
      draft.publish();
    }
  }

  /**
   * Writes some files, and then the one whose presence says that the rest are there. That one has
   * the first claim on the disk. For any other that does not fit, see {@link #failures}.
   */
  public void writeFinal(List<Map.Entry<String, String>> others, String lastName, String lastText)
      throws IOException {
    try (AtomicFile last = finishedWithReserve(lastName, lastText)) {
      for (Map.Entry<String, String> other : others) {
        try {
          write(other.getKey(), other.getValue());
        } catch (IOException e) {
          noteFailure("cannot write " + FileErrors.describe(e));
          // A partial one would pass for the final one.
          Files.deleteIfExists(path.resolve(other.getKey()));
        }
      }
      last.publish();
    }
  }

  /** As {@link #writeFinal}, with copies of the side drafts. It leaves the reserved room alone. */
  public void writePartial(List<Map.Entry<String, String>> others, String lastName, String lastText)
      throws IOException {
    try (AtomicFile last = finished(lastName, lastText)) {
      for (AtomicFile growing : optionalFiles) {
        growing.publishCopy();
      }
      for (Map.Entry<String, String> other : others) {
        try (AtomicFile draft = finished(other.getKey(), other.getValue())) {
          draft.publish();
        }
      }
      last.publish();
    }
  }

  private AtomicFile finishedWithReserve(String name, String text) throws IOException {
    try {
      return finished(name, text);
    } catch (IOException perhapsFull) {
      reserve.close();
      return finished(name, text);
    }
  }

  private AtomicFile finished(String name, String text) throws IOException {
    AtomicFile draft = newFile(name);
    try {
      draft.writer().write(text);
      draft.finish();
      return draft;
    } catch (IOException e) {
      draft.close();
      throw e;
    }
  }

  /** Begins a file that is written bit by bit. */
  public AtomicFile newFile(String name) throws IOException {
    return new AtomicFile(path.resolve(name));
  }

  /** As {@link #newFile}, for a file that a run can go on without. See {@link #failures}. */
  public AtomicFile newOptionalFile(String name) throws IOException {
    AtomicFile draft = new AtomicFile(path.resolve(name), FileSink.OnFailure.DROP_THE_REST);
    streams.add(draft.sink());
    optionalFiles.add(draft);
    return draft;
  }

  @Override
  public OutputStream open(int core, String stream) throws IOException {
    Path file = fileOf(core, stream);
    FileSink sink = new FileSink(file, file, FileSink.OnFailure.DROP_THE_REST);
    streams.add(sink);
    return sink;
  }

  @Override
  public void noteFailure(String message) {
    otherFailures.add(message);
  }

  /** Returns a line for each file that the run went on without. */
  public List<String> failures() {
    Stream<String> cutShort =
        streams.stream()
            .flatMap(stream -> stream.failure().stream())
            .map(failure -> "cannot write all of " + FileErrors.describe(failure));
    return Stream.concat(cutShort, otherFailures.stream()).toList();
  }

  @Override
  public Optional<Path> folderOf(int core) {
    return Optional.of(fileOf(core, "files"));
  }

  /** Returns the file of a core's {@code stdout} or {@code stderr}. */
  public Path fileOf(int core, String stream) {
    return path.resolve(CoreOutputs.fileName(core, stream));
  }

  /** Returns the folder itself. */
  public Path path() {
    return path;
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
