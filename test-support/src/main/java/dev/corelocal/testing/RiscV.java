package dev.corelocal.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Debian's RISC-V cross compilers with their libraries, Go, and QEMU. */
public final class RiscV {
  private static final Path SYSROOT = Path.of("/usr/riscv64-linux-gnu");

  private RiscV() {}

  /**
   * Builds a static program from a C, C++ ({@code .cc}), assembly or Go file, into {@code folder}.
   */
  public static Path compile(Path source, Path folder, String... flags) {
    return source.toString().endsWith(".go")
        ? go(source, folder, List.of(flags))
        : gcc(source, folder, List.of("-static"), List.of(flags));
  }

  /**
   * Builds as the compiler does by default: a position-independent program that needs the {@link
   * #sysroot}. With {@code -shared -fPIC} it builds a library, which has the source's name too.
   */
  public static Path compileDynamic(Path source, Path folder, String... flags) {
    return gcc(source, folder, List.of(), List.of(flags));
  }

  /** Returns the folder that has the cross compiler's dynamic linker and libraries in its lib. */
  public static Path sysroot() {
    Tools.assume(
        Files.exists(SYSROOT.resolve("lib/ld-linux-riscv64-lp64d.so.1")),
        SYSROOT + " has no dynamic linker");
    return SYSROOT;
  }

  /** Returns the command that runs a program under QEMU, with an empty environment. */
  public static Command qemu(Path program, String... arguments) {
    return qemu(List.of(), program, arguments);
  }

  /**
   * As {@link #qemu(Path, String...)}, with QEMU's own options, such as {@code -s 256M} for a
   * larger stack.
   */
  public static Command qemu(List<String> options, Path program, String... arguments) {
    return Command.of(
        "env", "-i", Tools.require("qemu-riscv64"), options, program, List.of(arguments));
  }

  /** As {@link #qemu(Path, String...)}, for a program that needs the {@link #sysroot}. */
  public static Command qemuDynamic(Path program, String... arguments) {
    return qemu(List.of("-L", sysroot().toString()), program, arguments);
  }

  private static Path gcc(Path source, Path folder, List<String> linking, List<String> flags) {
    Path program = programOf(source, folder);
    String driver = source.toString().endsWith(".cc") ? "g++" : "gcc";
    Path compiler = Tools.require("riscv64-linux-gnu-" + driver);
    Command.of(compiler, linking, "-O2", "-o", program, source, flags).run().orFail();
    return program;
  }

  /** Go's own build cache keeps the standard library, which takes far longer than any test. */
  private static Path go(Path source, Path folder, List<String> flags) {
    Path program = programOf(source, folder);
    Command.of(Tools.go(), "build", "-trimpath", flags, "-o", program, source)
        .env("GOOS", "linux")
        .env("GOARCH", "riscv64")
        .env("CGO_ENABLED", 0)
        .env("GOFLAGS", "-buildvcs=false")
        .env("GOPROXY", "off")
        .env("GOTOOLCHAIN", "local")
        .run()
        .orFail();
    return program;
  }

  private static Path programOf(Path source, Path folder) {
    String name = String.valueOf(source.getFileName());
    return folder.resolve(name.substring(0, name.lastIndexOf('.')));
  }
}
