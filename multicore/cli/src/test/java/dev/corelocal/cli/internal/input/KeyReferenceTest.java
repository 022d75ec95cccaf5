package dev.corelocal.cli.internal.input;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.config.Parameter;
import dev.corelocal.uniproc.internal.config.Preset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeyReferenceTest {
  @Test
  void manualListsEveryKeyAsTheParserDefinesIt() throws Exception {
    List<String> rows = new ArrayList<>();
    for (RunKey key : RunKey.values()) {
      rows.add(row(key.key(), key.byDefault(), key.domain().describe(), key.meaning()));
    }
    for (Parameter parameter : Parameter.values()) {
      rows.add(
          row(
              parameter.key(),
              parameter.valueIn(Preset.MODERN),
              parameter.valueIn(Preset.SIMPLESCALAR),
              parameter.domain().describe(),
              parameter.meaning()));
    }

    List<String> documented =
        Files.readAllLines(Path.of("../../docs/configuration.md")).stream()
            .filter(line -> line.startsWith("| `"))
            .toList();

    assertThat(String.join("\n", documented)).isEqualTo(String.join("\n", rows));
  }

  private static String row(String key, String... cells) {
    return "| `" + key + "` | " + String.join(" | ", cells) + " |";
  }
}
