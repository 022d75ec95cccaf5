package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that were built with no thought of the simulator print what they do under QEMU. */
@Campaign
class DefaultBuildsTest {
  private static final Path GUESTS = Path.of("src/test/resources/guests");

  @TempDir Path folder;

  private Outcome run(Path program, String result, String... options) {
    List<Object> words = new ArrayList<>(List.of("run", "--out", folder.resolve(result)));
    words.addAll(List.of(options));
    words.add("cd %s && %s".formatted(program.getParent(), program));
    return Cli.run(words.toArray());
  }

  private String read(String result, String name) throws IOException {
    return Files.readString(folder.resolve(result).resolve(name));
  }

  private void assertPrintsInEveryExactMode(Outcome qemu, Path program, String setting)
      throws IOException {
    for (String mode : List.of("sequential", "threads", "workers", "auto")) {
      Outcome outcome =
          run(program, mode, setting, "--cores=3", "--host-threads=2", "--mode=" + mode).orFail();

      assertWithMessage("warnings").that(outcome.stderr()).isEmpty();
      assertThat(read(mode, "core0.stdout")).isEqualTo(qemu.orFail().stdout());
      for (String name : List.of("stats.json", "intervals.csv")) {
        assertWithMessage(mode).that(read(mode, name)).isEqualTo(read("sequential", name));
      }
    }
  }

  @Test
  void threadedCppProgramWithExceptions() throws Exception {
    Path program = RiscV.compileDynamic(GUESTS.resolve("futures.cc"), folder);

    assertPrintsInEveryExactMode(
        RiscV.qemuDynamic(program).run(), program, "--sysroot=" + RiscV.sysroot());
  }

  @Test
  void openMpProgram() throws Exception {
    Path program = RiscV.compileDynamic(GUESTS.resolve("reduction.c"), folder, "-fopenmp");

    assertPrintsInEveryExactMode(
        RiscV.qemuDynamic(program).run(), program, "--sysroot=" + RiscV.sysroot());
  }

  @Test
  void goProgramWithGoroutinesFilesAndTimers() throws Exception {
    Path program = RiscV.compile(GUESTS.resolve("goroutines.go"), folder);

    assertPrintsInEveryExactMode(
        RiscV.qemu(program).in(folder).run(), program, "--set=core.model=in_order");
  }

  @ParameterizedTest
  @ValueSource(strings = {"16MiB", "unlimited"})
  void overflowNamesTheKeyThatMendsIt(String size) throws Exception {
    Path program = RiscV.compile(GUESTS.resolve("descend.c"), folder);
    String key = "--set=guest.stack=" + size;

    Outcome overflow = run(program, "small");
    run(program, "large", key).orFail();
    Cli.run("trace", key, "--out", folder.resolve("trace"), program + " > /dev/null").orFail();

    assertThat(overflow.status()).isEqualTo(1);
    assertThat(overflow.stderr()).contains("guest.stack");
    assertThat(read("large", "core0.stdout"))
        .isEqualTo(RiscV.qemu(List.of("-s", "16M"), program).run().orFail().stdout());
    assertThat(read("large", "config.toml")).contains("stack = \"" + size + "\"");
  }
}
