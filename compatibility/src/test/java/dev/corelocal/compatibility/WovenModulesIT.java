package dev.corelocal.compatibility;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Command;
import dev.corelocal.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A simulator in modules that a release wove runs today, also when only one is woven again. */
class WovenModulesIT extends AgainstEachRelease {
  private static final Path SOURCES = Path.of("src/test/resources");
  private static final String[] MODES = {
    "--mode sequential", "--mode threads", "--mode auto", "--mode workers --step step"
  };

  private Path model;
  private Path driver;
  private Path api;
  private Results expectedResults;
  private String expectedFromJava;

  @Override
  void prepare(Path modules) throws IOException {
    model = released.compile(SOURCES.resolve("model"), modules.resolve("model"));
    driver = released.compile(SOURCES.resolve("driver"), modules.resolve("driver"), model);
    api = released.compile(SOURCES.resolve("api"), modules.resolve("api"), model, driver);
    expectedResults = launch(modules, driver).on(released, "--mode sequential");
    expectedFromJava = runFromJava(released, "running", "SEQUENTIAL");

    assertThat(expectedResults.read("core2.stdout")).endsWith("shut down\n");
    assertThat(expectedFromJava).contains("1000 shared accesses");
  }

  private Launch launch(Path results, Path driverClasses) {
    String classPath = model + File.pathSeparator + driverClasses;
    return new Launch(
        results,
        List.of(
            "--class-path=" + classPath,
            "--main=driver.Driver",
            "--host-threads=2",
            "--core=3",
            "--core=5",
            "--core=7"));
  }

  private String runFromJava(Build build, String factory, String mode) {
    String classPath = build.classPathWith(model, driver, api);
    return Command.of(
            Tools.jdk("java"),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            classPath,
            "api.Chip",
            factory,
            mode)
        .run()
        .orFail()
        .stdout();
  }

  @Test
  void releasedModulesGiveTheSameResultsInEveryMode() throws IOException {
    launch(folder, driver).assertGives(expectedResults, MODES);
  }

  @Test
  void moduleWovenTodayCanUseAReleasedOne() throws IOException {
    Path newDriver = today.compile(SOURCES.resolve("driver"), folder.resolve("driver"), model);

    launch(folder, newDriver).assertGives(expectedResults, MODES);
  }

  @ParameterizedTest
  @CsvSource({
    "running, SEQUENTIAL", "running, THREADS", "running, AUTO",
    "stepping, SEQUENTIAL", "stepping, WORKERS", "stepping, AUTO"
  })
  void coresStartedFromJavaGiveTheSameResults(String factory, String mode) {
    assertThat(runFromJava(today, factory, mode)).isEqualTo(expectedFromJava);
  }
}
