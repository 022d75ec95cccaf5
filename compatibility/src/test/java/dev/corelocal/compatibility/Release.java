package dev.corelocal.compatibility;

import dev.corelocal.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Assumptions;

/** A commit of {@code releases.txt}. */
record Release(String commit) {
  /** The folder that {@code build-releases} filled, or null. */
  private static final String FOLDER = System.getProperty("corelocal.releases");

  private static final Set<String> REPORTED_SKIPS = new HashSet<>();

  static List<Release> all() throws IOException {
    return Files.readAllLines(Path.of("releases.txt")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(Release::new)
        .toList();
  }

  /**
   * Returns a sample from the first release's tree. Every release can use it, whereas today's copy
   * may have moved or may need newer features.
   */
  static Path sample(String path) throws IOException {
    return all().get(0).build().file(path);
  }

  Build build() {
    return new Build(folder());
  }

  boolean isBuilt() {
    return FOLDER != null && Files.exists(folder().resolve("built"));
  }

  private Path folder() {
    return Build.TODAY.file(FOLDER).resolve(commit);
  }

  /**
   * Skips the test if this release is not built. Fails it instead if the build was asked for, as
   * {@code CI=true} does, and the history is within reach.
   */
  void requireBuilt() throws IOException {
    if (isBuilt()) {
      return;
    }
    if (!isHistoryWithinReach()) {
      skip("this copy of the source has no git history to build " + this + " from");
    }
    String reason =
        this
            + " is not built; run compatibility/check (in a shallow clone, git fetch --unshallow first)";
    if (FOLDER != null || "true".equals(System.getenv("CI"))) {
      throw new AssertionError(reason);
    }
    skip(reason);
  }

  private static boolean isHistoryWithinReach() throws IOException {
    Path repository = Build.TODAY.file(".git");
    if (!Files.exists(repository)) {
      return false;
    }
    List<String> git = List.of("git", "--git-dir=" + repository);
    return Command.of(git, "cat-file", "-e", all().get(0).commit()).run().status() == 0
        || Command.of(git, "rev-parse", "--is-shallow-repository").run().stdout().contains("true");
  }

  private static void skip(String reason) {
    // Maven counts skipped tests, but does not print why.
    if (REPORTED_SKIPS.add(reason)) {
      System.err.println("COMPATIBILITY NOT CHECKED: " + reason);
    }
    Assumptions.abort("skipped: " + reason);
  }

  @Override
  public String toString() {
    return "release " + commit.substring(0, 7);
  }
}
