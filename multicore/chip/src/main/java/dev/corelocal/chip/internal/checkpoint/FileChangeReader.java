package dev.corelocal.chip.internal.checkpoint;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.program.PortableNames;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Repeats in a view what a {@link FileChangeWriter} stored. An earlier run from the same checkpoint
 * may have made any of these changes already.
 */
public record FileChangeReader(FileView view, PortableNames names) {
  /** Applies the changes, up to the end of their list. */
  public void applyFrom(ContentInput in) throws IOException {
    FileChange change = FileChange.read(in);
    while (change != FileChange.NONE) {
      apply(change, names.parse(in.readText()), in);
      change = FileChange.read(in);
    }
  }

  private void apply(FileChange change, Path name, ContentInput in) throws IOException {
    switch (change) {
      case REMOVED -> remove(name);
      case FOLDER -> makeFolder(name);
      case WRITTEN -> {
        try (OutputStream out = Files.newOutputStream(placeOfFile(name, false))) {
          in.readFile(out);
        }
      }
      case APPENDED -> {
        try (OutputStream out = Files.newOutputStream(placeOfFile(name, true), CREATE, APPEND)) {
          in.readFile(out);
        }
      }
      case RELATIVE_LINK -> makeLink(name, PortableNames.parseRelative(in.readText()));
      case ABSOLUTE_LINK -> makeLink(name, names.parse(in.readText()));
      case NONE -> throw new AssertionError(change);
    }
  }

  private void remove(Path name) throws IOException {
    try {
      if (Files.exists(view.forReading(name), NOFOLLOW_LINKS)) {
        view.delete(name);
      }
    } catch (DirectoryNotEmptyException e) {
      // Someone has put a file there since, which the guest has never removed.
    }
  }

  private void makeFolder(Path name) throws IOException {
    if (!Files.isDirectory(view.forReading(name))) {
      remove(name);
      Files.createDirectory(place(name, /* keepsContents= */ false));
    }
  }

  private void makeLink(Path name, Path target) throws IOException {
    remove(name);
    Files.createSymbolicLink(place(name, /* keepsContents= */ false), target);
  }

  /** A link in a file's place is removed, since writing through it would change another file. */
  private Path placeOfFile(Path name, boolean keepsContents) throws IOException {
    if (!Files.isRegularFile(view.forReading(name), NOFOLLOW_LINKS)) {
      remove(name);
    }
    return place(name, keepsContents);
  }

  private Path place(Path name, boolean keepsContents) throws IOException {
    Path place = view.forWriting(name, keepsContents);
    Files.createDirectories(requireNonNull(place.getParent()));
    return place;
  }
}
