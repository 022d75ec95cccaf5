package dev.corelocal.builds;

import static com.google.common.truth.Truth.assertThat;
import static dev.corelocal.builds.Gradle.snippet;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.LocalRepository;
import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Campaign
class GradlePluginIT extends PluginContract {
  private static final List<String> SCRIPTS =
      List.of("base/build.gradle", "core/build.gradle", "app/build.gradle");

  private static final String PLUGIN = "id 'dev.corelocal' version '0.1.0'";

  private static Gradle gradle;

  @BeforeAll
  static void install(@TempDir Path folder) throws IOException {
    gradle =
        new Gradle(
            folder.resolve("home"),
            new LocalRepository(folder.resolve("repository"))
                .install(UserProject.modulesWith("gradle-plugin"))
                .installPom("integrations/gradle-marker", "dev.corelocal.gradle.plugin"));
  }

  @AfterAll
  static void stop() throws IOException {
    if (gradle != null) {
      gradle.stop();
    }
  }

  @Override
  void addBuildFiles() throws IOException {
    project.add("gradle");
    project.edit(
        "settings.gradle", "// The guide's repositories go here.", snippet("pluginManagement"));
    for (String script : SCRIPTS) {
      project.edit(script, "// The guide's plugin goes here.", snippet(PLUGIN));
    }
    project.edit("base/build.gradle", "// The guide's marks go here.", snippet("marks ="));
  }

  private String gradle(String... arguments) {
    return gradle.run(project.folder(), arguments).orFail().stdout();
  }

  @Override
  Outcome compile() {
    return gradle.run(project.folder(), "classes");
  }

  @Override
  long test() {
    return gradle("test").lines().filter(line -> line.endsWith(" PASSED")).count();
  }

  @Override
  void buildJars() {
    gradle("jar", "test");
  }

  @Override
  String classes() {
    return "%s/build/classes/java/main";
  }

  @Override
  String jar() {
    return "%s/build/libs/%s.jar";
  }

  @Test
  void cachesGiveBackWhatWasWovenForTheseVeryBodies() throws IOException {
    assertThat(gradle("run")).contains(AT_FIRST);
    assertThat(gradle("run").lines().toList())
        .containsAtLeast("Reusing configuration cache.", "> Task :app:weaveJava UP-TO-DATE");

    project.edit(BOOT, EMPTY_INIT, FILLED_INIT);
    assertThat(gradle("run").lines().toList())
        .containsAtLeast("> Task :app:compileJava UP-TO-DATE", WITH_INIT.strip());
    assertThat(gradle("clean", "run").lines().toList())
        .containsAtLeast("> Task :app:weaveJava FROM-CACHE", WITH_INIT.strip());

    project.edit(BOOT, FILLED_INIT, EMPTY_INIT);
    assertThat(gradle("clean", "run").lines().toList())
        .containsAtLeast("> Task :app:weaveJava FROM-CACHE", AT_FIRST.strip());
  }

  @Test
  void projectMayRunWithOneThatIsBuiltFromIt() throws IOException {
    project.edit("core/build.gradle", "implementation project(':base')", "api project(':base')");
    Files.writeString(
        project.file("app/build.gradle"),
        Files.readString(project.file("app/build.gradle"))
            + "dependencies { runtimeOnly project(':extra') }");
    project.edit("settings.gradle", "'app'", "'app', 'extra'");
    Files.writeString(
        Files.createDirectories(project.file("extra/src/main/java")).resolve("Extra.java"),
        "class Extra extends app.Main {}");
    Files.writeString(
        project.file("extra/build.gradle"),
        snippet(PLUGIN) + "dependencies { compileOnly project(':app') }");

    assertThat(gradle("run")).contains(AT_FIRST);
  }

  @Test
  void withTheProcessorAloneAChangedBodyIsNamedAndEitherFixWorks() throws IOException {
    project.edit("base/build.gradle", snippet("marks ="), "");
    for (String script : SCRIPTS) {
      project.edit(script, PLUGIN, "id 'java'");
      project.edit(script, "apply plugin", snippet("annotationProcessor") + "apply plugin");
    }
    assertBuildGives("ways 1 1, tickets 1 2, entries 2 3\n");

    project.edit(BOOT, EMPTY_INIT, FILLED_INIT);
    gradle("classes");
    Outcome stale = project.run(classes());
    assertThat(stale.status()).isEqualTo(1);
    assertThat(stale.stdout()).isEmpty();
    assertThat(stale.stderr()).contains(UserProject.snippet("text", "[CoreLocalStale]").strip());

    gradle("classes", "--rerun-tasks");
    assertThat(project.run(classes()).stdout()).startsWith("ways 8 8");

    project.edit(BOOT, FILLED_INIT, EMPTY_INIT);
    for (String script : SCRIPTS) {
      project.edit(script, "id 'java'", PLUGIN);
    }
    assertBuildGives("ways 1 1, tickets 1 2, entries 2 3\n");
    project.edit(BOOT, EMPTY_INIT, FILLED_INIT);
    assertBuildGives("ways 8 8, tickets 1 2, entries 2 3\n");
  }
}
