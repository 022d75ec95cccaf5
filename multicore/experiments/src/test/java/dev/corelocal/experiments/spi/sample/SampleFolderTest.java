package dev.corelocal.experiments.spi.sample;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.primitives.ImmutableIntArray;
import dev.corelocal.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleFolderTest {
  private static final SampleManifest MANIFEST =
      new SampleManifest(
          "prog \"a b\" é\\",
          2,
          7,
          1000,
          50,
          4000,
          List.of(
              new SampleRegion(0, 50, 0, 0, 1000, 0.25),
              new SampleRegion(2, 2050, 500, 100, 1000, 0.75)),
          ImmutableIntArray.of(0, 1, 1, 1));

  @TempDir private Path folder;
  private Path sample = Path.of("");

  @BeforeEach
  void writeSample() throws IOException {
    sample = folder.resolve("a.sample");
    try (SampleDraft draft = new SampleDraft(sample)) {
      Files.writeString(draft.checkpoint(0), "first");
      Files.writeString(draft.checkpoint(1), "second");
      draft.publish(MANIFEST);
    }
  }

  private String refusal() {
    return String.valueOf(
        assertThrows(BadInputException.class, () -> SampleFolder.read(sample)).getMessage());
  }

  @Test
  void readsTheSameAfterAMoveAndWithOtherLineEndings() throws IOException {
    for (Path text : List.of(sample.resolve("sample.toml"), sample.resolve("sample.labels"))) {
      Files.writeString(text, Files.readString(text).replace("\n", "\r\n"));
    }
    SampleFolder moved = SampleFolder.read(Files.move(sample, folder.resolve("b.sample")));
    assertThat(moved.manifest()).isEqualTo(MANIFEST);
    assertThat(Files.readString(moved.checkpoint(1))).isEqualTo("second");
  }

  @Test
  void hasSimPointsFiles() throws IOException {
    assertThat(Files.readString(sample.resolve("sample.simpoints"))).isEqualTo("0 0\n2 1\n");
    assertThat(Files.readString(sample.resolve("sample.weights"))).isEqualTo("0.25 0\n0.75 1\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sample.toml", "sample.labels", "region-001.checkpoint"})
  void namesAFileThatIsCutOrMissing(String name) throws IOException {
    Path file = sample.resolve(name);
    String whole = Files.readString(file);
    Files.writeString(file, whole.substring(0, whole.length() / 2));
    assertThat(refusal()).contains(name);
    Files.delete(file);
    assertThat(refusal()).contains(name);
  }

  @Test
  void noticesAnyChangedDigit() throws IOException {
    Path file = sample.resolve("sample.toml");
    String whole = Files.readString(file);
    for (int place = 0; place < whole.length(); place++) {
      if (Character.isDigit(whole.charAt(place))) {
        StringBuilder changed = new StringBuilder(whole);
        changed.setCharAt(place, (char) (whole.charAt(place) ^ 1));
        Files.writeString(file, changed);
        assertWithMessage("%s", changed).that(refusal()).contains("sample.toml");
      }
    }
  }

  @Test
  void laterFormatAsksForANewerVersion() throws IOException {
    Files.writeString(sample.resolve("sample.toml"), "format = 2\n");
    assertThat(refusal()).contains("use a newer one");
  }

  @Test
  void draftKeepsOthersOutAndLeavesNothingIfDropped() throws IOException {
    try (SampleDraft draft = new SampleDraft(sample)) {
      Files.writeString(draft.checkpoint(0), "unfinished");
      assertThrows(BadInputException.class, () -> new SampleDraft(sample));
    }
    assertThat(folder.toFile().list()).asList().containsExactly("a.sample");
    assertThat(SampleFolder.read(sample).manifest()).isEqualTo(MANIFEST);
  }

  @Test
  void overwritingSparesAUsersFiles() throws IOException {
    SampleDraft.checkTarget(sample, /* overwrite= */ true);
    Files.writeString(sample.resolve("notes.txt"), "mine");
    assertThat(
            assertThrows(
                BadInputException.class,
                () -> SampleDraft.checkTarget(sample, /* overwrite= */ true)))
        .hasMessageThat()
        .contains("notes.txt");
  }
}
