package dev.corelocal.uniproc.internal.linux.paths;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.program.PortableNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Spells the names in a saved process: those in the guest's {@code /tmp}, and the rest as {@link
 * PortableNames}. No spelling leads a restored guest to a file that it has not been given.
 */
public final class SavedNames {
  private static final String TEMPORARY = "tmp:";
  private static final Path ROOT = Path.of("/");

  /** One of the program's places itself, or a folder above it. */
  private static final Pattern AT_OR_ABOVE = Pattern.compile("\\w+:(\\.\\./?)*+");

  private final GuestPaths paths;
  private final PortableNames portable;

  public SavedNames(GuestPaths paths, PortableNames portable) {
    this.paths = paths;
    this.portable = portable;
  }

  /** Returns the spelling of a name in the guest's view of the files. */
  public String format(Path name) {
    // A listing of the guest's /tmp shows the folder that it lies in.
    Optional<Path> temporary =
        paths
            .temporaryFolderIfMade()
            .filter(
                top ->
                    name.startsWith(top)
                        || (name.equals(top.getParent()) && !paths.isWithinReach(name)));
    if (temporary.isPresent()) {
      return TEMPORARY
          + (name.equals(temporary.get())
              ? ""
              : PathBytes.toBytes(temporary.get().relativize(name)));
    }
    return name.equals(ROOT) ? ROOT.toString() : portable.format(name);
  }

  /** Returns the name that a spelling stands for, unless this guest can have no such name. */
  public Optional<Path> parseName(String text) throws IOException {
    Path name = parsePath(text);
    return isKnown(name, text) && hasNoLinkOnItsWay(name) ? Optional.of(name) : Optional.empty();
  }

  /** Returns the path that a spelling stands for, which may lead anywhere. */
  public Path parsePath(String text) throws IOException {
    try {
      if (text.startsWith(TEMPORARY)) {
        return paths
            .temporaryFolder()
            .resolve(PathBytes.toPath(text.substring(TEMPORARY.length())))
            .normalize();
      }
      return text.equals(ROOT.toString()) ? ROOT : portable.parse(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "the saved process has a file that this program was not given; give it the same arguments, variables, redirections and sysroot");
    }
  }

  /** Whether the guest can come to a name, as it cannot to every folder of a redirected stream. */
  public boolean isKnown(Path name) {
    return isKnown(name, format(name));
  }

  private boolean isKnown(Path name, String text) {
    return paths.isKnownByName(name)
        || paths.isReadOnly(name)
        || paths.reach.shows(name)
        || AT_OR_ABOVE.matcher(text).matches();
  }

  private boolean hasNoLinkOnItsWay(Path name) {
    for (Path folder = name.getParent(); folder != null; folder = folder.getParent()) {
      if (Files.isSymbolicLink(paths.files.forReading(folder))) {
        return false;
      }
    }
    return true;
  }

  /** Writes what the guest's paths remember of earlier look-ups. */
  public void saveLookUps(StateWriter out) throws IOException {
    paths.refusals.save(out);
    paths.hidden.save(out, this);
  }

  /** Reads what {@link #saveLookUps} wrote. */
  public void restoreLookUps(StateReader in) throws IOException {
    paths.refusals.restore(in);
    paths.hidden.restore(in, this);
  }
}
