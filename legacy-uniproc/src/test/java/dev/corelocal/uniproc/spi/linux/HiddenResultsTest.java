package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.RunMode;
import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.files.PrivateFiles;
import dev.corelocal.uniproc.spi.program.AccessiblePaths;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A guest whose folder holds a running command's results, finished ones, and a sweep's. */
class HiddenResultsTest {
  private static final List<String> RESULTS =
      List.of(
          "live/.corelocal.lock",
          "live/core0.stdout",
          "live/earlier-1/stats.json",
          "old/core0.stdout",
          "old/core0.stderr",
          "own/inner/core0.stdout",
          "own/inner/core0.stderr",
          "sweep/sweep.lock",
          "sweep/jobs/1/config.toml",
          "corelocal-out/tasks-1/simulation.json");

  @TempDir static Path binaries;
  private static Path program;

  @TempDir Path work;
  @TempDir Path scratch;
  private List<String> warnings;

  @BeforeAll
  static void compile() {
    program = Guests.compile("guests/trespass.c", binaries);
  }

  @BeforeEach
  void makeResults() throws Exception {
    for (String name : RESULTS) {
      Files.createDirectories(work.resolve(name).getParent());
      Files.writeString(work.resolve(name), "result");
    }
    Files.createSymbolicLink(work.resolve("door"), Path.of("live"));
  }

  /** Runs commands, parted by semicolons, and returns the answers parted the same way. */
  private String run(FileView view, String given, String commands) throws Exception {
    String input = commands.replace("WORK", work.toString()).replace("; ", "\n") + "\n";
    List<String> arguments = List.of(given.replace("WORK", work.toString()).split(" ", -1));
    var out = new ByteArrayOutputStream();
    var streams = new GuestStreams(new ByteArrayInputStream(input.getBytes(UTF_8)), out, out);
    var reach = new AccessiblePaths(program, arguments, List.of(), work);
    var described = new Program(program, arguments, List.of(), work, view, reach);
    try (var process = GuestProcess.load(described, streams, RunMode.MACHINE)) {
      process.runFunctional(Long.MAX_VALUE);
      warnings = process.warnings();
    }
    return out.toString(UTF_8).strip().replace("\n", "; ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          . | list .; list own | . .. door own ok; . .. ok
          . | stat live; stat old; stat sweep; stat corelocal-out; chdir live | no; no; no; no; no
          . | read door/core0.stdout; read WORK/old/core0.stdout; stat live/../own | no; no; no
          . | write live/x; remove old/core0.stdout; rename old new; rename own new | no; no; no; no
          live door WORK/live/core0.stdout | stat live; read WORK/live/core0.stdout | no; no
          live/earlier-1/stats.json | read live/earlier-1/stats.json | no
          sweep sweep/jobs/1 corelocal-out | stat sweep; list sweep/jobs/1; stat corelocal-out | no; no; no
          old/core0.stdout | read old/core0.stdout; read old/core0.stderr | result ok; no
          old | list old | . .. core0.stderr core0.stdout ok
          live/image | write live/image; list live; write live/core0.stdout | ok; . .. image ok; no
          . | mkdir sweep; list sweep; write sweep/x; read sweep/x; mkdir sweep/jobs | ok; . .. ok; ok; mine ok; no
          """)
  void seesOnlyFinishedResultsThatItIsGiven(String given, String commands, String answers)
      throws Exception {
    assertThat(run(new PrivateFiles(scratch), given, commands)).isEqualTo(answers);
    assertThat(run(FileView.HOST, given, commands)).isEqualTo(answers);
    for (String name : RESULTS) {
      assertThat(Files.readString(work.resolve(name))).isEqualTo("result");
    }
  }

  @Test
  void userIsToldOfAResultThatItAskedForButNotOfOneThatItWouldHaveListed() throws Exception {
    run(FileView.HOST, ".", "list .; read old/core0.stdout");

    assertThat(warnings).hasSize(1);
    assertThat(warnings.get(0)).startsWith("old/core0.stdout is among CoreLocal's results");
  }
}
