package dev.corelocal.cli;

import dev.corelocal.testing.RiscV;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A sysroot that a test may change: a copy of glibc, and a library that returns a number. */
final class OwnSysroot {
  static final String LINKER = "lib/ld-linux-riscv64-lp64d.so.1";

  private final Path folder;
  private final Path lib;

  OwnSysroot(Path folder, int answer) throws IOException {
    this.folder = folder;
    lib = Files.createDirectories(folder.resolve("lib"));
    for (String name : List.of(LINKER, "lib/libc.so.6")) {
      Files.copy(RiscV.sysroot().resolve(name), folder.resolve(name));
    }
    setAnswer(answer);
  }

  Path folder() {
    return folder;
  }

  /** Builds {@code libanswer.so} again. */
  void setAnswer(int answer) throws IOException {
    String code = "int answer(void) { return " + answer + "; }";
    RiscV.compileDynamic(
        Files.writeString(folder.resolve("libanswer.so.c"), code), lib, "-shared", "-fPIC");
  }

  /** Builds {@code ask}, which prints the library's number, into a folder. */
  void compileProgram(Path target) throws IOException {
    String code =
        "#include <stdio.h>\nint answer(void); int main() { printf(\"%d\\n\", answer()); }";
    RiscV.compileDynamic(
        Files.writeString(target.resolve("ask.c"), code), target, "-L" + lib, "-lanswer");
  }
}
