package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.testing.Command;
import dev.corelocal.testing.Tools;
import java.nio.file.Path;
import java.util.List;

/**
 * The installed QEMU, with as many of the hart's extensions as it has, and no others.
 *
 * @param isRecent whether it has Zicond, Zfa and Zcb
 */
record Qemu(Path executable, boolean isRecent) {
  private static final String OLD_CPU = "rv64,zbc=false,Zfh=true";
  private static final String RECENT_CPU =
      "rv64,zbc=false,zicbom=false,zicboz=false,zawrs=false,zfh=true,zfa=true,zicond=true,zcb=true";

  static Qemu installed() {
    Path executable = Tools.require("qemu-riscv64");
    String version = Command.of(executable, "--version").run().orFail().stdout();
    return new Qemu(executable, !version.matches("(?s)\\S+ version ([0-7]\\.|8\\.[01]\\.).*"));
  }

  /** Returns the command that runs a program with an empty environment. */
  Command command(Path program, String... arguments) {
    String cpu = isRecent ? RECENT_CPU : OLD_CPU;
    return Command.of("env", "-i", executable, "-cpu", cpu, program, List.of(arguments));
  }
}
