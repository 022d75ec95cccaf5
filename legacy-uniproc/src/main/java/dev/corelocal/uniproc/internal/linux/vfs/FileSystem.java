package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Entropy;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.SimulatedTime;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.abi.Warnings;
import dev.corelocal.uniproc.internal.linux.inodes.Inodes;
import dev.corelocal.uniproc.internal.linux.inodes.SavedFiles;
import dev.corelocal.uniproc.internal.linux.paths.GuestPaths;
import dev.corelocal.uniproc.internal.linux.paths.LinkRules;
import dev.corelocal.uniproc.internal.state.Stateful;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.PortableNames;
import dev.corelocal.uniproc.spi.program.Program;
import dev.corelocal.uniproc.spi.program.Redirection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The files of one process, and the system calls that use them. */
public final class FileSystem {

  private final Program program;
  private final Namespace namespace;
  private final OpenCalls opening;
  private final List<CallGroup> calls;

  /** Creates a file system in which nothing is open. */
  public FileSystem(
      Program program,
      GuestStreams streams,
      UserMemory memory,
      Entropy entropy,
      Warnings warnings,
      SimulatedTime time,
      SyntheticFiles synthetic) {

    this.program = program;
    GuestPaths paths = new GuestPaths(program, warnings);
    Inodes inodes = new Inodes(program.files(), paths.executable(), time);
    namespace = new Namespace(program, streams, paths, inodes, memory, entropy, synthetic);
    opening = new OpenCalls(namespace, memory);
    calls =
        List.of(
            new TransferCalls(descriptors(), memory),
            new DescriptorCalls(descriptors(), memory),
            new ExtentCalls(descriptors()),
            new AttributeCalls(namespace, memory),
            opening,
            new NameCalls(namespace, new LinkRules(paths, program.files()), memory));
  }

  /** Opens the standard streams of a process that is starting. */
  public void openStreams() {
    for (int number = 0; number < StreamFile.COUNT; number++) {
      descriptors().add(new StreamFile(namespace.streams, number), 0);
    }
    namespace.streams.redirections().forEach(this::redirect);
  }

  private void redirect(Redirection redirection) {
    int descriptor = redirection.descriptor();
    if (redirection instanceof Redirection.Input input) {
      redirect(descriptor, input.file(), OpenFile.O_RDONLY);
    } else if (redirection instanceof Redirection.Output output) {
      int start = output.appends() ? OpenFile.O_APPEND : OpenFile.O_TRUNC;
      redirect(descriptor, output.file(), OpenFile.O_WRONLY | OpenFile.O_CREAT | start);
    } else if (redirection instanceof Redirection.Duplicate copy) {
      try {
        descriptors().replace(descriptor, descriptors().get(copy.original()), 0);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void redirect(int descriptor, Path file, int flags) {
    try {
      descriptors().replace(descriptor, opening.openRedirected(file, flags), 0);
    } catch (IOException e) {
      throw cannotRedirect(file, Errno.of(e));
    } catch (ErrnoException e) {
      throw cannotRedirect(file, e.errno());
    }
  }

  private static RuntimeException cannotRedirect(Path file, Errno error) {
    return Program.cannotLoad(
        file,
        "it cannot be opened as one of the program's streams (" + error + ")",
        "name a regular file, outside the sysroot, that you have the right to use");
  }

  /**
   * Has {@code /proc/self/exe} give the program's own folder, where libraries may lie beside it.
   */
  public void revealExecutable() throws IOException {
    namespace.revealExecutable();
  }

  public Descriptors descriptors() {
    return namespace.descriptors;
  }

  public List<CallGroup> calls() {
    return calls;
  }

  /** Returns the name of the guest's {@code /tmp}, if it has used that. */
  public Optional<Path> temporaryFolder() {
    return namespace.paths.temporaryFolderIfMade();
  }

  /** Returns the parts in which it is saved, in their order in the stream. */
  public List<Stateful> parts() {
    return List.of(
        new SavedFiles(
            namespace.inodes,
            namespace.paths,
            new PortableNames(program, namespace.streams),
            namespace.streams.appendedNames()),
        namespace);
  }

  /** Closes every file, and removes the temporary ones. */
  public void close() throws IOException {
    descriptors().closeAll();
    namespace.paths.close();
  }
}
