package dev.corelocal.uniproc.internal.linux.vfs;

import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.linux.abi.Entropy;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.inodes.Inode;
import dev.corelocal.uniproc.internal.linux.inodes.Inodes;
import dev.corelocal.uniproc.internal.linux.paths.GuestPaths;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A process's view of all files: where its paths start and what they lead to. As in Linux, a path
 * is an address together with the descriptor of the folder that it is relative to.
 */
final class Namespace implements Stateful {
  static final int AT_FDCWD = -100;
  static final int AT_SYMLINK_NOFOLLOW = 0x100;
  static final int AT_EMPTY_PATH = 0x1000;

  final GuestStreams streams;
  final GuestPaths paths;
  final Inodes inodes;
  final Descriptors descriptors = new Descriptors();
  final KernelFiles kernel;

  private final UserMemory memory;
  private final Entropy entropy;
  private String executablePath;
  private int creationMask = 022;

  /** None until it is first needed. */
  private @Nullable Directory current;

  Namespace(
      Program program,
      GuestStreams streams,
      GuestPaths paths,
      Inodes inodes,
      UserMemory memory,
      Entropy entropy,
      SyntheticFiles synthetic) {
    this.streams = streams;
    this.paths = paths;
    this.inodes = inodes;
    this.memory = memory;
    this.entropy = entropy;
    executablePath = GuestPaths.HOME + "/" + PathBytes.of(program.name());
    kernel = new KernelFiles(synthetic, this);
  }

  /** Returns the path that the guest takes for its program's. */
  String executablePath() {
    return executablePath;
  }

  /** Lets the guest learn in which folder its program is, if it can reach that. */
  void revealExecutable() throws IOException {
    Path executable = paths.executable();
    if (paths.isGiven(PathBytes.toBytes(requireNonNull(executable.getParent())))) {
      executablePath = paths.toGuest(executable, /* isViaHome= */ false);
    }
  }

  Directory currentFolder() throws IOException {
    if (current == null) {
      current = folder(inodes.get(paths.workingFolder()), GuestPaths.HOME, OpenFile.O_RDONLY);
    }
    return current;
  }

  void changeFolder(Directory folder) {
    current = folder;
  }

  Directory folder(Inode inode, String path, int flags) {
    return new StoredDirectory(inode, path, flags, paths, inodes);
  }

  Device device(Device.Kind kind, int flags) {
    return new Device(kind, entropy, flags);
  }

  /** Sets the permissions that new files lose, and returns the previous ones. */
  int umask(int mask) {
    int old = creationMask;
    creationMask = mask & 0777;
    return old;
  }

  int permissionsOfNew(int mode) {
    return mode & 07777 & ~creationMask;
  }

  /** Returns the absolute form of a path. */
  String absolute(int folder, long address) throws IOException {
    String path = memory.readPath(address);
    Errno.ENOENT.throwIf(path.isEmpty());
    String whole = path.startsWith("/") ? path : folderAt(folder).path() + "/" + path;
    return whole.startsWith("//") || whole.startsWith("/./")
        ? whole.replaceFirst("^(/\\.?(?=/))+", "")
        : whole;
  }

  Directory folderAt(int descriptor) throws IOException {
    if (descriptor == AT_FDCWD) {
      return currentFolder();
    }
    if (descriptors.getAny(descriptor) instanceof Directory folder) {
      return folder;
    }
    throw Errno.ENOTDIR.exception();
  }

  /** Follows a path as the flags {@code AT_EMPTY_PATH} and {@code AT_SYMLINK_NOFOLLOW} ask. */
  Target find(int folder, long address, int flags) throws IOException {
    if ((flags & AT_EMPTY_PATH) != 0 && memory.readPath(address).isEmpty()) {
      return new Target.Open(folder == AT_FDCWD ? currentFolder() : descriptors.getAny(folder));
    }
    return kernel.follow(absolute(folder, address), followsLink(flags));
  }

  static boolean followsLink(int flags) {
    return (flags & AT_SYMLINK_NOFOLLOW) == 0;
  }

  /** Returns the path of an entry that is to be made, removed or renamed. */
  String changeablePath(int folder, long address) throws IOException {
    if (kernel.follow(absolute(folder, address), /* followsLink= */ false)
        instanceof Target.Stored stored) {
      return stored.path();
    }
    throw Errno.EACCES.exception();
  }

  /** Returns what the link to an open file in {@code /proc/self/fd} holds. */
  String pathOf(OpenFile file) throws IOException {
    if (file instanceof Directory folder) {
      return folder.path();
    } else if (file instanceof SyntheticFile synthetic) {
      return synthetic.path();
    } else if (file instanceof Device device) {
      return device.kind().path();
    }
    Optional<Path> name = file.inode().flatMap(Inode::name);
    if (name.isPresent() && paths.isKnownByName(name.get())) {
      return paths.toGuest(name.get(), /* isViaHome= */ false);
    } else if (file instanceof RegularFile regular) {
      return regular.contents().name();
    }
    FileStatus status = file.status();
    return status.equals(FileStatus.ANONYMOUS)
        ? "anon_inode:[file]"
        : "pipe:[" + status.inode() + "]";
  }

  @Override
  public void declareKinds(StateReader in) {
    in.declare(StreamFile.KIND, () -> new StreamFile(streams, in.readInt(0, StreamFile.COUNT - 1)));
    in.declare(RegularFile.KIND, () -> RegularFile.recreate(in));
    in.declare(PathHandle.KIND, () -> new PathHandle(in.readObject(Inode.class), 0));
    in.declare(StoredDirectory.KIND, () -> StoredDirectory.recreate(in, this));
    in.declare(Device.KIND, () -> device(in.readEnum(Device.Kind.class), 0));
    in.declare(
        SyntheticFile.KIND,
        () -> new SyntheticFile(kernel, KernelFiles.readPath(in), in.readString(), 0));
    in.declare(
        SyntheticDirectory.KIND, () -> new SyntheticDirectory(kernel, KernelFiles.readPath(in), 0));
  }

  @Override
  public void save(StateWriter out) throws IOException {
    kernel.save(out);
    descriptors.save(out);
    out.writeInt(creationMask);
    out.writeObject(current);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    kernel.restore(in);
    descriptors.restore(in);
    creationMask = in.readInt();
    current = in.readObjectOrNull(Directory.class);
  }
}
