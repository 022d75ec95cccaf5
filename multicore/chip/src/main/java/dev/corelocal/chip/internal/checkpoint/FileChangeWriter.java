package dev.corelocal.chip.internal.checkpoint;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.corelocal.uniproc.spi.files.PrivateFiles;
import dev.corelocal.uniproc.spi.program.PortableNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/**
 * Stores what a guest has removed and written, for a {@link FileChangeReader}.
 *
 * @param appended the files of the command's {@code >>}
 * @param temporary the guest's {@code /tmp}, which the process saves itself
 */
public record FileChangeWriter(
    PrivateFiles view,
    PortableNames names,
    UsedFileRecorder used,
    Set<Path> appended,
    Optional<Path> temporary) {
  /** Writes the removals, each folder after its files, and then the rest, each folder before. */
  public void writeTo(ContentOutput out) throws IOException {
    for (Path name : view.removed()) {
      if (!isTemporary(name)) {
        begin(out, FileChange.REMOVED, name);
      }
    }
    for (Path name : view.copied()) {
      if (!isTemporary(name)) {
        writeCopy(out, name, view.forReading(name));
      }
    }
    FileChange.NONE.writeTo(out);
  }

  private boolean isTemporary(Path name) {
    return temporary.filter(name::startsWith).isPresent();
  }

  private void writeCopy(ContentOutput out, Path name, Path copy) throws IOException {
    if (Files.isSymbolicLink(copy)) {
      writeLink(out, name, Files.readSymbolicLink(copy));
    } else if (Files.isDirectory(copy)) {
      if (view.isChanged(name)) {
        begin(out, FileChange.FOLDER, name);
      }
    } else if (appended.contains(name) && extendsOriginal(name, copy)) {
      begin(out, FileChange.APPENDED, name);
      out.writeFile(copy, Files.exists(name) ? Files.size(name) : 0);
    } else if (!used.isInputLeftAsItWas(name, view)) {
      // An output is stored even if an earlier run has left the same, since that may go.
      begin(out, FileChange.WRITTEN, name);
      out.writeFile(copy, 0);
    }
  }

  private void writeLink(ContentOutput out, Path name, Path target) throws IOException {
    if (!target.isAbsolute()) {
      begin(out, FileChange.RELATIVE_LINK, name);
      out.writeText(PortableNames.formatRelative(target));
    } else if (!isTemporary(target)) {
      begin(out, FileChange.ABSOLUTE_LINK, name);
      out.writeText(names.format(target));
    }
  }

  private static boolean extendsOriginal(Path name, Path copy) throws IOException {
    if (!Files.exists(name, NOFOLLOW_LINKS)) {
      return true;
    }
    long mismatch = Files.mismatch(name, copy);
    return mismatch < 0 || mismatch == Files.size(name);
  }

  private void begin(ContentOutput out, FileChange change, Path name) throws IOException {
    change.writeTo(out);
    out.writeText(names.format(name));
  }
}
