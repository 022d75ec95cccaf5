package dev.corelocal.builds;

import static com.google.common.truth.Truth.assertThat;
import static dev.corelocal.builds.UserProject.snippet;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.LocalRepository;
import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Campaign
class MavenPluginIT extends PluginContract {
  private static LocalRepository repository;

  @BeforeAll
  static void install(@TempDir Path folder) throws IOException {
    repository = new LocalRepository(folder).install(UserProject.modulesWith("maven-plugin"));
  }

  @Override
  void addBuildFiles() throws IOException {
    project.add("maven");
    project.edit("pom.xml", "<!-- The guide's plugin goes here. -->", snippet("xml", "<goals>"));
    project.edit("base/pom.xml", "<!-- The guide's marks go here. -->", snippet("xml", "<marks>"));
  }

  private Outcome maven(String... arguments) throws IOException {
    return repository.maven(project.folder(), arguments).run();
  }

  @Override
  Outcome compile() throws IOException {
    return maven("compile");
  }

  @Override
  long test() throws IOException {
    String log = maven("test").orFail().stdout();
    assertThat(log).doesNotContain("The tests are not woven");
    return Pattern.compile("(?m)Tests run: (\\d+), Failures: 0, Errors: 0, Skipped: 0$")
        .matcher(log)
        .results()
        .mapToLong(summary -> Long.parseLong(summary.group(1)))
        .sum();
  }

  @Override
  void buildJars() throws IOException {
    maven("package").orFail();
  }

  @Override
  String classes() {
    return "%s/target/classes";
  }

  @Override
  String jar() {
    return "%s/target/%s-1.jar";
  }

  @Test
  void testsThatAreLeftUnwovenAreWarnedOfAndFail() throws IOException {
    project.edit("pom.xml", "<goal>weave-tests</goal>", "");

    Outcome build = maven("test");

    assertThat(build.status()).isEqualTo(1);
    assertThat(build.stdout()).containsMatch("WARNING.*Add the goal weave-tests");
    assertThat(build.stdout()).contains("[CoreLocalUnwoven] app.BootTest uses core-local");
  }
}
