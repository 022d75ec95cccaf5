package dev.corelocal.compatibility;

import dev.corelocal.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** A commit of {@code releases.txt}. */
record Release(String commit) {
  /** The property that names the folder which {@code build-releases} filled. */
  private static final String FOLDER_PROPERTY = "corelocal.releases";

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

  /**
   * Returns this release's build. Without one the test skips, or fails if the build was asked for,
   * as {@code CI=true} does, and the history was within reach.
   */
  Build build() throws IOException {
    String folder = System.getProperty(FOLDER_PROPERTY);
    if (folder != null && Files.exists(Path.of(folder, commit, "built"))) {
      return new Build(Path.of(folder, commit));
    }
    if (!isHistoryWithinReach()) {
      return skip("this copy of the source has no git history to build " + this + " from");
    }
    String reason =
        this
            + " is not built; run compatibility/check, in a shallow clone after git fetch --unshallow";
    if (folder != null || "true".equals(System.getenv("CI"))) {
      throw new AssertionError(reason);
    }
    return skip(reason);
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

  private static Build skip(String reason) {
    // Maven counts skipped tests, but does not print why.
    System.err.println("COMPATIBILITY NOT CHECKED: " + reason);
    return Assumptions.abort("skipped: " + reason);
  }

  @Override
  public String toString() {
    return "release " + commit.substring(0, 7);
  }
}
