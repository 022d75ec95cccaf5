package dev.corelocal.guide;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.LocalRepository;
import dev.corelocal.testing.Page;
import dev.corelocal.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's project of two modules with tests, which has the processor and no plugin. */
@Campaign
class MavenProjectIT {
  @TempDir Path folder;

  private LocalRepository repository;

  @BeforeEach
  void install() throws IOException {
    repository =
        new LocalRepository(folder.resolve("repository"))
            .install("annotations", "multicore/engine", "processor");
  }

  @Test
  void buildsAndRebuildsOnThisJdk() throws Exception {
    buildEditAndRebuild(Path.of(System.getProperty("java.home")));
  }

  @Test
  void buildsAndRebuildsOnJdk25() throws Exception {
    buildEditAndRebuild(Tools.jdk25Home());
  }

  private void buildEditAndRebuild(Path jdk) throws Exception {
    Path project = folder.resolve("project");
    Command.of("cp", "-r", "src/test/resources/project", project).run().orFail();
    String snippet = Page.block("setup.md", "xml", "annotationProcessorPaths");
    edit(project.resolve("pom.xml"), "<!-- The guide's snippet goes here. -->", snippet);

    assertThat(maven(jdk, project)).contains("hits [3, 3], tickets 6");

    // Only the first module is edited, and the field that the second one uses becomes core-local.
    edit(
        project.resolve("model/src/main/java/model/State.java"),
        "@Shared public",
        "@CoreLocal public");
    assertThat(maven(jdk, project)).contains("hits [3, 3], tickets 3");
    assertThat(maven(jdk, project)).contains("hits [3, 3], tickets 3");
  }

  private static void edit(Path file, String old, String replacement) throws IOException {
    assertThat(Files.readString(file)).contains(old);
    Files.writeString(file, Files.readString(file).replace(old, replacement));
  }

  private String maven(Path jdk, Path project) throws IOException {
    return repository
        .maven(project, "--quiet", "test")
        .env("JAVA_HOME", jdk)
        .run()
        .orFail()
        .stdout();
  }
}
