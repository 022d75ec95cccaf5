package dev.corelocal.chip.internal.checkpoint;

import dev.corelocal.chip.spi.trace.FileVersion;
import dev.corelocal.uniproc.spi.files.FileUse;
import dev.corelocal.uniproc.spi.files.FileUseListener;
import dev.corelocal.uniproc.spi.files.PrivateFiles;
import dev.corelocal.uniproc.spi.program.PortableNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Records the host's files that one guest reads or measures, each as it was at its first use. */
public final class UsedFileRecorder implements FileUseListener {
  private final PortableNames names;
  private final Set<Path> appended;
  private final Map<Path, UsedFile> used = new HashMap<>();

  /**
   * Starts a record.
   *
   * @param appended the files of the command's {@code >>}, whose earlier contents do not matter
   * @param earlier what the guest had used by the checkpoint that it starts from
   */
  public UsedFileRecorder(PortableNames names, Set<Path> appended, List<UsedFile> earlier) {
    this.names = names;
    this.appended = appended;
    earlier.forEach(file -> used.put(names.parse(file.name()), file));
  }

  @Override
  public void beforeUse(Path name, FileUse use) {
    boolean isNew =
        use == FileUse.CONTENTS ? !hasRead(name) : use == FileUse.SIZE && !used.containsKey(name);
    if (isNew && !appended.contains(name) && !Files.isSymbolicLink(name)) {
      FileVersion.of(name).ifPresent(file -> record(file, use));
    }
  }

  private void record(FileVersion file, FileUse use) {
    try {
      String hash = use == FileUse.CONTENTS ? UsedFile.hashOf(file) : "";
      used.put(file.path(), new UsedFile(names.format(file.path()), file.sizeBytes(), hash));
    } catch (IOException unreadable) {
      // The guest is about to fail to read it too.
    }
  }

  /** Whether a file that has a private copy was read, and only opened for writing. */
  boolean isInputLeftAsItWas(Path name, PrivateFiles view) throws IOException {
    return hasRead(name) && !view.isChanged(name);
  }

  private boolean hasRead(Path name) {
    UsedFile file = used.get(name);
    return file != null && file.isRead();
  }

  /**
   * Returns the files by name, without those that the guest has since replaced or removed. The
   * checkpoint has all that is left of those, and a run from it may change them.
   */
  public List<UsedFile> files(PrivateFiles view) throws IOException {
    List<UsedFile> files = new ArrayList<>();
    for (Map.Entry<Path, UsedFile> entry : used.entrySet()) {
      if (view.forReading(entry.getKey()).equals(entry.getKey())
          || isInputLeftAsItWas(entry.getKey(), view)) {
        files.add(entry.getValue());
      }
    }
    files.sort(Comparator.comparing(UsedFile::name));
    return files;
  }
}
