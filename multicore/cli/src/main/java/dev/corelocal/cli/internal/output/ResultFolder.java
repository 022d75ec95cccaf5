package dev.corelocal.cli.internal.output;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.corelocal.chip.internal.CoreOutputs;
import dev.corelocal.cli.internal.input.BadInputException;
import dev.corelocal.engine.internal.FileErrors;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where one run's files go. Earlier results are replaced only when the user says so. */
public final class ResultFolder implements CoreOutputs {
  private static final Path DEFAULT_PARENT = Path.of("corelocal-out");

  /** The names of what a simulation leaves. */
  public static final Pattern RESULT_FILE =
      Pattern.compile(
          "stats\\.json|host\\.json|config\\.toml|intervals\\.csv|report\\.html"
              + "|core\\d+\\.(stdout|stderr|files|kanata)"
              + "|thermal\\.(flp|ptrace|ttrace|steady)");

  private final Path path;

  private ResultFolder(Path path) {
    this.path = path;
  }

  /** Creates the first free one of {@code corelocal-out/NAME-1}, {@code NAME-2} and so on. */
  public static ResultFolder numbered(String name) throws BadInputException {
    try {
      Files.createDirectories(DEFAULT_PARENT);
      for (int number = 1; ; number++) {
        try {
          return new ResultFolder(
              Files.createDirectory(DEFAULT_PARENT.resolve(name + "-" + number)));
        } catch (FileAlreadyExistsException taken) {
          // An earlier run has this number.
        }
      }
    } catch (IOException e) {
      throw unwritable(DEFAULT_PARENT, e);
    }
  }

  /** Prepares the folder that the user named, which may exist and hold other files. */
  public static ResultFolder at(Path path, Pattern results, boolean overwrite)
      throws BadInputException {
    try {
      Files.createDirectories(path);
      Files.delete(Files.createTempFile(path, ".probe", null));
      List<Path> earlier = resultsIn(path, results);
      if (!earlier.isEmpty() && !overwrite) {
        throw new BadInputException(
            "%s already exists; choose another --out, or add --overwrite"
                .formatted(earlier.get(earlier.size() - 1)));
      }
      for (Path file : earlier) {
        MoreFiles.deleteRecursively(file, RecursiveDeleteOption.ALLOW_INSECURE);
      }
      return new ResultFolder(path);
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  /** Whether a file is one of the results that have been left in a folder, or inside one. */
  public static boolean isResultIn(Path folder, Pattern results, Path file) throws IOException {
    return Files.isDirectory(folder)
        && Files.isRegularFile(file)
        && resultsIn(folder.toRealPath(), results).stream().anyMatch(file.toRealPath()::startsWith);
  }

  private static List<Path> resultsIn(Path folder, Pattern results) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> results.matcher(String.valueOf(file.getFileName())).matches())
          .sorted()
          .toList();
    }
  }

  private static BadInputException unwritable(Path path, IOException e) {
    return new BadInputException(
        "cannot write results to %s: %s; choose another --out"
            .formatted(path, FileErrors.cause(e)));
  }

  /** Writes a file so that it is there whole or not at all. */
  public void write(String name, String text) throws IOException {
    try (Draft draft = draft(name)) {
      draft.writer().write(text);
      draft.publish();
    }
  }

  /** Begins a file that is written bit by bit. */
  public Draft draft(String name) throws IOException {
    return new Draft(path.resolve(name));
  }

  @Override
  public OutputStream open(int core, String stream) throws IOException {
    return Files.newOutputStream(fileOf(core, stream));
  }

  @Override
  public Optional<Path> folderOf(int core) {
    return Optional.of(fileOf(core, "files"));
  }

  /** Returns the file of a core's {@code stdout} or {@code stderr}. */
  public Path fileOf(int core, String stream) {
    return path.resolve("core" + core + "." + stream);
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
