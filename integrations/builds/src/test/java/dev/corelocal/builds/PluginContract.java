package dev.corelocal.builds;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What each plugin does for a simulator in three modules, of which {@code app} depends on {@code
 * core}, and that on {@code base}. No edit is to {@code app}.
 */
abstract class PluginContract {
  static final String AT_FIRST = "ways 1 1, tickets 1 2, entries 2 2\n";
  static final String WITH_INIT = "ways 8 8, tickets 1 2, entries 2 2\n";

  static final String BOOT = "core/src/main/java/core/Boot.java";
  static final String EMPTY_INIT = "init() {}";
  static final String FILLED_INIT = "init() { ways = 8; }";

  private static final String TICKETS = "core/src/main/java/core/Tickets.java";
  private static final String MARK = "@dev.corelocal.CoreLocal ";
  private static final String MARKS_FILE = "base/marks.toml";

  UserProject project;

  /** Adds the build files, with the guide's snippets in them. */
  abstract void addBuildFiles() throws IOException;

  abstract Outcome compile() throws IOException;

  /** Runs the project's tests, and returns how many passed. */
  abstract long test() throws IOException;

  abstract void buildJars() throws IOException;

  /** Returns a module's folder of classes, with {@code %s} for its name. */
  abstract String classes();

  /** Returns a module's jar, with {@code %s} for its name. */
  abstract String jar();

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project = new UserProject(folder).add("simulator");
    addBuildFiles();
  }

  final void assertBuildGives(String expected) throws IOException {
    compile().orFail();
    assertThat(project.run(classes())).isEqualTo(new Outcome(0, expected, ""));
  }

  @Test
  void eachEditOfAnotherModuleTakesEffectWithNoClean() throws IOException {
    assertThat(test()).isEqualTo(3);
    assertThat(project.run(classes())).isEqualTo(new Outcome(0, AT_FIRST, ""));

    project.edit(BOOT, EMPTY_INIT, FILLED_INIT);
    assertBuildGives(WITH_INIT);

    Path holder =
        project.file(classes().formatted("core") + "/corelocal_holders/core/Tickets_Locals.class");
    project.edit(TICKETS, "public static", MARK + "public static");
    assertBuildGives("ways 8 8, tickets 1 1, entries 2 2\n");
    assertThat(Files.exists(holder)).isTrue();

    project.edit(TICKETS, MARK, "");
    assertBuildGives(WITH_INIT);
    assertThat(Files.exists(holder)).isFalse();

    project.edit(MARKS_FILE, "entries", "entrees");
    Outcome failed = compile();
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.stdout() + failed.stderr()).containsMatch("marks.toml:1: .*did you mean");

    project.edit(MARKS_FILE, "\"base.Registry.entrees\"", "");
    assertBuildGives("ways 8 8, tickets 1 2, entries 2 3\n");
  }

  @Test
  void namedModulesRunOnTheModulePath() throws IOException {
    project.add("descriptors");
    buildJars();

    assertThat(project.runAsModules(jar())).isEqualTo(new Outcome(0, AT_FIRST, ""));
  }
}
