package dev.corelocal.uniproc.spi.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** The view in which each name is the file itself. */
final class HostFiles implements FileView {
  @Override
  public Path forReading(Path name) {
    return name;
  }

  @Override
  public Path forWriting(Path name, boolean keepsContents) {
    return name;
  }

  @Override
  public List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void delete(Path name) throws IOException {
    Files.delete(name);
  }

  @Override
  public void move(Path source, Path target) throws IOException {
    Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Does nothing, since the guest has written in place. */
  @Override
  public void noteHostError() {}
}
