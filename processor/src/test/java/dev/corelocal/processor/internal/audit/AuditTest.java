package dev.corelocal.processor.internal.audit;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import com.google.common.base.Splitter;
import dev.corelocal.CoreLocal;
import dev.corelocal.processor.CoreLocalProcessor;
import dev.corelocal.processor.spi.Audit;
import dev.corelocal.processor.spi.report.ClockCandidate;
import dev.corelocal.processor.spi.report.UnmarkedState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Audits samples whose comments say, line by line, all that must be found. */
class AuditTest {
  private static final Pattern EXPECTATION = Pattern.compile("// (?:state|hazard): (.*)");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"Writes", "Mutations", "Aliases", "NotState", "Marks", "Hazards", "Sharing"})
  void findsWhatIsExpectedAndNothingElse(String sample) throws Exception {
    assertThat(findings(audit(sample, "-proc:none"))).containsExactlyElementsIn(expected(sample));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Writes", "Aliases", "NotState"})
  void seesThroughTheAccessorsOfOldClassFiles(String sample) throws Exception {
    assertThat(findings(audit(sample, "-proc:none", "--release", "8")))
        .containsExactlyElementsIn(expected(sample));
  }

  @Test
  void wovenClassesGiveTheSameAsUnwovenOnes() throws Exception {
    Audit unwoven = audit("Marks", "-proc:none");
    byte[] before = Files.readAllBytes(folder.resolve("Marks.class"));

    assertThat(audit("Marks")).isEqualTo(unwoven);
    assertThat(Files.readAllBytes(folder.resolve("Marks.class"))).isNotEqualTo(before);
  }

  @Test
  void suggestsAClockByItsName() throws Exception {
    assertThat(suggestions(audit("Writes", "-proc:none")))
        .containsAtLeast("Writes.cycle", "@CoreClock", "Writes.nextId", "@CoreLocal");
  }

  @Test
  void suggestsSharingWhatOnlyResourcesChangeAndNoSecondClock() throws Exception {
    assertThat(suggestions(audit("Marks", "-proc:none")))
        .containsExactly("Marks.forgottenCache", "@Shared", "Marks.time", "@CoreLocal");
  }

  @Test
  void suggestsAnInstanceClockAndNothingThatTheHostsClockFeeds() throws Exception {
    Audit audit = audit("Clocks", "-proc:none");

    assertThat(audit.clocks().stream().map(ClockCandidate::field))
        .containsExactly("Clocks$Cpu.cycles", "Clocks$Stats.totalCycles")
        .inOrder();
    assertThat(audit.clocks().stream().map(ClockCandidate::isLikeliest))
        .containsExactly(true, false)
        .inOrder();
    assertThat(suggestions(audit).values()).doesNotContain("@CoreClock");
  }

  @Test
  void whatACallbackChangesIsTheCoresOwn() throws Exception {
    assertThat(suggestions(audit("Sharing", "-proc:none")))
        .containsExactly("Sharing.invalidations", "@CoreLocal", "Sharing.cachesBuilt", "@Shared");
  }

  @Test
  void namesTheAliasByWhichAnObjectIsChanged() throws Exception {
    assertThat(
            audit("Aliases", "-proc:none").state().stream()
                .filter(state -> state.alias() != null)
                .map(state -> state.field() + " through " + state.alias()))
        .containsExactly(
            "Aliases.first through Aliases.second",
            "Aliases.kept through Aliases$Keeper.cells",
            "Aliases.right through Aliases.left",
            "Aliases.zero through Aliases.registers");
  }

  @Test
  void namesTheFileEvenWithoutDebugInformation() throws Exception {
    assertThat(
            audit("Writes", "-proc:none", "-g:none").state().stream()
                .map(state -> state.write().toString())
                .distinct())
        .containsExactly("Writes.java");
  }

  private Audit audit(String sample, String... flags) throws Exception {
    Path annotations =
        Path.of(CoreLocal.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> options = new ArrayList<>(List.of(flags));
    options.addAll(List.of("-Xlint:-options", "-d", "" + folder, "-cp", "" + annotations));
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      JavaCompiler.CompilationTask task =
          javac.getTask(null, files, null, options, null, files.getJavaFileObjects(source(sample)));
      task.setProcessors(List.of(new CoreLocalProcessor()));
      assertThat(task.call()).isTrue();
    }
    return Audit.of(List.of(folder));
  }

  private static Path source(String sample) {
    return Path.of("src/test/resources/audit", sample + ".java");
  }

  private static List<String> expected(String sample) throws IOException {
    List<String> expected = new ArrayList<>();
    List<String> lines = Files.readAllLines(source(sample));
    for (int i = 0; i < lines.size(); i++) {
      Matcher comment = EXPECTATION.matcher(lines.get(i));
      if (comment.find()) {
        for (String name : Splitter.on(", ").split(comment.group(1))) {
          expected.add(sample + ".java:" + (i + 1) + " " + name);
        }
      }
    }
    return expected;
  }

  private static List<String> findings(Audit audit) {
    List<String> found = new ArrayList<>();
    audit.state().forEach(one -> found.add(one.write() + one.field().replaceFirst(".*\\.", " ")));
    audit.hazards().forEach(one -> found.add(one.place() + " " + one.kind().label()));
    return found;
  }

  private static Map<String, String> suggestions(Audit audit) {
    return audit.state().stream().collect(toMap(UnmarkedState::field, UnmarkedState::suggestion));
  }
}
