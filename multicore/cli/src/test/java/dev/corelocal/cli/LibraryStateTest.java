package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.base.Splitter;
import com.google.common.util.concurrent.internal.InternalFutureFailureAccess;
import dev.corelocal.engine.Core;
import dev.corelocal.engine.RunResult;
import dev.corelocal.engine.Simulation;
import dev.corelocal.testing.Campaign;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Simulators that use libraries which are not woven. They build without a warning. */
class LibraryStateTest {
  private static final Path GUAVA = jarOf(Splitter.class);
  private static final Path FUTURES = jarOf(InternalFutureFailureAccess.class);
  private static final Path SLF4J = library("slf4j-api");
  private static final Path SIMPLE = library("slf4j-simple");
  private static final Path LOGBACK = library("logback-classic");
  private static final Path LOGBACK_CORE = library("logback-core");

  private static Launched programs;
  private static Launched withSimple;
  private static Launched withLogback;

  private static Path jarOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  private static Path library(String name) {
    return Path.of("target/test-libraries", name + ".jar").toAbsolutePath();
  }

  @BeforeAll
  static void build(@TempDir Path folder) throws IOException {
    Path tuning =
        Javac.inThisJvm(Launched.sources("library"), folder.resolve("library"), "-proc:none");
    programs =
        Launched.build("options", folder.resolve("options"), List.of(jarOf(CommandLine.class)));
    withLogback =
        Launched.build(
            "libraries", folder, List.of(tuning, GUAVA, FUTURES, SLF4J, LOGBACK, LOGBACK_CORE));
    withSimple = withLogback.with(tuning, GUAVA, FUTURES, SLF4J, SIMPLE);
  }

  @Test
  void librarySetsTheCallingCoresFields() throws IOException {
    programs.assertEachCoreIsAsAlone("Options", "--ways 8", "--ways 16 --policy fifo --start 900");
  }

  @Test
  void libraryThatSetsTheClockAdvancesTheCore() throws IOException {
    assertThat(programs.launch("Options", "--start 700", "--ways 2").outcome().stdout())
        .containsMatch("--start 700 +700 ");
  }

  @Test
  void javaApiNamesTheFieldThatALibraryHasSet() throws Exception {
    URL[] classPath = {programs.folder().resolve("woven").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classPath, getClass().getClassLoader())) {
      Method main = loader.loadClass("Options").getMethod("main", String[].class);

      RunResult result =
          new Simulation()
              .addCore(Core.running(() -> main.invoke(null, (Object) new String[] {"--ways=8"})))
              .onCoreFailure((failure, core) -> {})
              .run();

      assertThat(result.succeeded()).isFalse();
      assertThat(result.cores().get(0).failure().orElseThrow())
          .hasMessageThat()
          .containsMatch(
              "^\\[CoreLocalUnwoven] The core-local field Options.ways .*corelocal launch");
    }
  }

  @Test
  @Campaign
  void coresThatLeaveALibrarysSettingsAloneLogAsTheyWouldAlone() throws IOException {
    withSimple.assertEachCoreIsAsAlone("Slf4j", "first", "second");
    Launched.Run run = withLogback.launch("Slf4j", "first", "second");

    assertThat(run.outcome().orFail().stderr()).isEmpty();
    assertThat(run.printed(0, "stdout")).containsMatch("^.*marked first\n.*unmarked 1\n$");
    assertThat(run.printed(1, "stdout")).containsMatch("^.*marked second\n.*unmarked 1\n$");
  }

  @Test
  @Campaign
  void propertyThatALibraryKeepsIsNamed() throws IOException {
    assertThat(withSimple.launch("Slf4j", "plain", "property").finding())
        .containsMatch(
            "org.slf4j.simpleLogger.defaultLogLevel .* org.slf4j.simple.* the same value");
  }

  @Test
  @Campaign
  void levelOfALibrarysLoggerIsNamed() throws IOException {
    assertThat(withLogback.launch("Slf4j", "plain", "level").finding())
        .containsMatch(
            "logback.classic.Logger.setLevel .* core 1 sets it to OFF at Slf4j\\$Logback");
  }

  @Test
  @Campaign
  void staticOfALibraryThatCoresDisagreeOnIsNamed() throws IOException {
    assertThat(withSimple.launch("Slf4j", "setter", "plain").finding())
        .containsMatch("Tuning.verbose .* core 0 sets it to true at Slf4j.main");
    assertThat(withSimple.launch("Slf4j", "plain", "field").finding())
        .containsMatch("Tuning.depth .* core 1 sets it to 3 at Slf4j.main");
    assertThat(withSimple.launch("Slf4j", "setter", "setter").outcome().status()).isEqualTo(0);
  }
}
