package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.BadInputException;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Tools;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.RunMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoaderTest {
  private static final long LIMIT_BYTES = 1 << 20;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-static", "-static -Wl,-N", "-pie -Wl,--no-dynamic-linker"})
  void staticProgramRunsHoweverItIsLinked(String flags) throws Exception {
    Path program = build("-nostdlib " + flags);

    assertThat(RunMode.FUNCTIONAL.run(program, folder, "").status()).isEqualTo(23);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-nostdlib -pie | it is dynamically linked, and needs the interpreter",
        "-nostdlib -shared -Wl,-e,0 | it is a shared library",
        "-nostdlib -static -march=rv32gc -mabi=ilp32d | it is a 32-bit program",
        "-c | it is an object file"
      })
  void otherOutputOfTheCompilerIsRefused(String flags, String cause) {
    assertRefused(build(flags), cause);
  }

  @Test
  void foreignProgramIsRefusedWithItsMachine() throws Exception {
    byte[] bytes = goodProgram();
    bytes[18] = 62;

    assertRefused(
        write(bytes),
        "it is built for x86-64, not RISC-V; build it with riscv64-linux-gnu-gcc -static");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 40, 100, 300})
  void truncatedProgramIsRefused(int bytes) throws Exception {
    assertRefused(write(Arrays.copyOf(goodProgram(), bytes)), "it is truncated");
  }

  @Test
  void whatIsNoProgramIsRefused() throws Exception {
    assertRefused(folder.resolve("absent"), "there is no such file");
    assertRefused(folder, "it is not a regular file");
    assertRefused(write(new byte[0]), "it is empty");
    assertRefused(Files.writeString(folder.resolve("script"), "#!/bin/sh\n"), "it is a script");
    assertRefused(Guests.source("guests/endings.c"), "it is not an ELF executable");
  }

  @Test
  void corruptHeadersAreRefusedOrRunWithinTheLimit() throws Exception {
    byte[] good = goodProgram();
    Random random = new Random(1);
    int refusals = 0;
    for (int trial = 0; trial < 2000; trial++) {
      byte[] bytes = good.clone();
      for (int i = 0; i < 3; i++) {
        bytes[random.nextInt(320)] = (byte) (random.nextBoolean() ? -1 : random.nextInt());
      }
      try (GuestProcess process = Guests.loadSilent(write(bytes), LIMIT_BYTES)) {
        assertThat(process.runFunctional(100)).isAtMost(100);
      } catch (BadInputException e) {
        refusals++;
      }
    }
    assertThat(refusals).isGreaterThan(0);
  }

  private Path build(String flags) {
    Path program = folder.resolve("program");
    Path source = Guests.source("guests/relocatable.S");
    Path compiler = Tools.require("riscv64-linux-gnu-gcc");
    Command.of(compiler, Arrays.asList(flags.split(" ", -1)), "-o", program, source).run().orFail();
    return program;
  }

  private byte[] goodProgram() throws Exception {
    return Files.readAllBytes(build("-nostdlib -static"));
  }

  private Path write(byte[] bytes) throws Exception {
    return Files.write(folder.resolve("changed"), bytes);
  }

  private static void assertRefused(Path file, String cause) {
    var refusal = assertThrows(BadInputException.class, () -> Guests.loadSilent(file, LIMIT_BYTES));
    assertThat(refusal).hasMessageThat().startsWith(file + ": " + cause);
  }
}
