package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.testing.Command;
import dev.corelocal.testing.RiscV;
import dev.corelocal.testing.Tools;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.RunMode;
import dev.corelocal.uniproc.spi.files.FileDelivery;
import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.files.PrivateFiles;
import dev.corelocal.uniproc.spi.program.AccessiblePaths;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The calls on files and mappings, beyond what {@code ProgramsTest} compares. */
class FileCallsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 10);

  @TempDir static Path binaries;
  private static Path sequences;
  private static Path unmodelled;

  @TempDir Path folder;
  private List<String> warnings;

  @BeforeAll
  static void compile() {
    sequences = Guests.compile("guests/file_sequences.c", binaries);
    unmodelled = Guests.compile("guests/unmodelled.c", binaries);
  }

  private Path newHome() throws IOException {
    Path home = Files.createTempDirectory(folder, "home");
    Files.writeString(home.resolve("a"), "first ".repeat(2000));
    return home;
  }

  private String run(Path executable, Path home, FileView view, String argument) {
    var out = new ByteArrayOutputStream();
    var reach = new AccessiblePaths(executable, List.of(), List.of(), home);
    var program = new Program(executable, List.of(argument), List.of(), home, view, reach);
    var streams = new GuestStreams(InputStream.nullInputStream(), out, out);
    try (var process = GuestProcess.load(program, streams, RunMode.MACHINE)) {
      process.runFunctional(Long.MAX_VALUE);
      warnings = process.warnings();
    }
    return out.toString(UTF_8);
  }

  private static Map<Path, String> contentsOf(Path home) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    for (Path file : FileView.HOST.list(home)) {
      contents.put(file.getFileName(), HexFormat.of().formatHex(Files.readAllBytes(file)));
    }
    return contents;
  }

  @Test
  void randomCallsGiveQemusResultsAndFiles() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Path expectedHome = newHome();
      String expected = RiscV.qemu(sequences, "" + seed).in(expectedHome).run().orFail().stdout();
      Path home = newHome();
      PrivateFiles copies = new PrivateFiles(folder.resolve("scratch" + seed));

      String output = run(sequences, home, seed % 2 == 0 ? FileView.HOST : copies, "" + seed);
      FileDelivery.deliverAll(List.of(new FileDelivery(copies, home, Optional.empty())), false);

      assertWithMessage("seed %s", seed).that(output).isEqualTo(expected);
      assertWithMessage("seed %s", seed).that(contentsOf(home)).isEqualTo(contentsOf(expectedHome));
    }
  }

  @Test
  void adviceAndRemappingActAsOnTheHostsLinux() {
    Path onHost = folder.resolve("native");
    Command.of(Tools.require("gcc"), "-o", onHost, Guests.source("guests/advice.c")).run().orFail();
    Path guest = Guests.compile("guests/advice.c", folder);

    assertThat(RunMode.DETAILED.run(guest, folder, "").stdout())
        .isEqualTo(Command.of(onHost).run().orFail().stdout());
  }

  @ParameterizedTest
  @CsvSource({
    "MAP_HUGETLB, ENOMEM",
    "MAP_GROWSDOWN, EINVAL",
    "RENAME_EXCHANGE, EINVAL",
    "O_ASYNC, EINVAL",
    "F_OFD_SETLK, EINVAL",
    "mode 0x8, EOPNOTSUPP",
    "a named pipe, EPERM"
  })
  void unmodelledFlagFailsEachTimeAndWarnsOnce(String flag, String error) {
    assertThat(run(unmodelled, folder, FileView.HOST, flag)).isEqualTo((error + " ").repeat(2));
    assertThat(warnings).hasSize(1);
    assertThat(warnings.get(0)).containsMatch(flag + ".* is not modelled; it returned " + error);
  }
}
