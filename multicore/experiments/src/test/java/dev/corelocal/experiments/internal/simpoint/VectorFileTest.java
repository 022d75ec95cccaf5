package dev.corelocal.experiments.internal.simpoint;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.ImmutableSortedMap;
import dev.corelocal.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorFileTest {
  @TempDir private Path folder;

  private static List<String> read(Path file) throws IOException {
    List<String> elements = new ArrayList<>();
    try (VectorReader reader = new VectorReader(file)) {
      while (reader.next((block, count) -> elements.add(block + "=" + count))) {
        elements.add("end");
      }
    }
    return elements;
  }

  private Path writeTwoVectors() throws IOException {
    Path file = folder.resolve("written");
    try (VectorWriter writer = new VectorWriter(Files.newOutputStream(file))) {
      writer.write(ImmutableSortedMap.of(0x500L, 7L, 0x900L, 3L));
      writer.write(ImmutableSortedMap.of(0x100L, 4L, 0x900L, 6L));
    }
    return file;
  }

  @Test
  void numbersBlocksFromOneAsTheyAppear() throws IOException {
    Path file = writeTwoVectors();
    try (InputStream text = new GZIPInputStream(Files.newInputStream(file))) {
      assertThat(new String(text.readAllBytes(), US_ASCII)).isEqualTo("T:1:7 :2:3 \nT:3:4 :2:6 \n");
    }
    assertThat(read(file))
        .containsExactly("1=7.0", "2=3.0", "end", "3=4.0", "2=6.0", "end")
        .inOrder();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "T:1:48 :3:24 \nT:2:5 \n",
        "\uFEFFT:1:48 :3:24\r\nT:2:5",
        "# Thread 1\n\nT:1:48   :3:24   \n  T:2:5.0\t\n# Total intervals: 2\nTotal: 77\n"
      })
  void readsWhatOtherToolsWrite(String text) throws IOException {
    assertThat(read(Files.writeString(folder.resolve("bb"), text)))
        .containsExactly("1=48.0", "3=24.0", "end", "2=5.0", "end")
        .inOrder();
  }

  @ParameterizedTest
  @ValueSource(strings = {"T:1", "T:x:4", "T:1:-4", "T:1:NaN", "T:1:1e999", "T:1:1,000"})
  void namesTheLineOfABadElement(String line) throws IOException {
    Path file = Files.writeString(folder.resolve("bb"), "T:1:1\n" + line);
    assertThat(assertThrows(BadInputException.class, () -> read(file)))
        .hasMessageThat()
        .startsWith(file + ":2: ");
  }

  @Test
  void refusesAGzipFileThatIsCutShort() throws IOException {
    Path file = writeTwoVectors();
    byte[] whole = Files.readAllBytes(file);
    for (int length = 2; length < whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThrows(BadInputException.class, () -> read(file));
    }
  }
}
