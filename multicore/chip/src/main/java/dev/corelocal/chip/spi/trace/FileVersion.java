package dev.corelocal.chip.spi.trace;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A regular file, for as long as it is not written to or replaced.
 *
 * @param changed the time of the last change, which unlike that of modification cannot be set back
 */
public record FileVersion(Path path, @Nullable Object key, long sizeBytes, FileTime changed) {
  /** Returns nothing for a pipe, and for a file that its reader will fail to open. */
  public static Optional<FileVersion> of(Path path) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return file.isRegularFile()
          ? Optional.of(new FileVersion(path, file.fileKey(), file.size(), changeTimeOf(path)))
          : Optional.empty();
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  private static FileTime changeTimeOf(Path path) throws IOException {
    return path.getFileSystem().supportedFileAttributeViews().contains("unix")
        ? (FileTime) Files.getAttribute(path, "unix:ctime")
        : Files.getLastModifiedTime(path);
  }
}
