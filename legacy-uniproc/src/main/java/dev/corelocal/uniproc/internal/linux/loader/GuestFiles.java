package dev.corelocal.uniproc.internal.linux.loader;

import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.spi.files.FileUse;
import dev.corelocal.uniproc.spi.program.Program;
import dev.corelocal.uniproc.spi.program.Sysroot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The regular files that a guest can reach as it starts, in its sysroot or among its own. */
final class GuestFiles {
  private final Program program;

  GuestFiles(Program program) {
    this.program = program;
  }

  /** Returns the host's file for a guest's path, which has a character for each byte. */
  Optional<Path> find(String path) throws IOException {
    Optional<Sysroot> sysroot = Sysroot.of(program);
    if (sysroot.isPresent() && path.startsWith("/")) {
      Optional<Path> file = sysroot.get().resolve(path).filter(Files::isRegularFile);
      if (file.isPresent()) {
        return file;
      }
    }
    return own(program.workingFolder().resolve(PathBytes.toPath(path)));
  }

  /** Returns the file to which a host's path leads, if the guest has been given that file. */
  Optional<Path> own(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      return Optional.empty();
    }
    Optional<Path> file = Optional.of(path.toRealPath()).filter(program.reach()::contains);
    file.ifPresent(name -> program.listener().beforeUse(name, FileUse.LOOKUP));
    return file;
  }
}
