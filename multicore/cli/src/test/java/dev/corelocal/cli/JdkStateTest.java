package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.Simulation;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the JDK and the host have one of is each core's own, or is named. */
class JdkStateTest {
  private static Launched programs;

  private final Locale locale = Locale.getDefault();
  private final TimeZone zone = TimeZone.getDefault();

  @TempDir Path folder;

  @BeforeAll
  static void build(@TempDir Path classes) throws IOException {
    programs = Launched.build("jdk", classes, List.of());
  }

  @AfterEach
  void restoreSettings() {
    Locale.setDefault(locale);
    TimeZone.setDefault(zone);
  }

  @Test
  void eachCoreHasItsOwnLoggers() throws IOException {
    programs.assertEachCoreIsAsAlone(
        "Logging",
        "plain",
        "quiet",
        "antique",
        "verbose",
        "twice",
        "filtered",
        "reset",
        "configured");
  }

  @Test
  void eachCoreHasItsOwnPropertiesAndHandlerOfUncaughtExceptions() throws IOException {
    programs.assertEachCoreIsAsAlone("Settings", "8", "plain", "16", "replaced");

    assertThat(System.getProperty("settings.ways")).isNull();
  }

  @Test
  void coresMayAgreeOnASettingOfTheJvm() throws IOException {
    assertThat(programs.launch("Disagreements", "locale fr", "locale fr").outcome().stderr())
        .isEmpty();
  }

  @Test
  void differentLocalesAreNamed() throws IOException {
    assertThat(programs.launch("Disagreements", "locale fr", "locale de").finding())
        .containsMatch(
            "java.util.Locale.setDefault .* core 0 sets it to fr at"
                + " Disagreements.main\\(Disagreements.java:27\\), while core 1 sets it to de");
  }

  @Test
  void timeZoneThatOneCoreSetsIsNamed() throws IOException {
    assertThat(programs.launch("Disagreements", "none", "zone Asia/Kathmandu").finding())
        .containsMatch("core 1 sets it to Asia/Kathmandu .*, while core 0 leaves it alone");
  }

  @Test
  void propertyThatASharedStaticKeepsIsNamed() throws IOException {
    assertThat(programs.launch("Disagreements", "property lru", "property fifo").finding())
        .containsMatch(
            "disagreements.policy .*Config.<clinit>\\(Disagreements.java:13.*@CoreLocal");
  }

  @Test
  void varHandleIsNamedEvenIfTheProgramCatchesTheError() throws IOException {
    assertThat(programs.launch("Disagreements", "none", "handle hits").finding())
        .containsMatch("CoreLocalHandle.*Disagreements.java:35.* field Disagreements.hits");
  }

  @Test
  void unmarkedEnumFieldThatCoresInitializeDifferentlyIsNamed() throws IOException {
    assertThat(programs.launch("Disagreements", "enum 3", "enum 5").finding())
        .containsMatch("field cycles of the enum constant Disagreements\\$Op.MUL .*@CoreLocal");
  }

  @Test
  void rotatingLogOfTwoCoresIsNamed() throws IOException {
    String core = "rotation " + folder.resolve("run.log");

    assertThat(programs.launch("Disagreements", core, core).finding())
        .containsMatch("CoreLocalFile.*run.log, at Disagreements.main");
  }

  @Test
  void coresThatWriteTheSameNamesGetAFileEach() throws IOException {
    List<String> words = List.of("first", "second");
    Map<String, String> expected = contentsOf(withOldFiles("before"));
    String[] printed = new String[words.size()];
    for (int id = 0; id < words.size(); id++) {
      Path own = withOldFiles("alone" + id);
      printed[id] = programs.alone("Outputs", own + " " + words.get(id)).stdout();
      String suffix = ".core" + id + "$1";
      contentsOf(own)
          .forEach(
              (name, text) ->
                  expected.put(
                      name.startsWith("only") ? name : name.replaceFirst("(\\.\\w+)?$", suffix),
                      text));
    }

    for (String mode : List.of("sequential", "threads", "workers")) {
      Path common = withOldFiles(mode);
      Path link = Files.createSymbolicLink(folder.resolve("to-" + mode), common);
      Launched.Run run =
          programs.launch(
              "Outputs", mode, List.of(common + " first", link + "/../" + mode + "/. second"));

      assertThat(run.outcome().orFail().stderr()).contains("stats.core0.txt, stats.core1.txt");
      assertThat(contentsOf(common)).isEqualTo(expected);
      assertThat(run.printed(0, "stdout")).isEqualTo(printed[0]);
      assertThat(run.printed(1, "stdout")).isEqualTo(printed[1]);
    }
  }

  @Test
  void coresThatWriteDifferentNamesLeaveThemAsAJvmWould() throws IOException {
    Path alone = withOldFiles("alone");
    Path first = withOldFiles("first");
    Path second = withOldFiles("second");
    programs.alone("Outputs", alone + " word");

    assertThat(programs.launch("Outputs", first + " word", second + " word").outcome().stderr())
        .isEmpty();

    assertThat(contentsOf(first)).isEqualTo(contentsOf(alone));
    assertThat(contentsOf(second)).isEqualTo(contentsOf(alone));
  }

  @Test
  void coresThatAreStartedFromJavaGetAFileEachToo() throws Exception {
    Path common = withOldFiles("common");
    URL[] classPath = {programs.folder().resolve("woven").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classPath, getClass().getClassLoader())) {
      Method main = loader.loadClass("Outputs").getMethod("main", String[].class);
      PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
      Simulation simulation = new Simulation();
      for (String word : List.of("a", "b")) {
        simulation.addCore(
            Core.running(() -> main.invoke(null, (Object) new String[] {common.toString(), word}))
                .withStreams(InputStream.nullInputStream(), nowhere, nowhere));
      }

      assertThat(String.join("\n", simulation.run().warnings()))
          .contains("run0.core0.log, run0.core1.log");
    }
    assertThat(contentsOf(common))
        .containsAtLeast("run0.core0.log", "a\n", "run0.core1.log", "b\n");
  }

  @Test
  void secondRunKeepsWhatTheFirstAppended() throws IOException {
    Path common = withOldFiles("common");

    programs.launch("Outputs", common + " a", common + " b").outcome().orFail();
    programs.launch("Outputs", common + " c", common + " d").outcome().orFail();

    assertThat(contentsOf(common))
        .containsAtLeast(
            "history.core1.csv",
            "old\nb\n",
            "history.core1-2.csv",
            "old\nd\n",
            "notes.core1.txt",
            "d!");
  }

  @Test
  void fileOfASharedResourceOrASharedStreamStaysOne() throws IOException {
    Files.writeString(folder.resolve("bus.log"), "old");

    assertThat(programs.launch("SharedOutputs", "" + folder, "" + folder).outcome().stderr())
        .isEmpty();

    assertThat(contentsOf(folder)).containsExactly("bus.log", "0 1 0 1 ", "trace.log", "0 1 0 1 ");
  }

  private Path withOldFiles(String name) throws IOException {
    Path own = Files.createDirectory(folder.resolve(name));
    Files.writeString(own.resolve("history.csv"), "old\n");
    Files.writeString(own.resolve("stats.txt"), "old statistics");
    Files.writeString(own.resolve("disk.img"), "0123456789");
    return own;
  }

  private static Map<String, String> contentsOf(Path root) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(root.relativize(file).toString(), Files.readString(file));
      }
    }
    return contents;
  }
}
