package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.inodes.FileType;
import dev.corelocal.uniproc.internal.linux.paths.GuestPaths;
import dev.corelocal.uniproc.internal.linux.vfs.SyntheticFiles.Folder;
import dev.corelocal.uniproc.internal.linux.vfs.SyntheticFiles.Link;
import dev.corelocal.uniproc.internal.linux.vfs.SyntheticFiles.Node;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The folders {@code /proc}, {@code /sys} and {@code /dev}: the {@link SyntheticFiles}, the
 * devices, and the links to the process's own files.
 */
final class KernelFiles implements Stateful {
  private static final int MOST_LINKS = 40;
  private static final List<String> ROOTS = List.of("/proc", "/sys", "/dev");
  private static final List<String> OWN_FOLDERS =
      List.of("/proc/self", "/proc/" + Identity.PROCESS);
  private static final List<String> OWN_ENTRIES = List.of("cwd", "exe", "fd");

  private static final Map<String, String> DEVICE_LINKS =
      Map.of(
          "fd", "/proc/self/fd",
          "shm", GuestPaths.TEMPORARY,
          "stdin", "/proc/self/fd/0",
          "stdout", "/proc/self/fd/1",
          "stderr", "/proc/self/fd/2");

  private final SyntheticFiles synthetic;
  private final Namespace namespace;
  private final Map<String, Long> numbers = new HashMap<>();

  KernelFiles(SyntheticFiles synthetic, Namespace namespace) {
    this.synthetic = synthetic;
    this.namespace = namespace;
  }

  /** Follows an absolute path for as long as it stays among these files. */
  Target follow(String path, boolean followsLink) throws IOException {
    return follow(path, followsLink, 0);
  }

  private Target follow(String path, boolean followsLink, int links) throws IOException {
    Errno.ELOOP.throwIf(links > MOST_LINKS);
    if (!isKernels(path)) {
      return new Target.Stored(path);
    }
    String reached = "";
    Node node = new Folder(List.of());
    for (String rest = path; !rest.isEmpty(); ) {
      Errno.ENOTDIR.throwIf(!(node instanceof Folder));
      int end = (rest + "/").indexOf('/', 1);
      String part = rest.substring(1, end);
      rest = rest.substring(end);
      if (part.equals("..")) {
        return follow(parentOf(reached) + (rest.isEmpty() ? "/" : rest), followsLink, links);
      }
      String folder = reached;
      reached = part.isEmpty() || part.equals(".") ? folder : folder + "/" + part;
      node = nodeAt(reached);
      if (node instanceof Link link && (followsLink || !rest.isEmpty())) {
        Optional<Target> own = rest.isEmpty() ? ownFileAt(reached) : Optional.empty();
        String target =
            link.target().startsWith("/") ? link.target() : folder + "/" + link.target();
        return own.isPresent() ? own.get() : follow(target + rest, followsLink, links + 1);
      }
    }
    Optional<Device.Kind> device = Device.Kind.at(reached);
    return device.isPresent()
        ? new Target.Open(namespace.device(device.get(), OpenFile.O_RDWR))
        : new Target.Synthetic(reached, node);
  }

  /** A guest may have been given some of the host's files there, such as a folder in memory. */
  private boolean isKernels(String path) {
    if (ROOTS.stream().noneMatch(root -> GuestPaths.isIn(root, path))) {
      return false;
    }
    boolean isAlwaysOwn =
        Device.Kind.at(path).isPresent()
            || path.startsWith("/dev/std")
            || path.startsWith("/dev/fd/")
            || path.startsWith("/proc/self/");
    return isAlwaysOwn || !namespace.paths.isGiven(path);
  }

  /** Returns what a link stands for, if it leads to a file and not to that file's name. */
  private Optional<Target> ownFileAt(String link) {
    String own = belowOwnFolder(link).orElse("");
    if (own.equals("/exe")) {
      return Optional.of(new Target.Stored(GuestPaths.EXECUTABLE_LINK));
    }
    return descriptorAt(own).map(Target.Open::new);
  }

