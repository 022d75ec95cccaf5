package dev.corelocal.power.internal.wattch;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.engine.plugin.InputException;
import dev.corelocal.engine.plugin.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnergyTableTest {
  private static final UnitPower MODELLED = new UnitPower(1, 2, 3, 4);

  @TempDir Path folder;

  private EnergyTable read(String text) throws IOException {
    return EnergyTable.read(new TextFile(Files.writeString(folder.resolve("t.txt"), text, UTF_16)));
  }

  @Test
  void figuresAreInCactisUnitsAndReplaceOnlyThemselves() throws IOException {
    EnergyTable table =
        read("# Mine\r\nformat=1\r\n\r\nL2.access_nj = 5e-1 # read\r\n[ dcache ]\r\nports=7");

    assertThat(table.applyTo(Unit.L2, MODELLED, Technology.NM_22))
        .isEqualTo(new UnitPower(0.5e-9, 2, 3, 4));
    assertThat(table.applyTo(Unit.DCACHE, MODELLED, Technology.NM_22))
        .isEqualTo(new UnitPower(1, 7, 3, 4));
  }

  @Test
  void leakageIsScaledFromTheTablesTemperature() throws IOException {
    UnitPower rating =
        read("format = 1\nkelvin = 300\nl2.leakage_mw = 280\nl2.area_mm2 = 2")
            .applyTo(Unit.L2, MODELLED, Technology.NM_45);

    assertThat(rating.leakageWatts()).isWithin(1e-12).of(0.642);
    assertThat(rating.squareMetres()).isWithin(1e-18).of(2e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '# nothing'                      | 1: the file has no entries
          l2.access_nj = 1                 | 1: an energy table starts with 'format = 1'
          format = 2                       | 1: this version reads format 1, not 2
          format = 1;;l2.access_nj 1       | 3: 'l2.access_nj 1' has no value
          format = 1;l2.access_nj = 0,5    | 2: l2.access_nj must be 0 to 1000000, not '0,5'
          format = 1;l2.access_nj = NaN    | 2: l2.access_nj must be
          format = 1;l2.access_nj =        | 2: l2.access_nj must be
          format = 1;l2.area_mm2 = 0       | 2: l2.area_mm2 must be
          format = 1;l4.ports = 1          | 2: unknown key l4.ports; a key is kelvin, or starts
          format = 1;[clock];area_mm2 = 1  | 3: unknown key clock.area_mm2; use clock.access_nj
          format = 1;l2.ports=1;l2.ports=2 | 3: l2.ports is also set on line 2
          """)
  void mistakeIsReportedWithItsLine(String lines, String message) {
    InputException error = assertThrows(InputException.class, () -> read(lines.replace(';', '\n')));

    assertThat(error).hasMessageThat().contains("t.txt:" + message);
  }
}
