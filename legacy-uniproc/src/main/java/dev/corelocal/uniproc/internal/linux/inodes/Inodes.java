package dev.corelocal.uniproc.internal.linux.inodes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SimulatedTime;
import dev.corelocal.uniproc.spi.files.FileView;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The inodes that a guest has met. Every change of a name goes through here. */
public final class Inodes {
  final FileView files;
  final SimulatedTime time;
  final Map<Path, Inode> byName = new HashMap<>();
  long nextNumber = 100;

  private final Path executable;

  /** Creates a table in which only the guest's own program starts as executable. */
  public Inodes(FileView files, Path executable, SimulatedTime time) {
    this.files = files;
    this.executable = executable;
    this.time = time;
  }

  public boolean exists(Path name) {
    return Files.exists(files.forReading(name), NOFOLLOW_LINKS);
  }

  /** Returns the file of this name, or the link itself if it is one. */
  public Inode get(Path name) throws IOException {
    FileType type = typeOf(name);
    int permissions = name.equals(executable) ? 0755 : type.usualPermissions();
    Inode inode = byName.get(name);
    if (inode == null) {
      inode = new Inode(this, type, permissions);
      addName(inode, name);
    }
    return inode;
  }

  void addName(Inode inode, Path name) {
    inode.names.add(name);
    byName.put(name, inode);
  }

  /** Returns what a symbolic link holds on the host. */
  public Path targetOf(Path link) throws IOException {
    return Files.readSymbolicLink(files.forReading(link));
  }

  public boolean isWritableOnHost(Path name) {
    return Files.isWritable(files.forReading(name));
  }

  public Inode createFile(Path name, int permissions) throws IOException {
    Files.createFile(placeFor(name));
    return created(name, permissions);
  }

  public void createFolder(Path name, int permissions) throws IOException {
    Files.createDirectory(placeFor(name));
    created(name, permissions);
  }

  public void createSymbolicLink(Path name, Path target) throws IOException {
    Files.createSymbolicLink(placeFor(name), target);
    created(name, FileType.LINK.usualPermissions());
  }

  /** Gives a file a further name. */
  public void link(Path name, Path newName) throws IOException {
    Inode inode = get(name);
    Path stored = files.forWriting(name, /* keepsContents= */ true);
    Files.createLink(placeFor(newName), stored);
    addName(inode, newName);
    noteChangedEntry(newName);
  }

  public void delete(Path name) throws IOException {
    files.delete(name);
    forget(name);
    noteChangedEntry(name);
  }

  /** Renames a file or a folder, in place of whatever has the new name. */
  public void move(Path source, Path target) throws IOException {
    Inode moved = get(source);
    if (moved.names.contains(target)) {
      return;
    }
    files.move(source, target);
    forget(target);
    List<Path> oldNames =
        moved.type() == FileType.FOLDER
            ? byName.keySet().stream().filter(name -> name.startsWith(source)).toList()
            : List.of(source);
    for (Path oldName : oldNames) {
      Inode inode = requireNonNull(byName.remove(oldName));
      Path newName = target.resolve(source.relativize(oldName));
      inode.names.set(inode.names.indexOf(oldName), newName);
      byName.put(newName, inode);
    }
    noteChangedEntry(source);
    noteChangedEntry(target);
  }

  /**
   * Returns a regular file's contents, which the caller must {@linkplain FileContents#release
   * release}.
   *
   * @param guestPath what the guest calls it
   */
  public FileContents open(Inode inode, String guestPath, boolean writes, boolean empties)
      throws IOException {
    FileContents contents = inode.contents;
    boolean changes = writes || empties;
    if (contents == null || (changes && !contents.isWritable())) {
      Path name =
          inode.name().orElseThrow(() -> Errno.EACCES.unmodelled("reopening a deleted file"));
      FileChannel channel = openChannel(name, changes, empties);
      if (contents == null) {
        contents = new FileContents(inode, channel, changes);
        inode.contents = contents;
      } else {
        contents.makeWritable(channel);
      }
    }
    inode.guestPath = guestPath;
    contents.retain();
    if (empties) {
      contents.resize(0);
    }
    return contents;
  }

  FileChannel openChannel(Path name, boolean changes, boolean empties) throws IOException {
    return changes
        ? FileChannel.open(
            files.forWriting(name, !empties), StandardOpenOption.READ, StandardOpenOption.WRITE)
        : FileChannel.open(files.forReading(name));
  }

  /** Returns the simulated time of day. */
  public Timestamp now() {
    return Timestamp.now(time);
  }

  /** Returns a number that no other file has. */
  public long newNumber() {
    return nextNumber++;
  }

  long storedBytes(Path name) throws IOException {
    return attributesOf(name).size();
  }

  FileType typeOf(Path name) throws IOException {
    return FileType.of(attributesOf(name));
  }

  private BasicFileAttributes attributesOf(Path name) throws IOException {
    return Files.readAttributes(files.forReading(name), BasicFileAttributes.class, NOFOLLOW_LINKS);
  }

  Path placeFor(Path newName) throws IOException {
    return files.forWriting(newName, /* keepsContents= */ false);
  }

  private Inode created(Path name, int permissions) throws IOException {
    Inode inode = get(name);
    inode.setPermissions(permissions);
    inode.setTimes(now(), now());
    noteChangedEntry(name);
    return inode;
  }

  private void forget(Path name) {
    Inode inode = byName.remove(name);
    if (inode != null) {
      inode.names.remove(name);
    }
  }

  private void noteChangedEntry(Path name) throws IOException {
    get(requireNonNull(name.getParent())).noteModified();
  }
}