  /** Returns what is at a path that has no link, {@code .} or {@code ..} in it. */
  Node nodeAt(String path) throws IOException {
    if (GuestPaths.isIn("/dev", path)) {
      return deviceNodeAt(path);
    }
    Optional<Node> node = synthetic.find(path);
    Optional<String> own = belowOwnFolder(path);
    if (own.isPresent() && !(node.orElse(null) instanceof Link)) {
      Optional<Node> ownNode = ownNodeAt(own.get(), node);
      node = ownNode.isPresent() ? ownNode : node;
    }
    if (node.isEmpty() && ROOTS.contains(path)) {
      return new Folder(List.of());
    }
    return node.orElseThrow(Errno.ENOENT::exception);
  }

  private static Node deviceNodeAt(String path) {
    if (path.equals("/dev")) {
      Stream<String> devices = Arrays.stream(Device.Kind.values()).map(Device.Kind::fileName);
      return new Folder(Stream.concat(devices, DEVICE_LINKS.keySet().stream()).toList());
    }
    String target = DEVICE_LINKS.get(path.substring("/dev/".length()));
    Errno.ENOENT.throwIf(target == null && Device.Kind.at(path).isEmpty());
    return target == null ? new SyntheticFiles.Text("") : new Link(target);
  }

  private Optional<Node> ownNodeAt(String own, Optional<Node> described) throws IOException {
    Optional<OpenFile> file = descriptorAt(own);
    if (file.isPresent()) {
      return Optional.of(new Link(namespace.pathOf(file.get())));
    }
    return switch (own) {
      case "" -> {
        List<String> others = described.orElse(null) instanceof Folder it ? it.names() : List.of();
        yield Optional.of(
            new Folder(Stream.concat(others.stream(), OWN_ENTRIES.stream()).toList()));
      }
      case "/cwd" -> Optional.of(new Link(namespace.currentFolder().path()));
      case "/exe" -> Optional.of(new Link(namespace.executablePath()));
      case "/fd" ->
          Optional.of(
              new Folder(namespace.descriptors.numbers().stream().map(String::valueOf).toList()));
      default -> Optional.empty();
    };
  }

  private Optional<OpenFile> descriptorAt(String own) {
    return own.startsWith("/fd/") && own.matches("/fd/(0|[1-9]\\d{0,8})")
        ? namespace.descriptors.find(Integer.parseInt(own.substring("/fd/".length())))
        : Optional.empty();
  }

  FileStatus statusOf(String path) throws IOException {
    Optional<Device.Kind> device = Device.Kind.at(path);
    if (device.isPresent()) {
      return device.get().status();
    }
    Node node = nodeAt(path);
    long number = numbers.computeIfAbsent(path, unused -> namespace.inodes.newNumber());
    if (node instanceof Link link) {
      return FileStatus.of(FileType.LINK, number).withSize(link.target().length());
    }
    return FileStatus.unchanging(
        node instanceof Folder ? FileType.FOLDER.mode(0555) : FileType.REGULAR.mode(0444), number);
  }

  private static Optional<String> belowOwnFolder(String path) {
    return OWN_FOLDERS.stream()
        .filter(folder -> GuestPaths.isIn(folder, path))
        .map(folder -> path.substring(folder.length()))
        .findFirst();
  }

  private static String parentOf(String path) {
    return path.substring(0, path.lastIndexOf('/'));
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeAll(
        new TreeMap<>(numbers).entrySet(),
        entry -> {
          out.writeString(entry.getKey());
          out.writeLong(entry.getValue());
        });
  }

  @Override
  public void restore(StateReader in) throws IOException {
    in.readEach(() -> numbers.put(in.readString(), in.readLong()));
  }

  /** Reads the path of one of these files. */
  static String readPath(StateReader in) throws IOException {
    String path = in.readString();
    in.check(ROOTS.stream().anyMatch(root -> GuestPaths.isIn(root, path)), "a path");
    return path;
  }
}
