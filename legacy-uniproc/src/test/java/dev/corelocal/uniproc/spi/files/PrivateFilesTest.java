package dev.corelocal.uniproc.spi.files;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.RunMode;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.program.AccessiblePaths;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrivateFilesTest {
  @TempDir static Path programs;
  private static Path shuffle;

  @TempDir Path folder;

  @BeforeAll
  static void compile() {
    shuffle = Guests.compile("guests/shuffle.c", programs);
  }

  /** Returns a folder in which half the names that the guest uses are taken. */
  private Path populated() throws IOException {
    // A link that is moved may lead to the parent, so the guest is given that too.
    Path home = Files.createTempDirectory(folder, "parent").resolve("home");
    Files.createDirectories(home.resolve("a/b"));
    for (String name : List.of("b", "a/a", "a/b/c")) {
      Files.writeString(home.resolve(name), "first " + name);
    }
    Files.createSymbolicLink(home.resolve("a/c"), Path.of("../b"));
    return home;
  }

  private static Map<Path, String> contentsOf(Path home) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.toList()) {
        boolean isFile = Files.isRegularFile(file, NOFOLLOW_LINKS);
        contents.put(home.relativize(file), isFile ? Files.readString(file) : "");
      }
    }
    return contents;
  }

  private String runPrivately(Path program, Path home, String... arguments) throws Exception {
    return run(newView(), program, home, arguments);
  }

  private PrivateFiles newView() throws IOException {
    return new PrivateFiles(Files.createTempDirectory(folder, "scratch").resolve("new"));
  }

  private static String run(PrivateFiles view, Path program, Path home, String... arguments)
      throws Exception {
    var out = new ByteArrayOutputStream();
    try (GuestProcess process =
        GuestProcess.load(
            new Program(
                program,
                List.of(arguments),
                List.of(),
                home,
                view,
                new AccessiblePaths(program, List.of(arguments), List.of(), home)),
            new GuestStreams(InputStream.nullInputStream(), out, out),
            RunMode.MACHINE)) {
      process.runFunctional(Long.MAX_VALUE);
    }
    return out.toString(UTF_8);
  }

  @Test
  void randomCallsGiveWhatTheKernelGivesAndLeaveTheFolderAlone() throws Exception {
    for (int seed = 0; seed < 30; seed++) {
      String expected = RiscV.qemu(shuffle, "" + seed).in(populated()).run().orFail().stdout();
      Path home = populated();

      assertWithMessage("seed %s", seed)
          .that(runPrivately(shuffle, home, "" + seed, ".."))
          .isEqualTo(expected);
      assertThat(contentsOf(home)).isEqualTo(contentsOf(populated()));
      assertWithMessage("seed %s, in place", seed)
          .that(RunMode.FUNCTIONAL.run(shuffle, home, "", "" + seed, "..").stdout())
          .isEqualTo(expected);
    }
  }

  @Test
  void deliveryLeavesTheFolderAsTheKernelDoes() throws Exception {
    for (int seed = 0; seed < 30; seed++) {
      Path expected = populated();
      RiscV.qemu(shuffle, "" + seed).in(expected).run().orFail();
      Path home = populated();
      PrivateFiles view = newView();
      run(view, shuffle, home, "" + seed, "..");

      FileDelivery.Outcome outcome =
          FileDelivery.deliverAll(List.of(new FileDelivery(view, home, Optional.empty())), false);

      assertThat(outcome.failures()).isEmpty();
      assertWithMessage("seed %s", seed)
          .that(contentsOf(home.getParent()))
          .isEqualTo(contentsOf(expected.getParent()));
      assertThat(Files.exists(view.scratch())).isFalse();
    }
  }

  @Test
  void filesThatMayBeIncompleteReplaceNothing(@TempDir Path parent) throws Exception {
    Path home = Files.createDirectory(parent.resolve("home")).toRealPath();
    Path name = Files.writeString(home.resolve("a.txt"), "old");
    Path aside = parent.resolve("aside");
    PrivateFiles view = newView();
    Files.writeString(view.forWriting(name, /* keepsContents= */ false), "ne");
    view.noteHostError();

    FileDelivery.Outcome outcome =
        FileDelivery.deliverAll(List.of(new FileDelivery(view, home, Optional.of(aside))), false);

    assertThat(Files.readString(name)).isEqualTo("old");
    assertThat(Files.readString(aside.resolve("a.txt"))).isEqualTo("ne");
    assertThat(outcome.notes().get(0)).endsWith("since they may be incomplete");
  }

  @Test
  void descriptorsAndMappingsWorkOnTheCopies() throws Exception {
    Path program = Guests.compile("programs/files.c", folder);

    assertThat(runPrivately(program, populated()))
        .isEqualTo(RiscV.qemu(program).in(populated()).run().stdout());
  }
}
