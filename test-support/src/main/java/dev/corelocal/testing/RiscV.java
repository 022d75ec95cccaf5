package dev.corelocal.testing;

import java.nio.file.Path;
import java.util.List;

/** Debian's RISC-V cross compilers and QEMU. */
public final class RiscV {
  private RiscV() {}

  /** Builds a static program from a C, C++ ({@code .cc}) or assembly file, into {@code folder}. */
  public static Path compile(Path source, Path folder, String... flags) {
    String name = String.valueOf(source.getFileName());
    Path program = folder.resolve(name.substring(0, name.lastIndexOf('.')));
    Path compiler = Tools.require("riscv64-linux-gnu-" + (name.endsWith(".cc") ? "g++" : "gcc"));
    Command.of(compiler, "-static", "-O2", "-o", program, source, List.of(flags)).run().orFail();
    return program;
  }

  /** Returns the command that runs a program under QEMU, with an empty environment. */
  public static Command qemu(Path program, String... arguments) {
    return Command.of("env", "-i", Tools.require("qemu-riscv64"), program, List.of(arguments));
  }
}
