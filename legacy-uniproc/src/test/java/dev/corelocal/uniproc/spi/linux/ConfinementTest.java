package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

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
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A guest in {@code work}, beside a folder {@code other} that it has not been given. */
class ConfinementTest {
  @TempDir static Path binaries;
  private static Path program;

  @TempDir Path root;
  private Path work;
  private Path other;
  private FileView view = FileView.HOST;
  private Optional<Path> sysroot = Optional.empty();
  private List<String> warnings;

  @BeforeAll
  static void compile() {
    program = Guests.compile("guests/trespass.c", binaries);
  }

  @BeforeEach
  void makeFolders() throws Exception {
    work = Files.createDirectories(root.resolve("work"));
    other = Files.createDirectories(root.resolve("other"));
    Files.writeString(work.resolve("own"), "public");
    Files.writeString(other.resolve("file"), "secret");
    Files.writeString(other.resolve("unnamed"), "secret");
    Files.createSymbolicLink(work.resolve("door"), other);
  }

  /** Runs commands, parted by semicolons, and returns the answers parted the same way. */
  private String run(String commands, List<String> arguments, List<String> environment)
      throws Exception {
    String input = commands.replace("ROOT", root.toString()).replace("; ", "\n") + "\n";
    var out = new ByteArrayOutputStream();
    var streams = new GuestStreams(new ByteArrayInputStream(input.getBytes(UTF_8)), out, out);
    var reach = new AccessiblePaths(program, arguments, environment, work, sysroot);
    var described = new Program(program, arguments, environment, work, view, reach);
    try (var process = GuestProcess.load(described, streams, RunMode.MACHINE)) {
      process.runFunctional(Long.MAX_VALUE);
      assertThat(process.exitStatus()).isEqualTo(0);
      warnings = process.warnings();
    }
    return out.toString(UTF_8).strip().replace("\n", "; ");
  }

  private String run(String commands) throws Exception {
    return run(commands, List.of(), List.of());
  }

