package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** An open folder of {@code /proc}, {@code /sys} or {@code /dev}. */
final class SyntheticDirectory extends Directory {
  static final String KIND = "kernel folder";

  private final KernelFiles kernel;
  private final String path;

  SyntheticDirectory(KernelFiles kernel, String path, int flags) {
    super(flags);
    this.kernel = kernel;
    this.path = path;
  }

  @Override
  String path() {
    return path;
  }

  @Override
  SortedMap<String, FileStatus> entries() throws IOException {
    SortedMap<String, FileStatus> entries = new TreeMap<>(Map.of(".", status(), "..", status()));
    if (kernel.nodeAt(path) instanceof SyntheticFiles.Folder folder) {
      for (String name : new TreeSet<>(folder.names())) {
        entries.put(name, kernel.statusOf(path + "/" + name));
      }
    }
    return entries;
  }

  @Override
  public FileStatus status() throws IOException {
    return kernel.statusOf(path);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeString(path);
  }
}
