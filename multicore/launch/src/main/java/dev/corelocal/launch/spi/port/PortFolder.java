package dev.corelocal.launch.spi.port;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.corelocal.BadInputException;
import dev.corelocal.launch.spi.weave.Destination;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** The folder of a port. The marks files are the user's, and the rest is made anew each time. */
final class PortFolder implements Closeable {
  /** Shows that a port made the generated files, and is locked while one runs. */
  private static final String MARKER = ".corelocal-port";

  private final Path path;
  private final FileChannel marker;

  /** Takes the folder, and deletes what an earlier port generated there. */
  PortFolder(PortRequest request) throws IOException {
    path = request.folder();
    Destination.apartFrom(request.input(), request.libraries(), path, /* overwrite= */ false);
    refuseOthersFiles(request.libraries());
    marker =
        FileChannel.open(
            Files.createDirectories(path).resolve(MARKER),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE);
    if (!tryLock()) {
      marker.close();
      throw new BadInputException("--out: another port is using " + path + "; wait for it to end");
    }
    for (Path generated : generated()) {
      delete(generated);
    }
  }

  private void refuseOthersFiles(List<Path> libraries) {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadInputException("--out: " + path + " is not a folder; choose another name");
    }
    for (Path generated : generated()) {
      Path absolute = generated.toAbsolutePath().normalize();
      boolean isLibrary =
          libraries.stream()
              .anyMatch(entry -> entry.toAbsolutePath().normalize().startsWith(absolute));
      if (isLibrary || (Files.exists(generated) && !Files.exists(path.resolve(MARKER)))) {
        throw new BadInputException(
            "--out: the port would replace " + generated + "; move it, or choose another folder");
      }
    }
  }

  private boolean tryLock() throws IOException {
    try {
      return marker.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisJvm) {
      return false;
    }
  }

  private List<Path> generated() {
    return List.of(
        classes(), woven(true), woven(false), wovenLibraries(), scratch(), runs(), report());
  }

  /** Deletes a file or a tree, if it is there. Links are not followed. */
  static void delete(Path tree) throws IOException {
    if (Files.exists(tree, LinkOption.NOFOLLOW_LINKS)) {
      MoreFiles.deleteRecursively(tree, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  Path path() {
    return path;
  }

  Path marks() {
    return path.resolve("marks.toml");
  }

  Path classes() {
    return path.resolve("classes");
  }

  /** A simulator that lists its own classes may depend on which of the two forms it has. */
  Path woven(boolean isJar) {
    return path.resolve(isJar ? "woven.jar" : "woven");
  }

  Path marksOf(Path library) {
    return path.resolve("marks-" + nameOf(library) + ".toml");
  }

  Path wovenCopyOf(Path library) {
    return wovenLibraries().resolve(nameOf(library) + ".jar");
  }

  private Path wovenLibraries() {
    return path.resolve("woven-libraries");
  }

  private static String nameOf(Path library) {
    return String.valueOf(library.toAbsolutePath().normalize().getFileName())
        .replaceFirst("(?i)\\.jar$", "");
  }

  Path scratch() {
    return path.resolve("scratch");
  }

  Path runs() {
    return path.resolve("runs");
  }

  Path report() {
    return path.resolve("report.txt");
  }

  @Override
  public void close() throws IOException {
    marker.close();
  }
}
