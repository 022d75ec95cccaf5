package dev.corelocal.uniproc.internal.linux.paths;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.corelocal.uniproc.spi.files.FileView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A guest's own {@code /tmp}, which is made when it is first used and removed with the guest. */
final class TemporaryFolder {
  private final FileView files;
  private @Nullable Path folder;

  TemporaryFolder(FileView files) {
    this.files = files;
  }

  Path get() throws IOException {
    if (folder == null) {
      folder = Files.createTempDirectory("corelocal-guest").toRealPath();
    }
    return folder;
  }

  Optional<Path> ifMade() {
    return Optional.ofNullable(folder);
  }

  boolean contains(Path name) {
    return folder != null && name.startsWith(folder);
  }

  void remove() throws IOException {
    Path made = folder;
    folder = null;
    if (made != null) {
      removeTree(made);
      Files.deleteIfExists(made);
    }
  }

  private void removeTree(Path name) throws IOException {
    if (Files.isDirectory(files.forReading(name), NOFOLLOW_LINKS)) {
      for (Path entry : files.list(name)) {
        removeTree(entry);
      }
    }
    if (Files.exists(files.forReading(name), NOFOLLOW_LINKS)) {
      files.delete(name);
    }
  }
}
