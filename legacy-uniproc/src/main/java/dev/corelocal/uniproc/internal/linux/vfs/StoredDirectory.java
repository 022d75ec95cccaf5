package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.linux.inodes.Inode;
import dev.corelocal.uniproc.internal.linux.inodes.Inodes;
import dev.corelocal.uniproc.internal.linux.paths.GuestPaths;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** An open folder of the host's. */
final class StoredDirectory extends Directory {
  static final String KIND = "folder";

  private final Inode inode;
  private final boolean isViaHome;
  private final GuestPaths paths;
  private final Inodes inodes;

  /** Opens a folder to which a guest's path has led. */
  StoredDirectory(Inode inode, String path, int flags, GuestPaths paths, Inodes inodes) {
    super(flags);
    this.inode = inode;
    this.paths = paths;
    this.inodes = inodes;
    isViaHome = GuestPaths.isIn(GuestPaths.HOME, path);
  }

  @Override
  Optional<Inode> inode() {
    return Optional.of(inode);
  }

  @Override
  String path() throws IOException {
    return paths.toGuest(name(), isViaHome);
  }

  @Override
  SortedMap<String, FileStatus> entries() throws IOException {
    Path folder = name();
    SortedMap<String, Path> names =
        new TreeMap<>(Map.of(".", folder, "..", folder.resolve("..").normalize()));
    paths.list(folder).forEach(child -> names.put(PathBytes.nameOf(child), child));
    SortedMap<String, FileStatus> entries = new TreeMap<>();
    for (Map.Entry<String, Path> child : names.entrySet()) {
      Inode found = inodes.get(child.getValue());
      entries.put(child.getKey(), FileStatus.of(found.type(), found.number()));
    }
    return entries;
  }

  @Override
  public FileStatus status() throws IOException {
    return FileStatus.of(inode);
  }

  private Path name() {
    return inode.name().orElseThrow(Errno.ENOENT::exception);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeObject(inode);
    out.writeBoolean(isViaHome);
  }

  static Directory recreate(StateReader in, Namespace namespace) throws IOException {
    return namespace.folder(
        in.readObject(Inode.class), in.readBoolean() ? GuestPaths.HOME : "/", 0);
  }
}
