package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.testing.Command;
import dev.corelocal.testing.RiscV;
import dev.corelocal.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Assembles a few lines with the GNU assembler. */
final class MachineCode {
  private MachineCode() {}

  static byte[] assemble(Path folder, String march, String source) throws IOException {
    Path file = Files.writeString(folder.resolve("code.s"), source + "\n");
    Path object = RiscV.compile(file, folder, "-c", "-march=" + march);
    Command.of(Tools.require("riscv64-linux-gnu-objcopy"), "-Obinary", "-j.text", object)
        .run()
        .orFail();
    return Files.readAllBytes(object);
  }
}
