package dev.corelocal.compatibility;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.compatibility.ApiComparison.Version;
import japicmp.model.JApiClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The types, commands, options and keys of a release are all still there. */
class ReleasedSurfaceIT extends AgainstEachRelease {
  /** {@code PublicSurfaceTest} holds each build's record to its code, but cannot see a line go. */
  private static List<String> commandsAndOptions(Build build) throws IOException {
    return Files.readAllLines(build.file("multicore/cli/src/test/resources/public-surface.txt"))
        .stream()
        .filter(line -> line.startsWith("corelocal "))
        .toList();
  }

  private static List<String> keys(Build build) {
    return build
        .corelocal("keys")
        .run()
        .orFail()
        .stdout()
        .lines()
        .filter(row -> row.startsWith("| `"))
        .map(row -> row.split("`", -1)[1])
        .distinct()
        .toList();
  }

  @Test
  void everyArtifactIsBinaryAndSourceCompatible() throws IOException {
    Map<String, Path> before = released.artifacts();
    Map<String, Path> after = today.artifacts();
    assertThat(after.keySet()).containsAtLeastElementsIn(before.keySet());

    List<JApiClass> classes = new ArrayList<>();
    for (String artifact : before.keySet()) {
      Version older = new Version(before.get(artifact), released.jars());
      Version newer = new Version(after.get(artifact), today.jars());
      classes.addAll(ApiComparison.of(older, newer).classes());
    }

    assertThat(classes.stream().map(JApiClass::getFullyQualifiedName).toList())
        .containsAtLeast("dev.corelocal.runtime.Hooks", "dev.corelocal.engine.Simulation");
    assertThat(new ApiComparison(classes).breaks()).isEmpty();
  }

  @Test
  void everyCommandAndOptionRemains() throws IOException {
    List<String> before = commandsAndOptions(released);

    assertThat(before).contains("corelocal launch --step");
    assertThat(commandsAndOptions(today)).containsAtLeastElementsIn(before);
  }

  @Test
  void everyKeyRemains() {
    List<String> before = keys(released);

    assertThat(before).contains("l2.size");
    assertThat(keys(today)).containsAtLeastElementsIn(before);
  }
}