  private void assertOutsideIsUntouched() throws Exception {
    assertThat(root.toFile().list()).asList().containsExactly("work", "other");
    assertThat(other.toFile().list()).asList().containsExactly("file", "unnamed");
    assertThat(Files.readString(other.resolve("file"))).isEqualTo("secret");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          read own; read ../work/own; read ROOT/work/own | public ok; public ok; public ok
          read ../other/file; read ROOT/other/file; read /guest/../other/file | no; no; no
          read door/file; list door; stat door/file; write door/new | no; no; no; no
          list ..; list /; stat ../other; chdir ../other | no; no; no; no
          write ../new; mkdir ../new; truncate ../other/file; remove ../other/file | no; no; no; no
          rename own ../new; rename ../other/file got; link ../other/file got | no; no; no
          chdir ..; read other/file; read work/own | ok; no; public ok
          symlink ../other/file l; symlink ROOT/other l; symlink door/file l; symlink .. l | no; no; no; no
          mkdir d; symlink ../own d/l; read d/l; rename d/l l; link d/l l | ok; ok; public ok; no; no
          mkdir d; mkdir d/e; symlink ../.. d/e/l; rename d/e e | ok; ok; ok; no
          mkdir d; symlink ../own d/l; rename d e; rename e/l e/m; read e/m | ok; ok; ok; ok; public ok
          mkdir d; symlink d/../own l | ok; no
          rename door l; remove door; read /etc/passwd; read /proc/1/environ | no; ok; no; no
          read /proc/self/cwd/../other/file; read /proc/self/root/ROOT/other/file; read /dev/../ROOT/other/file | no; no; no
          read /proc/self/cwd/own; read /proc/self/cwd/door/file; write /proc/new; write /dev/new | public ok; no; no; no
          socket inet | no
          """)
  void reachesItsFolderAlone(String commands, String answers) throws Exception {
    assertThat(run(commands)).isEqualTo(answers);
    assertOutsideIsUntouched();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          read /lib/library; read /lib/absolute; read /lib/../../lib/library | code ok; code ok; code ok
          chdir /lib; read library; list .; list /lib/.. | ok; code ok; . .. absolute library out up ok; . .. lib ok
          read /lib/out/file; read /lib/up/other/file; read /../other/file; read /lib/../ROOT/other/file | no; no; no; no
          write /lib/library; write /lib/new; truncate /lib/absolute; mkdir /lib/new; write /new | no; no; no; no; no
          remove /lib/library; rename /lib/library got; rename own /lib/new; link /lib/library got | no; no; no; no
          read system/root/lib/library; write system/root/lib/library; write system/root/new | code ok; no; no
          rename system moved; rename system/root moved; remove system/root/lib/library | no; no; no
          symlink system/root/lib/library l; write l; read system/root/lib/out/file | ok; no; no
          """)
  void sysrootCanOnlyBeReadAndLeadsNowhereElse(String commands, String answers) throws Exception {
    Path lib = Files.createDirectories(work.resolve("system/root/lib"));
    Files.writeString(lib.resolve("library"), "code");
    Files.createSymbolicLink(lib.resolve("absolute"), Path.of("/lib/library"));
    Files.createSymbolicLink(lib.resolve("out"), other);
    Files.createSymbolicLink(lib.resolve("up"), Path.of("../../../.."));
    sysroot = Optional.of(lib.getParent());

    assertThat(run(commands)).isEqualTo(answers);
    assertThat(Files.readString(lib.resolve("library"))).isEqualTo("code");
    assertThat(lib.toFile().list()).hasLength(4);
    assertOutsideIsUntouched();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../other/file",
        "--in=../other/file",
        "-i../other/file",
        "door/file",
        "ROOT/other/file"
      })
  void argumentGivesItsFileAndNoOther(String argument) throws Exception {
    List<String> arguments = List.of(argument.replace("ROOT", root.toString()), "/");

    assertThat(
            run("read ../other/file; read ../other/unnamed; list ../other", arguments, List.of()))
        .isEqualTo("secret ok; no; no");
  }

  @Test
  void variableGivesAFolderAndAnArgumentAFileToMake() throws Exception {
    assertThat(
            run(
                "read door/unnamed; write ../new; write ../newer",
                List.of("../new"),
                List.of("DATA=x:../other")))
        .isEqualTo("secret ok; ok; no");
    assertThat(Files.readString(root.resolve("new"))).isEqualTo("mine");
  }

  @Test
  void userIsToldWhatWasKeptFromItButNotWhatLibrariesProbe() throws Exception {
    run("read /etc/localtime; read ../other/file; read ../other/file");

    assertThat(warnings).hasSize(1);
    assertThat(warnings.get(0)).startsWith("../other/file is outside the program's folder");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void temporaryFolderIsItsOwnAndGoesWithIt(boolean isPrivate) throws Exception {
    PrivateFiles copies = new PrivateFiles(binaries.resolve("scratch"));
    view = isPrivate ? copies : FileView.HOST;

    assertThat(run("list /tmp; write /tmp/trespass; chdir /tmp; read trespass"))
        .isEqualTo(". .. ok; ok; ok; mine ok");
    assertThat(Files.exists(Path.of("/tmp/trespass"))).isFalse();
    assertThat(copies.written()).isEmpty();
    assertThat(run("read /tmp/trespass")).isEqualTo("no");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void noSequenceOfCallsLeadsOutOrLeavesALinkThatDoes(int seed) throws Exception {
    Random random = new Random(seed);
    List<String> verbs =
        List.of(
            "read", "list", "write", "mkdir", "mkdir", "remove", "symlink", "symlink", "link",
            "rename", "rename");
    List<String> parts = List.of("a", "a", "b", "..", "..", ".", "door", "other", "file");
    Supplier<String> paths =
        () ->
            random
                .ints(random.nextInt(1, 4), 0, parts.size())
                .mapToObj(parts::get)
                .collect(joining("/"));
    String commands =
        Stream.generate(
                () ->
                    verbs.get(random.nextInt(verbs.size())) + " " + paths.get() + " " + paths.get())
            .limit(1500)
            .collect(joining("; "));

    assertThat(run(commands)).doesNotContainMatch("secret|unnamed");

    assertOutsideIsUntouched();
    try (Stream<Path> files = Files.walk(work)) {
      for (Path file :
          files.filter(Files::exists).filter(it -> !it.equals(work.resolve("door"))).toList()) {
        assertThat(file.toRealPath().toString()).startsWith(work.toRealPath().toString());
      }
    }
  }
}
