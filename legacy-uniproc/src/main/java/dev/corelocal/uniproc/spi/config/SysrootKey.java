package dev.corelocal.uniproc.spi.config;

import dev.corelocal.BadInputException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The key that names the folder of a guest's libraries. It is no {@link Parameter}, since where
 * that folder lies on the host is not a property of the machine.
 */
public final class SysrootKey {
  /** The name that users write. */
  public static final String NAME = "guest.sysroot";

  /** What it sets, in a line. */
  public static final String MEANING =
      "The folder that has the dynamic linker and the libraries of dynamically linked programs";

  private SysrootKey() {}

  /**
   * Reads and checks a value, which names no sysroot if it is empty.
   *
   * @param start where a relative path starts
   */
  public static Optional<Path> parse(String text, Path start) {
    if (text.isEmpty()) {
      return Optional.empty();
    }
    Path folder;
    try {
      folder = start.resolve(text);
    } catch (InvalidPathException e) {
      throw bad("'" + text + "'", "is not a path");
    }
    if (!Files.isDirectory(folder)) {
      throw bad(folder, Files.exists(folder) ? "is not a folder" : "does not exist");
    }
    if (!Files.isExecutable(folder)) {
      throw bad(folder, "may not be entered");
    }
    return Optional.of(folder);
  }

  private static BadInputException bad(Object folder, String problem) {
    return new BadInputException(
        "the sysroot %s %s; name the folder that has the RISC-V libraries in its lib/, such as /usr/riscv64-linux-gnu"
            .formatted(folder, problem),
        NAME);
  }
}
