package dev.corelocal.launch.spi.weave;

import static java.util.Objects.requireNonNull;

import dev.corelocal.BadInputException;
import dev.corelocal.processor.spi.classpath.ClassFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * The jar or folder that woven classes go to. Writing what it already holds needs no {@code
 * --overwrite}.
 */
public final class Destination {
  /** Fixed, so that the same input gives the same jar. */
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final Path path;
  private final boolean overwrite;

  private Destination(Path path, boolean overwrite) {
    this.path = path;
    this.overwrite = overwrite;
  }

  /** Returns the jar or folder that the classes came from. */
  public static Destination inPlaceOf(Path input) {
    return new Destination(input, /* overwrite= */ true);
  }

  /** Checks that writing to {@code path} cannot change the input, or replace what it depends on. */
  public static Destination apartFrom(
      Path input, List<Path> dependencies, Path path, boolean overwrite) throws IOException {
    if (real(path).startsWith(real(input)) || real(input).startsWith(real(path))) {
      throw new BadInputException(
          "--out: " + path + " overlaps " + input + ", which is only read; choose another place");
    }
    for (Path dependency : dependencies) {
      if (real(path).equals(real(dependency))) {
        throw new BadInputException(
            "--out: " + path + " is on -cp, which is only read; choose another place");
      }
    }
    return new Destination(path, overwrite);
  }

  private static Path real(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    return Files.exists(absolute) || parent == null
        ? absolute.toRealPath()
        : real(parent).resolve(absolute.getFileName()).normalize();
  }

  /** Writes a jar if the name ends in {@code .jar} or {@code .zip}, and else a folder. */
  public void write(Archive archive) throws IOException {
    boolean isJar = path.toString().matches("(?is).*\\.(jar|zip)");
    if (Files.exists(path) && isJar == Files.isDirectory(path)) {
      throw new BadInputException(
          "--out: %s is in the way of the %s; choose another name"
              .formatted(path, isJar ? "jar" : "folder"));
    }
    if (isJar) {
      update(Map.of(path, zip(archive.files())), List.of());
    } else {
      writeFolder(archive);
    }
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    List<String> names = new ArrayList<>(files.keySet());
    // JarInputStream finds the manifest only at the start.
    names.sort(Comparator.comparing(name -> !name.equals(JarFile.MANIFEST_NAME)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
      for (String name : names) {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(ENTRY_TIME);
        jar.putNextEntry(entry);
        jar.write(files.get(name));
      }
    }
    return bytes.toByteArray();
  }

  private void writeFolder(Archive archive) throws IOException {
    Path root = real(path);
    Map<Path, byte[]> files = new TreeMap<>();
    for (Map.Entry<String, byte[]> file : archive.files().entrySet()) {
      if (file.getKey().endsWith("/")) {
        continue;
      }
      Path target = root.resolve(file.getKey());
      if (!real(target).startsWith(root)) {
        throw new BadInputException(
            "--out: " + file.getKey() + " would lie outside " + path + "; write a jar instead");
      }
      files.put(target, file.getValue());
    }
    ClassFolder folder = new ClassFolder(root);
    List<Path> stale = new ArrayList<>();
    for (String name : folder.classNames()) {
      Path file = folder.file(name);
      if (!files.containsKey(file) && real(file).startsWith(root) && folder.holds(name)) {
        stale.add(file);
      }
    }
    update(files, stale);
  }

  private void update(Map<Path, byte[]> files, List<Path> stale) throws IOException {
    Map<Path, byte[]> due = new TreeMap<>();
    boolean destroys = !stale.isEmpty();
    for (Map.Entry<Path, byte[]> file : files.entrySet()) {
      boolean exists = Files.exists(file.getKey());
      if (!exists || !Arrays.equals(Files.readAllBytes(file.getKey()), file.getValue())) {
        due.put(file.getKey(), file.getValue());
        destroys |= exists;
      }
    }
    if (destroys && !overwrite) {
      throw new BadInputException(
          "--out: " + path + " holds something else; add --overwrite, or choose another place");
    }
    for (Map.Entry<Path, byte[]> file : due.entrySet()) {
      replace(file.getKey().toAbsolutePath(), file.getValue());
    }
    for (Path file : stale) {
      Files.delete(file);
    }
  }

  /** Leaves the old file whole if the disk fills up. */
  private static void replace(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(real(requireNonNull(file.getParent())));
    Path draft = file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid());
    try {
      Files.move(Files.write(draft, bytes), file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
