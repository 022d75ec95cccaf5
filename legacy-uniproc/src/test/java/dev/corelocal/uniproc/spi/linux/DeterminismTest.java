package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.RunMode;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeterminismTest {
  @TempDir static Path folder;
  private static Path program;

  @BeforeAll
  static void compile() {
    program = Guests.compile("guests/surroundings.c", folder);
  }

  @Test
  void guestSeesTheDocumentedMachine() throws Exception {
    assertThat(run(program, folderWith("c", "a", "b"), Long.MAX_VALUE))
        .startsWith(
            """
            surroundings is /guest/surroundings in /guest
            GREETING=hello PATH=unset
            1 CPU, /etc -1
            read 10
            Mon Jan  1 01:00:00 2024
            . .. a b c\s
            """);
  }

  @Test
  void runIsTheSameWhateverThePathsAndTheBudgets() throws Exception {
    Path copy = Files.copy(program, folderWith().resolve(program.getFileName()));

    assertThat(run(copy, folderWith("b", "c", "a"), 7))
        .isEqualTo(run(program, folderWith("c", "a", "b"), Long.MAX_VALUE));
  }

  private static Path folderWith(String... names) throws Exception {
    Path made = Files.createTempDirectory(folder, "run");
    for (String name : names) {
      Files.createFile(made.resolve(name));
    }
    return made;
  }

  /** Returns the output, and then the number of instructions. */
  private static String run(Path executable, Path workingFolder, long budget) throws Exception {
    InputStream inPieces =
        new SequenceInputStream(
            new ByteArrayInputStream(new byte[3]), new ByteArrayInputStream(new byte[30]));
    var out = new ByteArrayOutputStream();
    GuestProcess process =
        GuestProcess.load(
            new Program(executable, List.of(), List.of("GREETING=hello"), workingFolder),
            new GuestStreams(inPieces, out, out),
            RunMode.MACHINE);
    long instructions = 0;
    while (!process.hasEnded()) {
      long executed = process.runFunctional(budget);
      assertThat(executed == budget || process.hasEnded()).isTrue();
      instructions += executed;
    }
    return out.toString(UTF_8) + instructions;
  }
}
