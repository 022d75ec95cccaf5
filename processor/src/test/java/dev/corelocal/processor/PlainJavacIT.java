package dev.corelocal.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.CoreLocal;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jars on the command line of javac, on both JDKs, where any warning is an error. */
class PlainJavacIT {
  private static final Path ANNOTATIONS = Build.locationOf(CoreLocal.class);
  private static final String JARS =
      Build.join(List.of(ANNOTATIONS, Build.locationOf(CoreLocalProcessor.class)));

  private static final String STATS =
      """
      package sim;
      public class Stats {
        @dev.corelocal.CoreLocal public static int hits = 1;
        private Stats() {}
      }
      """;

  /** Runs a body on two cores. It carries an annotation that no processor claims. */
  private static final String MAIN =
      """
      package app;
      import dev.corelocal.runtime.*;
      public class Main {
        @interface Unclaimed {}
        @Unclaimed public static void main(String[] args) throws Exception {
          for (int id = 0; id < 2; id++) {
            Thread thread = new CoreThread(() -> {
              ((CoreThread) Thread.currentThread()).bind(new CoreContext() {});
              System.out.print(++sim.Stats.hits);
            }, "core", 0);
            thread.start();
            thread.join();
          }
        }
      }
      """;

  @TempDir Path folder;

  private static Path tool(boolean jdk25, String name) {
    return jdk25 ? Tools.jdk25Home().resolve("bin").resolve(name) : Tools.jdk(name);
  }

  private void javac(boolean jdk25, Object... arguments) {
    List<Object> line =
        new ArrayList<>(List.of(tool(jdk25, "javac"), "-Xlint:all,-options", "-Werror"));
    line.addAll(List.of("-J-XX:TieredStopAtLevel=1", "-processorpath", JARS));
    line.addAll(List.of(arguments));
    assertThat(Command.of(line.toArray()).in(folder).run()).isEqualTo(new Outcome(0, "", ""));
  }

  private static void assertIsolated(boolean jdk25, Object... arguments) {
    assertThat(Command.of(tool(jdk25, "java"), List.of(arguments)).run())
        .isEqualTo(new Outcome(0, "22", ""));
  }

  @ParameterizedTest(name = "JDK 25: {0}, release {1}")
  @CsvSource({"false, 8", "false, 17", "true, 8", "true, 25"})
  void weavesForEachRelease(boolean jdk25, int release) throws IOException {
    Build build = new Build(folder);
    javac(jdk25, "--release", release, "-cp", JARS, "-d", build.classes, build.write(STATS, MAIN));
    assertIsolated(jdk25, "-cp", Build.join(build.classPath()), "app.Main");
  }

  @Test
  void weavesClassesWrittenBesideTheirSources() throws IOException {
    javac(false, "-cp", JARS, new Build(folder).write(STATS, MAIN));
    assertIsolated(
        false, "-cp", Build.join(List.of(folder.resolve("sources"), ANNOTATIONS)), "app.Main");
  }

  @ParameterizedTest(name = "JDK 25: {0}")
  @ValueSource(booleans = {false, true})
  void namedModuleUsesAnothersField(boolean jdk25) throws IOException {
    Build library = new Build(folder.resolve("library"));
    Build application = new Build(folder.resolve("application")).using(library);
    javac(
        jdk25,
        List.of("-p", ANNOTATIONS, "-d", library.classes),
        library.write("module sim { requires transitive dev.corelocal; exports sim; }", STATS));
    javac(
        jdk25,
        List.of("-p", Build.join(library.classPath()), "-d", application.classes),
        application.write("module app { requires sim; }", MAIN));
    assertIsolated(jdk25, "-p", Build.join(application.classPath()), "-m", "app/app.Main");
  }

  @Test
  void privateCountersOfAModuleThatOpensNothingAreRead() throws IOException {
    Build build = new Build(folder);
    String main =
        """
        package app;
        import dev.corelocal.*;
        import dev.corelocal.runtime.*;
        public class Main {
          @Counter private static final Main own = new Main();
          @Counter @Shared private static int all;
          @Counter private long hits = 2;
          public static void main(String[] args) {
            var core = new CoreCounters(CoreContext.current());
            var chip = new SharedCounters(java.util.List.of(), java.util.List.of(core));
            all += (int) own.hits;
            core.read((name, count) -> System.out.print(count));
            chip.read((name, count) -> System.out.print(count));
          }
        }
        """;
    javac(
        false,
        List.of("-p", ANNOTATIONS, "-d", build.classes),
        build.write("module app { requires dev.corelocal; }", main));
    assertIsolated(false, "-p", Build.join(build.classPath()), "-m", "app/app.Main");
  }

  @Test
  void everyDependencyIsRelocated() throws IOException {
    try (ZipFile jar = new ZipFile(Build.locationOf(CoreLocalProcessor.class).toFile())) {
      assertThat(
              jar.stream()
                  .map(ZipEntry::getName)
                  .filter(
                      name ->
                          name.endsWith(".class") && !name.startsWith("dev/corelocal/processor/"))
                  .toList())
          .isEmpty();
    }
  }
}
