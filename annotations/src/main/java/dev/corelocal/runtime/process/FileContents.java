package dev.corelocal.runtime.process;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Compares files, which Java 8 has no method for. */
final class FileContents {
  private FileContents() {}

  /** Whether a file exists, and starts with all that another holds. */
  static boolean startsWith(Path file, Path prefix) throws IOException {
    if (!Files.exists(file)) {
      return false;
    }
    try (InputStream whole = new BufferedInputStream(Files.newInputStream(file));
        InputStream start = new BufferedInputStream(Files.newInputStream(prefix))) {
      for (int next = start.read(); next >= 0; next = start.read()) {
        if (next != whole.read()) {
          return false;
        }
      }
      return true;
    }
  }
}
