package dev.corelocal.engine.plugin;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
  private static final String TEXT = "# 20 µs – café\nrob = 64\n";

  @TempDir Path folder;

  private static String read(Path file) {
    StringBuilder text = new StringBuilder();
    new TextFile(file).forEachLine((line, number) -> text.append(line).append('\n'));
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void textIsTheSameHoweverItWasSaved(Charset charset, boolean marked) throws Exception {
    for (String newline : new String[] {"\n", "\r\n", "\r"}) {
      String saved = (marked ? "\uFEFF" : "") + TEXT.replace("\n", newline);

      assertThat(read(Files.writeString(folder.resolve("f"), saved, charset))).isEqualTo(TEXT);
    }
  }

  @Test
  void binaryFileIsRefused() throws Exception {
    Path file = Files.write(folder.resolve("f"), new byte[] {127, 69, 76, 70, 0, 0});

    assertThat(assertThrows(InputException.class, () -> read(file)))
        .hasMessageThat()
        .contains("is not text");
  }
}
