package dev.corelocal.compatibility;

import static com.google.common.collect.Iterables.getOnlyElement;
import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.compatibility.ApiComparison.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiComparisonTest {
  @TempDir Path folder;

  private String kind = "class";

  private Version version(String packageName, String members) throws IOException {
    Path classes = Files.createTempDirectory(folder, "version");
    Path source = classes.resolve("Api.java");
    Path jar = Path.of(classes + ".jar");
    Files.writeString(
        source, "package %s; public abstract %s Api { %s }".formatted(packageName, kind, members));
    JdkTool.JAVAC.run("-proc:none", "-d", classes, source);
    JdkTool.JAR.run("--create", "--file", jar, "-C", classes, "dev");
    return new Version(jar, List.of(jar));
  }

  private List<String> breaks(String packageName, String before, String after) throws IOException {
    return ApiComparison.of(version(packageName, before), version(packageName, after)).breaks();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dev.corelocal.engine  | public void step() {}    | ''
          dev.corelocal.runtime | protected void step() {} | ''
          dev.corelocal.runtime | public void step() {}    | void step() {}
          dev.corelocal.runtime | public void step() {}    | public static void step() {}
          dev.corelocal.engine  | public void step() {}    | public void step() throws Exception {}
          dev.corelocal.engine  | ''                       | public abstract void step();
          """)
  void changeThatBreaksLinkingOrCompilingIsNamed(String packageName, String before, String after)
      throws IOException {
    String report = getOnlyElement(breaks(packageName, before, after));

    assertThat(report).contains(packageName + ".Api");
    assertThat(report).contains("step()");
  }

  @Test
  void methodMayBeAdded() throws IOException {
    assertThat(breaks("dev.corelocal.engine", "", "public void step() {}")).isEmpty();
  }

  @Test
  void annotationMayGainAnElementOnlyWithADefault() throws IOException {
    kind = "@interface";

    assertThat(breaks("dev.corelocal", "", "int latency() default 1;")).isEmpty();
    assertThat(breaks("dev.corelocal", "", "int latency();")).hasSize(1);
  }

  @Test
  void internalMethodMayGo() throws IOException {
    assertThat(breaks("dev.corelocal.engine.internal", "public void step() {}", "")).isEmpty();
  }

  @Test
  void packagePrivateMembersMayGo() throws IOException {
    assertThat(breaks("dev.corelocal.engine", "Api(int id) {} void step() {}", "Api() {}"))
        .isEmpty();
  }
}
