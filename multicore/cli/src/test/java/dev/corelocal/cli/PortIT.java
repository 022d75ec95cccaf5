package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.ObjectArrays;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ports a simulator whose 8 lines miss for 100 cycles each, and then hit for 10. */
class PortIT {
  private static final Path SOURCES =
      Path.of("src/test/resources/simulators/unmarked").toAbsolutePath();
  private static final Object[] CORES = {"--core", "20 a.txt", "--core", "30 b.txt"};

  @TempDir Path folder;

  @BeforeEach
  void configure() throws IOException {
    Files.writeString(folder.resolve("sim.cfg"), "8");
  }

  private Outcome port(Object input, Object... options) {
    Object[] words = {"port", input, "--main", "unmarked.Sim", "--out", "out"};
    return Cli.launcher(ObjectArrays.concat(words, options, Object.class)).in(folder).run();
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  private void jar(Path source, Path jar) {
    Path classes = Javac.inThisJvm(List.of(source), folder.resolve("classes"), "-proc:none");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".");
  }

  private void writeMarks(String text) throws IOException {
    Files.writeString(Files.createDirectories(folder.resolve("out")).resolve("marks.toml"), text);
  }

  @Test
  void treeOfSourcesIsPortedWithoutTouchingTheUsersFiles() throws IOException {
    Files.writeString(folder.resolve("a.txt"), "mine");

    String report = port(SOURCES, CORES).orFail().stdout();

    assertThat(report)
        .contains(
            "Core 1 equals a JVM of its own: stdout, stderr, 1 file and exit status 0. Left out: 1 line");
    assertThat(report).contains("Is unmarked.Sim$Cpu.cycles the clock?");
    assertThat(report)
        .contains("built at unmarked/Sim.java:29; returned by unmarked.Sim.buildL2(..)");
    assertThat(read("out/report.txt")).isEqualTo(report);
    assertThat(read("out/marks.toml"))
        .contains("Sim.time (Sim.java:33), Sim.loads (Sim.java:37) and 1 more.\n  \"unmarked.*\",");
    assertThat(read("out/runs/together/results/core0.stdout"))
        .startsWith("cycles " + (8 * 100 + 12 * 10));
    assertThat(read("a.txt")).isEqualTo("mine");
    assertThat(folder.toFile().list()).asList().containsExactly("a.txt", "sim.cfg", "out");
    assertThat(SOURCES.toFile().list()).asList().containsExactly("Sim.java");
  }

  @Test
  @Campaign
  void proposedSharingWorksOnceUncommentedAndSoDoThePrintedCommands() throws IOException {
    port(SOURCES, CORES).orFail();
    String edited = read("out/marks.toml").replace("  # \"unmarked.", "  \"unmarked.");
    writeMarks(edited);

    String report = port(SOURCES, CORES).orFail().stdout();

    assertThat(read("out/marks.toml")).isEqualTo(edited);
    assertThat(report).contains("Core 1, as a chip's only core, equals a JVM of its own");
    // Each line is missed once on the chip, and the other 42 loads hit.
    assertThat(
            Cli.json(folder.resolve("out/runs/together/results/stats.json"))
                .get("cores")
                .valueStream()
                .mapToLong(core -> core.get("cycles").asLong())
                .sum())
        .isEqualTo(8 * 100 + 42 * 10);
    Command.of("sh", "-ec", report.substring(report.indexOf("  # List every hazard")))
        .env("PATH", Cli.root() + File.pathSeparator + System.getenv("PATH"))
        .env("JAVA_HOME", System.getProperty("java.home"))
        .in(folder)
        .run()
        .orFail();
    assertThat(read("b.txt").strip()).isEqualTo("loads 30");
  }

  @Test
  @Campaign
  void marksThatMissAStaticFailTheTest() throws IOException {
    writeMarks("core-local = ['unmarked.Sim.cpu', 'unmarked.Sim.time']");

    Outcome outcome = port(SOURCES, CORES);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stdout()).contains("differs from a JVM of its own");
    assertThat(outcome.stdout()).contains("unmarked.Sim.loads is shared outside a shared resource");
    assertThat(outcome.stdout()).contains("These statics change and have no mark");
  }

  @Test
  @Campaign
  void jarWhoseClockIsSetBackAndWhoseMainThrowsIsPortedWithNoClock() throws IOException {
    jar(SOURCES.resolve("Sim.java"), folder.resolve("sim.jar"));

    String report = port("sim.jar", "--core", "20 stats.txt boom").orFail().stdout();

    assertThat(report)
        .contains("Core 1 equals a JVM of its own: stdout, stderr, 1 file and exit status 1");
    assertThat(report).contains("Are the arguments right?");
    assertThat(read("out/marks.toml")).contains("# clock = \"unmarked.Sim$Cpu.cycles\"");
    assertThat(Files.exists(folder.resolve("out/woven.jar"))).isTrue();
  }

  @Test
  @Campaign
  void libraryInTheTreeThatHasStateGetsMarksOfItsOwn() throws IOException {
    Path ids =
        Files.writeString(
            folder.resolve("Ids.java"),
            "package lib; public class Ids { static int last; public static int next() { return ++last; } }");
    Path tree = Files.createDirectories(folder.resolve("tree"));
    jar(ids, tree.resolve("ids.jar"));
    Files.writeString(
        tree.resolve("Sim.java"),
        "package unmarked; public class Sim { public static void main(String[] a) { System.out.println(lib.Ids.next()); } }");

    port("tree").orFail();

    assertThat(read("out/marks-ids.toml")).contains("\"lib.Ids.last\"");
    assertThat(read("out/runs/together/results/core0.stdout").strip()).isEqualTo("1");
    assertThat(read("out/runs/together/results/core1.stdout").strip()).isEqualTo("1");
  }

  @Test
  @Campaign
  void programThatDoesNotEndIsStoppedAtTheTimeLimit() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("src")).resolve("Sim.java"),
        "package unmarked; public class Sim { public static void main(String[] a) { for (;;) {} } }");

    Outcome outcome = port("src", "--time-limit", "1");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr()).contains("the unmodified program did not end in 1 s");
  }

  @Test
  void badInputIsRefused() throws IOException {
    Path taken = Files.createDirectories(folder.resolve("taken/classes")).getParent();
    Path out = folder.resolve("out");
    writeMarks("clock = 'unmarked.Sim.Cpu.cycle'");

    assertRefused("is only read", SOURCES, "unmarked.Sim", SOURCES.resolve("out"));
    assertRefused("would replace " + taken.resolve("classes"), SOURCES, "unmarked.Sim", taken);
    assertRefused("does not exist", folder.resolve("none"), "unmarked.Sim", out);
    assertRefused("did you mean unmarked.Sim?", SOURCES, "Sim", out);
    assertRefused(
        "marks.toml:1: clock 'unmarked.Sim.Cpu.cycle' matches nothing",
        SOURCES,
        "unmarked.Sim",
        out);
  }

  private static void assertRefused(String message, Path input, String mainClass, Path output) {
    Outcome outcome = Cli.run("port", input, "--main", mainClass, "--out", output);

    assertThat(outcome.stderr()).contains(message);
    assertThat(outcome.status()).isEqualTo(2);
  }
}
