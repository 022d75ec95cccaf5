package dev.corelocal.uniproc.internal.isa;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.testing.Command;
import dev.corelocal.testing.RiscV;
import dev.corelocal.testing.Tools;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.isa.encoding.Compressed;
import dev.corelocal.uniproc.internal.isa.encoding.Disassembler;
import dev.corelocal.uniproc.internal.isa.encoding.Encoding;
import dev.corelocal.uniproc.internal.isa.encoding.Encodings;
import dev.corelocal.uniproc.internal.isa.encoding.OperandLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisassemblerTest {
  /** A line of objdump's: the address, the word, the mnemonic, and any operands. */
  private static final Pattern LINE =
      Pattern.compile("(?m)^ *(\\p{XDigit}+):\t(\\p{XDigit}+) +\t(\\S+)\t?(\\S*)");

  @TempDir Path folder;

  private static List<MatchResult> objdump(Object... arguments) {
    Path objdump = Tools.require("riscv64-linux-gnu-objdump");
    String text = Command.of(objdump, "-Mno-aliases", List.of(arguments)).run().orFail().stdout();
    return LINE.matcher(text).results().toList();
  }

  /** Compares with objdump, which is given each compressed instruction in full. */
  private void assertAgreesWithObjdump(List<Integer> words) throws Exception {
    StringBuilder source = new StringBuilder();
    for (int word : words) {
      int full = Compressed.is(word) ? Compressed.expand(word) : word;
      source.append(".insn 4, 0x").append(Integer.toHexString(full)).append('\n');
    }
    Path file = Files.writeString(folder.resolve("code.s"), source);
    Path object = RiscV.compile(file, folder, "-c", "-march=rv64gc_zba_zbb_zbs_zfh");
    List<MatchResult> lines = objdump("-d", object);
    assertThat(lines).hasSize(words.size());
    for (int i = 0; i < words.size(); i++) {
      MatchResult line = lines.get(i);
      // It takes no instruction whose reserved fields are set, and may not know a recent one.
      if (!line.group(3).startsWith(".") && !ExtensionStubs.has(words.get(i))) {
        // In an object file, it writes a target without the prefix.
        String prefix = line.group(3).matches("jal|b(eq|ne|lt|ge)u?") ? "0x" : "";
        String operands = line.group(4).replaceFirst("[^,]+$", prefix + "$0");
        assertWithMessage(line.group())
            .that(Disassembler.disassemble(words.get(i), 4L * i))
            .isEqualTo((line.group(3) + " " + operands).strip());
      }
    }
  }

  @Test
  void agreesWithObjdumpOnAProgramAndItsCLibrary() throws Exception {
    List<Integer> words =
        objdump("-d", Guests.compile("programs/library.c", folder, "-lm")).stream()
            .map(line -> Integer.parseUnsignedInt(line.group(2), 16))
            .filter(word -> word != 0)
            .distinct()
            .toList();

    assertThat(words.size()).isGreaterThan(10_000);
    assertAgreesWithObjdump(words);
  }

  @Test
  void agreesWithObjdumpOnEveryEncodingWithRandomOperands() throws Exception {
    Random random = new Random(1);
    List<Integer> words = new ArrayList<>();
    for (Encoding encoding : Encodings.ALL) {
      for (int i = 0; i < 20 && encoding.layout() != OperandLayout.COUNTER; i++) {
        int word = encoding.match() | (random.nextInt() & ~encoding.mask());
        boolean namesStatus = encoding.mnemonic().startsWith("csr");
        words.add(namesStatus ? (word & 0xf_ffff) | (1 + i % 3) << 20 : word);
      }
    }

    assertAgreesWithObjdump(words);
  }

  /** The words are what LLVM 19 assembles these to. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0ec5d533 | czero.eqz a0,a1,a2
          0ff4f2b3 | czero.nez t0,s1,t6
          f0100553 | fli.s fa0,-1.0
          f2108553 | fli.d fa0,min
          f41100d3 | fli.h ft1,1.52587890625e-5
          f2148953 | fli.d fs2,0.3125
          f01f0553 | fli.s fa0,inf
          f41f8553 | fli.h fa0,nan
          28c5a553 | fminm.s fa0,fa1,fa2
          2cc5b553 | fmaxm.h fa0,fa1,fa2
          4245f553 | fround.d fa0,fa1
          4455a553 | froundnx.h fa0,fa1,rdn
          a2c5c553 | fleq.d a0,fa1,fa2
          a0c5d553 | fltq.s a0,fa1,fa2
          c2859553 | fcvtmod.w.d a0,fa1,rtz
          81c8     | lbu a0,1(a1)
          85e8     | lh a0,2(a1)
          8da8     | sh a0,2(a1)
          9d65     | sext.b a0,a0
          9d4d     | mul a0,a0,a1
          """)
  void recentInstructionsReadAsTheAssemblerWritesThem(String word, String text) {
    assertThat(Disassembler.disassemble(Integer.parseUnsignedInt(word, 16), 0)).isEqualTo(text);
  }

  @Test
  void countersAndIllegalWordsReadAsTheAssemblerWritesThem() {
    assertThat(Disassembler.disassemble(0xc000_2573, 0)).isEqualTo("rdcycle a0");
    assertThat(Disassembler.disassemble(0, 0)).isEqualTo(".2byte 0x0");
    assertThat(Disassembler.disassemble(-1, 0)).isEqualTo(".4byte 0xffffffff");
  }
}
