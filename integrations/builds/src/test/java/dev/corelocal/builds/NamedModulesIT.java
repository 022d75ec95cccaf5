package dev.corelocal.builds;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.corelocal.builds.UserProject.snippet;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulator in two named modules that show each other as little as they can. */
@Campaign
class NamedModulesIT {
  /** One core takes a ticket in cycles 2, 4 and 6, and the other in cycles 3, 6 and 9. */
  private static final List<String> CORES =
      List.of("tickets 1 3 4, hits 16, cycle 6\n", "tickets 2 5 6, hits 19, cycle 9\n");

  private static final Outcome BOTH = new Outcome(0, String.join("", CORES), "");

  private UserProject project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project = new UserProject(folder).add("modular");
  }

  private void assertLaunches(String classPath) throws IOException {
    project
        .shell(
            "corelocal launch -cp %s --main driver.Driver --core 2 --core 3 --out run"
                .formatted(classPath))
        .run()
        .orFail();
    assertThat(Files.readString(project.file("run/core0.stdout"))).isEqualTo(CORES.get(0));
    assertThat(Files.readString(project.file("run/core1.stdout"))).isEqualTo(CORES.get(1));
  }

  private void assertRunsInEveryMode(String modules) {
    String path =
        modules
            + ":"
            + UserProject.jarOf("annotations")
            + ":"
            + UserProject.jarOf("multicore/engine");
    for (String mode : List.of("SEQUENTIAL", "THREADS", "WORKERS")) {
      assertWithMessage(mode)
          .that(project.java("-p", path, "-m", "driver/driver.Chip", mode))
          .isEqualTo(BOTH);
    }
  }

  @Test
  void processorWeavesThemInOneCompilation() throws IOException {
    assertThat(project.shell(snippet("sh", "--module-source-path")).run()).isEqualTo(BOTH);

    project
        .shell("jar -cf model.jar -C out/model . && jar -cf driver.jar -C out/driver .")
        .run()
        .orFail();
    assertRunsInEveryMode("model.jar:driver.jar");
    assertLaunches("model.jar:driver.jar");
  }

  @ParameterizedTest(name = "descriptor for Java 9 only: {0}")
  @ValueSource(booleans = {false, true})
  void weaveTakesJarsThatNeverHeardOfCoreLocal(boolean isVersioned) throws IOException {
    try (Stream<Path> files = Files.walk(project.file("src/model"))) {
      for (Path source : files.filter(Files::isRegularFile).toList()) {
        String text = Files.readString(source);
        Files.writeString(
            source, text.replaceAll("@dev.corelocal.\\w+|requires dev.corelocal;", ""));
      }
    }
    String packModel =
        isVersioned
            ? "mkdir 9 && mv out/model/module-info.class 9\n"
                + "jar -cf model.jar -C out/model . --release 9 -C 9 ."
            : "jar -cf model.jar -C out/model .";
    project
        .shell(
            """
            javac -p "$(corelocal classpath)" -proc:none -d out --module-source-path src -m model,driver
            %s
            jar -cf driver.jar -C out/driver .
            corelocal weave model.jar --marks marks.toml --out woven/model.jar
            corelocal weave driver.jar -cp woven/model.jar --out woven/driver.jar
            corelocal weave woven/model.jar --out again.jar
            cmp woven/model.jar again.jar
            """
                .formatted(packModel))
        .run()
        .orFail();

    assertRunsInEveryMode("woven");
    assertLaunches("woven/model.jar:woven/driver.jar");
  }
}
