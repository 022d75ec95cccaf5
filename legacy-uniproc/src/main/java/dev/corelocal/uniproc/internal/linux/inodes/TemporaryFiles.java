package dev.corelocal.uniproc.internal.linux.inodes;

import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.linux.paths.GuestPaths;
import dev.corelocal.uniproc.internal.linux.paths.SavedNames;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Saves and restores all that is in a guest's {@code /tmp}, and the symbolic links that lead there,
 * since those hold its place on the host.
 */
final class TemporaryFiles {
  private final Inodes inodes;
  private final GuestPaths paths;
  private final SavedNames names;
  private final Path top;

  TemporaryFiles(Inodes inodes, GuestPaths paths, SavedNames names) throws IOException {
    this.inodes = inodes;
    this.paths = paths;
    this.names = names;
    top = paths.temporaryFolder();
  }

  void save(StateWriter out) throws IOException {
    // A folder's spelling sorts before those of its entries.
    SortedMap<String, Path> found = new TreeMap<>();
    addEntries(top, found);
    for (Map.Entry<Path, Inode> known : inodes.byName.entrySet()) {
      Path name = known.getKey();
      if (known.getValue().type() == FileType.LINK
          && inodes.exists(name)
          && inodes.targetOf(name).startsWith(top)) {
        found.put(names.format(name), name);
      }
    }
    out.writeAll(found.values(), name -> saveFile(out, name));
  }

  private void addEntries(Path folder, Map<String, Path> found) throws IOException {
    for (Path name : inodes.files.list(folder)) {
      found.put(names.format(name), name);
      if (inodes.typeOf(name) == FileType.FOLDER) {
        addEntries(name, found);
      }
    }
  }

  private void saveFile(StateWriter out, Path name) throws IOException {
    FileType type = inodes.typeOf(name);
    out.writeString(names.format(name));
    out.writeEnum(type);
    if (type == FileType.LINK) {
      Path target = inodes.targetOf(name);
      out.writeString(
          out.writeBoolean(target.isAbsolute()) ? names.format(target) : PathBytes.toBytes(target));
    } else if (type == FileType.REGULAR) {
      try (FileChannel file = FileChannel.open(inodes.files.forReading(name))) {
        SparseBytes.save(out, file);
      }
    } else if (type != FileType.FOLDER) {
      throw new IOException("the program has moved a pipe or a device to its /tmp");
    }
  }

  void restore(StateReader in) throws IOException {
    in.readEach(() -> restoreFile(in));
  }

  private void restoreFile(StateReader in) throws IOException {
    Path name = readName(in);
    FileType type = in.readEnum(FileType.class);
    boolean isNew = name.startsWith(top) && !inodes.exists(name);
    boolean isOwn = paths.isWithinReach(name) && !paths.isReadOnly(name);
    in.check(
        isNew
            || (type == FileType.LINK
                && isOwn
                && (!inodes.exists(name) || inodes.typeOf(name) == FileType.LINK)),
        "a temporary file");
    in.check(
        inodes.exists(requireNonNull(name.getParent()))
            && inodes.typeOf(name.getParent()) == FileType.FOLDER,
        "a temporary file");
    Path stored = inodes.placeFor(name);
    switch (type) {
      case FOLDER -> Files.createDirectory(stored);
      case LINK -> {
        Path target = readTarget(in);
        Files.deleteIfExists(stored);
        Files.createSymbolicLink(stored, target);
      }
      case REGULAR -> {
        try (FileChannel file =
            FileChannel.open(stored, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
          SparseBytes.restore(in, file);
        }
      }
      default -> throw StateReader.malformed("a temporary file");
    }
  }

  /** A target may pass through links, so it need not be a name. */
  private Path readTarget(StateReader in) throws IOException {
    boolean isAbsolute = in.readBoolean();
    String spelling = in.readString();
    in.check(!spelling.isEmpty() && spelling.indexOf('\0') < 0, "a symbolic link");
    return isAbsolute ? names.parsePath(spelling) : PathBytes.toPath(spelling);
  }

  private Path readName(StateReader in) throws IOException {
    return names
        .parseName(in.readString())
        .orElseThrow(() -> StateReader.malformed("a temporary file"));
  }
}
