package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Entropy;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.abi.Warnings;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** The files of one process, and the system calls that use them. */
public final class FileSystem {
  private final GuestPaths paths;
  private final Descriptors descriptors;
  private final List<CallGroup> calls;

  /** Opens the standard streams. Files are stamped with the {@code uptime}. */
  public FileSystem(
      Program program,
      GuestStreams streams,
      UserMemory memory,
      Entropy entropy,
      Warnings warnings,
      Supplier<Duration> uptime,
      SyntheticFiles synthetic) {
    paths = new GuestPaths(program, warnings);
    descriptors = new Descriptors(streams, memory);
    calls =
        List.of(
            new FileCalls(descriptors, memory),
            new PathCalls(paths, program.files(), descriptors, memory, entropy));
  }

  public Descriptors descriptors() {
    return descriptors;
  }

  public List<CallGroup> calls() {
    return calls;
  }

  /** Closes every file, and removes the temporary ones. */
  public void close() throws IOException {
    descriptors.closeAll();
    paths.close();
  }
}
