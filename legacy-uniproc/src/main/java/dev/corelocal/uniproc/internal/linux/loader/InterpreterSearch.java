package dev.corelocal.uniproc.internal.linux.loader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.spi.files.FileUse;
import dev.corelocal.uniproc.spi.files.FileUseListener;
import dev.corelocal.uniproc.spi.program.Program;
import dev.corelocal.uniproc.spi.program.Sysroot;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds the dynamic linker that a program asks for, or tells the user where to get it. */
final class InterpreterSearch {
  /** Where distributions and the RISC-V GNU toolchain install their cross sysroots. */
  private static final List<String> USUAL_SYSROOTS =
      List.of(
          "/usr/riscv64-linux-gnu",
          "/usr/riscv64-linux-gnu/sys-root",
          "/usr/riscv64-suse-linux/sys-root",
          "/usr/riscv64-unknown-linux-gnu",
          "/usr/riscv64-linux-musl",
          "/opt/riscv/sysroot");

  private static final String DEBIANS_INTERPRETER = "/lib/ld-linux-riscv64-lp64d.so.1";

  private final Program program;
  private final String name;

  InterpreterSearch(Program program, String name) {
    this.program = program;
    this.name = name;
  }

  /** Returns a file that can be loaded as the dynamic linker. */
  Path find() throws IOException {
    Optional<Path> file = new GuestFiles(program).find(name);
    if (file.isEmpty()) {
      throw refusal(
          program
              .reach()
              .sysroot()
              .map(folder -> "which the sysroot " + folder + " does not have")
              .orElse("but no sysroot is given"));
    }
    program.listener().beforeUse(file.get(), FileUse.CONTENTS);
    Optional<String> defect = defectOf(file.get());
    if (defect.isPresent()) {
      throw refusal("but " + file.get() + " cannot be used, since " + defect.get());
    }
    return file.get();
  }

  private BadInputException refusal(String obstacle) {
    String shownName = new String(name.getBytes(ISO_8859_1), UTF_8);
    return Program.cannotLoad(
        program.executable(),
        "it is dynamically linked, and needs the interpreter " + shownName + ", " + obstacle,
        suggestion() + ", or link it with -static");
  }

  private String suggestion() {
    for (String folder : USUAL_SYSROOTS) {
      if (hasInterpreter(Path.of(folder))) {
        return "run it with --sysroot " + folder;
      }
    }
    return name.equals(DEBIANS_INTERPRETER)
        ? "install libc6-riscv64-cross (on Debian or Ubuntu) and run it with --sysroot "
            + USUAL_SYSROOTS.get(0)
        : "run it with --sysroot DIR, where DIR is its toolchain's folder that has that file";
  }

  private boolean hasInterpreter(Path folder) {
    try {
      Optional<Path> file = new Sysroot(folder, FileUseListener.NONE).resolve(name);
      return file.isPresent() && defectOf(file.get()).isEmpty();
    } catch (IOException notWorthSuggesting) {
      return false;
    }
  }

  private static Optional<String> defectOf(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ElfFile elf = new ElfFile(file, channel);
      elf.checkEntry();
      return elf.isPositionIndependent() && elf.interpreter().isEmpty()
          ? Optional.empty()
          : Optional.of("it is a program, not a dynamic linker");
    } catch (BadInputException e) {
      // The refusal's own fix is for a file that the user has built.
      String message = String.valueOf(e.getMessage());
      return Optional.of(message.substring((file + ": ").length(), message.lastIndexOf("; ")));
    }
  }
}
