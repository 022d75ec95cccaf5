package dev.corelocal.uniproc.internal.linux.paths;

import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.files.ResultFolders;
import dev.corelocal.uniproc.spi.program.AccessiblePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/**
 * The results that are kept from one guest. Those of a running command change in host time, and
 * earlier ones would make a second run differ from the first. So a guest sees only a finished
 * result that it has been given by name.
 */
final class HiddenResults {
  private final ResultFolders results = new ResultFolders();
  private final AccessiblePaths reach;
  private final Path workingFolder;

  /** Result folders that the guest believes it has made. The results in them stay hidden. */
  private final Set<Path> revealed = new HashSet<>();

  HiddenResults(AccessiblePaths reach, Path workingFolder) {
    this.reach = reach;
    this.workingFolder = workingFolder;
  }

  /** Whether a name is hidden, given that its folder is not. */
  boolean contains(Path name) throws IOException {
    return !workingFolder.startsWith(name)
        && results.isResult(name)
        && !revealed.contains(name)
        && !isGiven(name);
  }

  private boolean isGiven(Path name) throws IOException {
    for (Path root : reach.given()) {
      boolean leadsToRoot = root.startsWith(name);
      boolean isInGivenResult =
          name.startsWith(root) && !workingFolder.startsWith(root) && results.isResult(root);
      if ((leadsToRoot || isInGivenResult) && !results.mayBeLive(root)) {
        return true;
      }
    }
    return false;
  }

  /** Lets the guest use a hidden folder as if it were new. Returns false for any other name. */
  boolean reveal(Path name) throws IOException {
    return contains(name) && !results.isReserved(name) && revealed.add(name);
  }

  void save(StateWriter out, SavedNames names) throws IOException {
    out.writeAll(revealed.stream().map(names::format).sorted().toList(), out::writeString);
  }

  void restore(StateReader in, SavedNames names) throws IOException {
    in.readEach(() -> names.parseName(in.readString()).ifPresent(revealed::add));
  }
}
