package dev.corelocal.uniproc.internal.linux.procfs;

import dev.corelocal.uniproc.internal.linux.vfs.SyntheticFiles;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Serves {@code /proc} and {@code /sys}. Nothing is made until a guest looks at one of them. */
public final class ProcAndSys implements SyntheticFiles {
  private final ProcessView process;
  private final Consumer<String> lookUps;
  private @Nullable SyntheticFolder root;

  /** Serves a process, and tells {@code lookUps} of each path that it comes to. */
  public ProcAndSys(ProcessView process, Consumer<String> lookUps) {
    this.process = process;
    this.lookUps = lookUps;
  }

  @Override
  public Optional<Node> find(String path) {
    if (!path.startsWith("/proc") && !path.startsWith("/sys")) {
      return Optional.empty();
    }
    lookUps.accept(path);
    if (root == null) {
      root =
          new SyntheticFolder()
              .folder("proc", new ProcFolder(process).build())
              .folder("sys", new SysFolder(process).build());
    }
    return root.find(Arrays.asList(path.substring(1).split("/", 0)));
  }
}
