package dev.corelocal.uniproc.internal.linux.inodes;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.internal.linux.paths.GuestPaths;
import dev.corelocal.uniproc.internal.linux.paths.SavedNames;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import dev.corelocal.uniproc.spi.files.FileUse;
import dev.corelocal.uniproc.spi.program.PortableNames;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The inodes that a guest has met, and the files that only it has. Those that it has written
 * elsewhere are not saved here: they must be in its view of the files again when it is restored.
 */
public final class SavedFiles implements Stateful {
  private final Inodes inodes;
  private final GuestPaths paths;
  private final SavedNames names;

  /** The files of a {@code >>}, which each run makes longer. */
  private final Set<Path> appended;

  public SavedFiles(Inodes inodes, GuestPaths paths, PortableNames portable, Set<Path> appended) {
    this.appended = appended;
    this.inodes = inodes;
    this.paths = paths;
    names = new SavedNames(paths, portable);
  }

  @Override
  public void declareKinds(StateReader in) {
    in.declare(Inode.KIND, () -> new Inode(inodes, in.readEnum(FileType.class), 0));
    in.declare(FileContents.KIND, () -> recreateContents(in));
  }

  @Override
  public void save(StateWriter out) throws IOException {

    if (out.writeBoolean(paths.temporaryFolderIfMade().isPresent())) {
      new TemporaryFiles(inodes, paths, names).save(out);
    }
    names.saveLookUps(out);
    out.writeLong(inodes.nextNumber);
    SortedMap<String, Inode> sorted = new TreeMap<>();
    for (Inode inode : inodes.byName.values()) {
      Path first = inode.names.get(0);
      if (names.isKnown(first)) {
        sorted.put(names.format(first), inode);
      }
    }
    out.writeAll(
        sorted.values(),
        inode -> {
          out.writeObject(inode);
          out.writeAll(inode.names, name -> out.writeString(names.format(name)));
        });
  }

  @Override
  public void restore(StateReader in) throws IOException {

    if (in.readBoolean()) {
      new TemporaryFiles(inodes, paths, names).restore(in);
    }
    names.restoreLookUps(in);
    inodes.nextNumber = in.readCount();
    in.readEach(() -> restoreNames(in));
  }

  /** Folders above the guest's own may have gone or become one, if its files have moved. */
  private void restoreNames(StateReader in) throws IOException {
    Inode inode = in.readObject(Inode.class);
    for (String spelling : in.readList(in::readString)) {
      names
          .parseName(spelling)
          .filter(name -> !inodes.byName.containsKey(name))
          .ifPresent(name -> inodes.addName(inode, name));
    }
    if (inode.linkCount() > 1) {
      linkAgain(inode);
    }
  }

  /** The names of one file may have been restored as copies. */
  private void linkAgain(Inode inode) throws IOException {
    for (Path name : inode.names) {
      requirePresent(inode, name);
      if (inode.type() == FileType.FOLDER || !paths.isWithinReach(name) || paths.isReadOnly(name)) {
        throw StateReader.malformed("a hard link");
      }
    }
    Path first = inodes.files.forWriting(inode.names.get(0), /* keepsContents= */ true);
    for (Path name : inode.names.subList(1, inode.linkCount())) {
      Path stored = inodes.placeFor(name);
      Files.deleteIfExists(stored);
      Files.createLink(stored, first);
    }
  }

  private FileContents recreateContents(StateReader in) throws IOException {
    Inode inode = in.readObject(Inode.class);
    in.check(inode.type() == FileType.REGULAR && inode.contents == null, "an open file");
    boolean isWritable = in.readBoolean();
    FileChannel channel =
        in.readBoolean() ? reopen(inode, isWritable, in.readCount()) : restoreUnnamed(in);
    FileContents contents = new FileContents(inode, channel, isWritable);
    inode.contents = contents;
    return contents;
  }

  private FileChannel reopen(Inode inode, boolean isWritable, long sizeBytes) throws IOException {
    Path name = inode.name().orElseThrow(() -> changed(inode.guestPath, "is not among its files"));
    requirePresent(inode, name);
    if (isWritable && paths.isReadOnly(name)) {
      throw StateReader.malformed("an open file");
    }
    long presentBytes = inodes.storedBytes(name);
    if (presentBytes != sizeBytes && !appended.contains(name)) {
      throw changed(name, "had %s bytes and now has %s".formatted(sizeBytes, presentBytes));
    }
    paths.reportUse(name, FileUse.CONTENTS);
    return inodes.openChannel(name, isWritable, /* empties= */ false);
  }

  private static FileChannel restoreUnnamed(StateReader in) throws IOException {
    Path file = Files.createTempFile("corelocal-guest", "");
    try (FileChannel filling = FileChannel.open(file, StandardOpenOption.WRITE)) {
      SparseBytes.restore(in, filling);
      return FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE);
    } finally {
      Files.delete(file);
    }
  }

  private void requirePresent(Inode inode, Path name) throws IOException {
    if (!inodes.exists(name) || inodes.typeOf(name) != inode.type()) {
      throw changed(name, "has gone");
    }
  }

  private static BadInputException changed(Object file, String how) {
    return new BadInputException(
        "the saved process uses %s, which %s; put that file back, or make the checkpoint again"
            .formatted(file, how));
  }
}
