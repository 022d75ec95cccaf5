package dev.corelocal.builds;

import static com.google.common.truth.Truth.assertThat;
import static dev.corelocal.builds.UserProject.snippet;
import static java.util.stream.Collectors.joining;

import dev.corelocal.testing.Campaign;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The guide's JUnit test, with no build tool. */
@Campaign
class ConsoleLauncherIT {
  @Test
  void guidesTestPasses(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("CacheTest.java"), snippet("java", "class CacheTest"));
    String junit =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(jar -> jar.matches(".*/org/(junit|opentest4j|apiguardian)/.*"))
            .collect(joining(File.pathSeparator));

    String report =
        new UserProject(folder)
            .shell(snippet("sh", "ConsoleLauncher"))
            .env("JUNIT", junit)
            .run()
            .orFail()
            .stdout();

    assertThat(report).contains(" 3 tests successful");
  }
}
