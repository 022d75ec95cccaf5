package dev.corelocal.uniproc.spi.config;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.BadInputException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MachineTest {
  @Test
  void settingsOverrideThePreset() throws Exception {
    Machine machine = Machine.of(Preset.SIMPLESCALAR, Map.of("l2.size", "3MB"));

    assertThat(machine.get(Parameter.L2_SIZE)).isEqualTo(3 * 1024 * 1024);
    assertThat(machine.get(Parameter.CORE_ROB)).isEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          l2.asoc | 4 | unknown key l2.asoc; did you mean l2.assoc?
          rob | 4 | unknown key rob; did you mean core.rob?
          colour | 4 | unknown key colour; 'corelocal keys' lists them
          core.rob | 0 | core.rob must be 1 to 2048, not '0'
          core.rob | big | core.rob must be a whole number such as 4096, 50_000, 50M or 5e7, not 'big'
          l2.line | 48 | l2.line must be a power of two from 16 to 1KiB, not '48'
          branch.predictor | oracle | branch.predictor must be bimodal, gshare, tournament or tage, not 'oracle'; --plugin JAR adds classes of your own
          l1d.size | 1000 | l1d.size (1000) must be a multiple of l1d.assoc x l1d.line (512), such as 1KiB
          l1d.line | 128 | l2.line (64) must be a multiple of l1d.line (128), such as 128
          """)
  void errorNamesTheKeyAndTheFix(String key, String value, String message) {
    BadInputException e =
        assertThrows(BadInputException.class, () -> Machine.of(Preset.MODERN, Map.of(key, value)));

    assertThat(e).hasMessageThat().isEqualTo(message);
    assertThat(e.keys()).contains(key);
  }
}
