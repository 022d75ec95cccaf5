package dev.corelocal.uniproc.spi.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Tells CoreLocal's results from the user's files. It goes by what is on the disk, so it knows the
 * results of other processes and of earlier releases too. Each folder is examined once. It is not
 * thread-safe.
 */
public final class ResultFolders {
  /** Holds the default result folders, and nothing of the user's. */
  public static final String DEFAULT_PARENT = "corelocal-out";

  /** Is in a result folder while a command writes there. */
  public static final String LOCK = ".corelocal.lock";

  /** Is in a sweep's folder from its start. */
  public static final String SWEEP_LOCK = "sweep.lock";

  /** Is in a folder that was made only to hold a result folder. */
  public static final String PARENT_MARKER = ".corelocal.parent";

  /**
   * Is in a result folder that holds the user's files too. Each line is a regular expression for
   * names of results.
   */
  public static final String SHARED_MARKER = ".corelocal.shared";

  /** Locks, markers, and the guests' scratch folders, wherever they are. */
  private static final Pattern WORKING_FILE =
      Pattern.compile(
          "\\.corelocal\\..+|\\.scratch-[-\\p{XDigit}]{36}|corelocal(-guest|-trial|-core\\d+-)?\\d{9,}");

  private static final Pattern RUN_FILE =
      Pattern.compile(
          "stats\\.json|host\\.json|config\\.toml|intervals\\.csv|report\\.html"
              + "|core\\d+\\.(stdout|stderr|files|kanata)|thermal\\.(flp|ptrace|ttrace|steady)"
              + "|sample\\.runs|earlier-\\d+|\\..+\\.part");

  private static final Pattern SWEEP_FILE =
      Pattern.compile(
          "sweep\\.(json|lock)|results\\.csv|report\\.html|jobs|slurm|\\.unfinished-.+");

  /** What a folder is for. */
  private enum Kind {
    ORDINARY,
    /** A command's results. */
    DEDICATED,
    /** A command's results among the user's files. */
    SHARED,
    SWEEP,
    /** Made to hold result folders. */
    PARENT
  }

  /**
   * What a look into a folder has shown.
   *
   * @param results match the names of the results in it
   * @param mayBeLive whether a command may be writing there
   */
  private record Folder(Kind kind, List<Pattern> results, boolean mayBeLive) {}

  private final Map<Path, Folder> folders = new HashMap<>();

  /** Whether a run, a launch or a study has left its results in a folder. */
  public static boolean hasResults(Path folder) {
    return has(folder, "core0.stdout", "core0.stderr")
        || has(folder, "stats.json", "report.html", "host.json")
        || has(folder, "stats.json", "report.html", "points.csv");
  }

  /** Whether a name is that of a result file, made yet or not, or of a folder of results. */
  public boolean isResult(Path name) throws IOException {
    return isReserved(name) || isResultFolder(name);
  }

  /** Whether a name is one that results have in its folder. */
  public boolean isReserved(Path name) throws IOException {
    Path parent = name.getParent();
    if (parent == null) {
      return false;
    }
    String last = String.valueOf(name.getFileName());
    return WORKING_FILE.matcher(last).matches()
        || folderAt(parent).results.stream().anyMatch(names -> names.matcher(last).matches());
  }

  private boolean isResultFolder(Path name) throws IOException {
    if (!Files.isDirectory(name, NOFOLLOW_LINKS)) {
      return false;
    }
    return switch (folderAt(name).kind) {
      case ORDINARY, SHARED -> false;
      case DEDICATED, SWEEP -> true;
      case PARENT -> name.endsWith(DEFAULT_PARENT) || holdsOnlyResults(name);
    };
  }

  private boolean holdsOnlyResults(Path folder) throws IOException {
    for (Path entry : FileView.HOST.list(folder)) {
      if (!isResult(entry)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a command may be writing the result of this name, or into the folder of this name. */
  public boolean mayBeLive(Path name) throws IOException {
    Folder own = folderAt(name);
    if (own.mayBeLive || own.kind == Kind.PARENT) {
      return true;
    }
    for (Path entry = name; entry.getParent() != null; entry = entry.getParent()) {
      Folder folder = folderAt(entry.getParent());
      boolean isOwnResult = folder.kind == Kind.SHARED ? isReserved(entry) : isResult(entry);
      if (folder.mayBeLive && isOwnResult) {
        return true;
      }
    }
    return false;
  }

  private Folder folderAt(Path path) throws IOException {
    Folder folder = folders.get(path);
    if (folder == null) {
      folder = examine(path);
      folders.put(path, folder);
    }
    return folder;
  }

  /** No lock is opened here, since closing it would release it for the whole process. */
  private static Folder examine(Path path) throws IOException {
    if (has(path, SWEEP_LOCK) || has(path, "sweep.json", "jobs")) {
      // A cluster runs a sweep's jobs with no command to hold its lock.
      return new Folder(Kind.SWEEP, List.of(SWEEP_FILE), /* mayBeLive= */ true);
    }
    boolean isLocked = has(path, LOCK);
    if (isLocked || hasResults(path)) {
      return has(path, SHARED_MARKER)
          ? new Folder(Kind.SHARED, List.of(RUN_FILE, namesIn(path)), isLocked)
          : new Folder(Kind.DEDICATED, List.of(RUN_FILE), isLocked);
    }
    boolean isParent = path.endsWith(DEFAULT_PARENT) || has(path, PARENT_MARKER);
    return new Folder(isParent ? Kind.PARENT : Kind.ORDINARY, List.of(), /* mayBeLive= */ false);
  }

  private static Pattern namesIn(Path sharedFolder) throws IOException {
    Path marker = sharedFolder.resolve(SHARED_MARKER);
    try {
      return Pattern.compile(String.join("|", Files.readAllLines(marker)));
    } catch (PatternSyntaxException e) {
      throw new IOException(marker + " is damaged; empty it", e);
    }
  }

  private static boolean has(Path folder, String... names) {
    return Arrays.stream(names).map(folder::resolve).allMatch(Files::exists);
  }
}
