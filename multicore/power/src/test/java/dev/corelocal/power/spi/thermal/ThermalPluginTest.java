package dev.corelocal.power.spi.thermal;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.engine.plugin.HeatMap;
import dev.corelocal.engine.plugin.InputException;
import dev.corelocal.engine.plugin.Setting;
import dev.corelocal.engine.plugin.TextFile;
import dev.corelocal.engine.spi.plugins.PluginResults;
import dev.corelocal.power.HeatedChip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThermalPluginTest {
  @TempDir Path folder;

  private static HeatedChip chip(int cores, Object... settings) {
    return new HeatedChip(cores, (core, interval) -> 3).with(new ThermalPlugin(), settings);
  }

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('/', '\n'));
  }

  private List<String> line(String file, int number) throws IOException {
    return List.of(Files.readAllLines(folder.resolve(file)).get(number).split("\t", 0));
  }

  @Test
  void aBlockFirstWarmsByItsEnergyOverItsCapacity() {
    HeatedChip chip = chip(1);
    chip.intervalCycles = 300;
    chip.run(1);
    double joules = (3 + HeatedChip.LEAKAGE_WATTS / 4) * 1e-7;
    double rise = joules / (0.333 * 1.75e6 * 0.15e-3 * 1e-6);
    assertThat(chip.samples.get(0).kelvin() - 333.15).isWithin(rise / 1000).of(rise);
    assertThat(chip.samples.get(0).iAluKelvin()).isEqualTo(chip.samples.get(0).kelvin());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 64, 257, 4096})
  void generatedFloorplanTilesASquareAndTakesAllThePower(int cores) throws IOException {
    HeatedChip chip = chip(cores, "write_files", true);
    chip.folder = Optional.of(folder);
    PluginResults results = chip.run(1);
    Floorplan plan = new FloorplanFile(new TextFile(folder.resolve("thermal.flp"))).floorplan();
    double area = 8e-6 + IntStream.range(0, cores).mapToDouble(id -> 4e-6 + id % 3 * 3e-6).sum();
    assertThat(plan.width()).isWithin(1e-8).of(Math.sqrt(area));
    assertThat(plan.height()).isWithin(1e-5).of(Math.sqrt(area));
    assertThat(results.heatMaps().get(0).tiles()).hasSize(1 + (cores > 256 ? cores : 2 * cores));
    assertThat(line("thermal.ptrace", 1).stream().mapToDouble(Double::parseDouble).sum())
        .isWithin(1e-3)
        .of(1 + 3.2 * cores);
  }

  @Test
  void aRunsFilesRepeatItsTemperatures() throws IOException {
    HeatedChip chip = chip(3, "write_files", true);
    chip.folder = Optional.of(folder);
    chip.run(50);
    StringBuilder ttrace = new StringBuilder();
    TraceSimulation.Result alone =
        new TraceSimulation(
                new TextFile(folder.resolve("thermal.flp")),
                new TextFile(folder.resolve("thermal.ptrace")),
                Map.of())
            .run(10e-6 / 3, ttrace);
    assertThat(ttrace.toString()).isEqualTo(Files.readString(folder.resolve("thermal.ttrace")));
    assertThat(alone.steadyText()).isEqualTo(Files.readString(folder.resolve("thermal.steady")));
  }

  @Test
  void powerWithoutABlockIsSpreadByArea() throws IOException {
    Path plan =
        file(
            "given.flp",
            "L2_a .001 .001 0 0/L2_b .003 .001 .001 0/core0 .004 .001 0 .001/"
                + "ialu_1 .001 .001 0 .002/lsq_1 .003 .001 .001 .002/blank .004 .001 0 .003");
    HeatedChip chip = chip(2, "floorplan", plan, "write_files", true);
    chip.folder = Optional.of(folder);
    chip.run(1);
    assertThat(line("thermal.ptrace", 1))
        .containsExactly("0.250000", "0.750000", "3.200000", "3.050000", "0.150000", "0.000000")
        .inOrder();
  }

  private HeatedChip withPrivateL2s(int l3Bytes, Object... settings) {
    HeatedChip chip = chip(2, settings);
    chip.parameters = Map.of("l2.private", "true", "l3.size", Integer.toString(l3Bytes));
    chip.folder = Optional.of(folder);
    return chip;
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1024, 8"})
  void generatedFloorplanHasEachCoresL2AndTheL3(int l3Bytes, double l3SquareMillimetres) {
    PluginResults results = withPrivateL2s(l3Bytes).run(1);
    Map<String, Double> areas = new HashMap<>();
    for (HeatMap.Tile tile : results.heatMaps().get(0).tiles()) {
      areas.put(tile.name(), 1e6 * tile.width() * tile.height());
    }
    assertThat(areas.getOrDefault("L3", 0.0)).isWithin(1e-9).of(l3SquareMillimetres);
    assertThat(areas.get("l2_0")).isWithin(1e-9).of(2);
    assertThat(areas.get("l2_1")).isWithin(1e-9).of(2);
    assertThat(areas).doesNotContainKey("L2");
    assertThat(results.warnings()).isEmpty();
  }

  /** Each core draws 3.2 W, its L2 0.5 W and the L3 1 W. All four blocks are of one size. */
  @ParameterizedTest
  @CsvSource({
    "1024, L2_0,    L3,    3.2 3.7 0.5 1.0,         false",
    "1024, L21,     l3_a,  3.7 3.2 0.5 1.0,         false",
    "1024, L2_left, L3,    3.2 3.2 1.0 1.0,         false",
    "1024, L2_left, L2,    3.2 3.2 1.0 1.0,         true",
    "1024, blank,   blank1, 3.95 3.95 0.25 0.25,    true",
    "0,    L2,      L3,    3.2 3.2 1.0 0.0,         false"
  })
  void cacheWithoutABlockOfItsOwnHeatsTheNextBest(
      int l3Bytes, String third, String fourth, String watts, boolean warns) throws IOException {
    String blocks =
        "core_0 .001 .001 0 0/core_1 .001 .001 .001 0/%s .001 .001 0 .001/%s .001 .001 .001 .001";
    Path plan = file("given.flp", blocks.formatted(third, fourth));
    PluginResults results = withPrivateL2s(l3Bytes, "floorplan", plan, "write_files", true).run(1);
    assertThat(line("thermal.ptrace", 1).stream().map(Double::valueOf).toList())
        .isEqualTo(Stream.of(watts.split(" ")).map(Double::valueOf).toList());
    assertThat(results.warnings().toString().contains("add a block named L3")).isEqualTo(warns);
  }

  @Test
  void numberedL2BlocksAreBanksOfASharedL2AndAnL3BlockIsBlank() throws IOException {
    Path plan =
        file(
            "given.flp",
            "core_0 .001 .001 0 0/L3 .001 .001 .001 0/L2_0 .001 .001 0 .001/L2_7 .001 .001 .001 .001");
    HeatedChip chip = chip(1, "floorplan", plan, "write_files", true);
    chip.folder = Optional.of(folder);
    chip.run(1);
    assertThat(line("thermal.ptrace", 1))
        .containsExactly("3.200000", "0.000000", "0.500000", "0.500000")
        .inOrder();
    assertThat(
            assertThrows(InputException.class, () -> withPrivateL2s(0, "floorplan", plan).run(1)))
        .hasMessageThat()
        .contains("given.flp:4: L2_7 is for core 7");
  }

  @ParameterizedTest
  @CsvSource({
    "core_2, given.flp:2: core_2 is for core 2",
    "alu_1, given.flp:2: alu_1 is no part of the chip",
    "L2, given.flp: core 1 has no block"
  })
  void aFloorplanOfAnotherChipIsRefused(String block, String error) throws IOException {
    Path plan = file("given.flp", "core_0 .001 .001 0 0/" + block + " .001 .001 .001 0");
    HeatedChip chip = chip(2, "floorplan", plan);
    assertThat(assertThrows(InputException.class, () -> chip.run(1)))
        .hasMessageThat()
        .contains(error);
  }

  @Test
  void anotherSourceNeedsToGiveOnlyWatts() {
    HeatedChip chip = chip(2, "source", "mine");
    chip.name = "mine";
    chip.hasUnits = false;
    PluginResults results = chip.run(10);
    assertThat(results.heatMaps().get(0).tiles().stream().map(HeatMap.Tile::name).toList())
        .containsExactly("core_0", "core_1");
    assertThat(results.chipTotals().get("thermal.peakKelvin")).isGreaterThan(333.2);
    assertThat(results.warnings()).isEmpty();
  }

  @Test
  void withoutPowerItDoesNothingAndAMisspeltSourceGetsAWarning() {
    HeatedChip chip = chip(1);
    chip.name = "other";
    assertThat(chip.run(1).chipTotals()).isEmpty();
    assertThat(chip(1, "source", "powr").run(1).warnings().toString()).contains("powr.watts");
  }

  @Test
  void aRunThatSettlesAfterItsWarmUpStaysSteady() {
    HeatedChip chip = chip(2, "start_steady", true);
    chip.warmUpIntervals = 3;
    Map<String, Double> totals = chip.run(10).chipTotals();
    assertThat(totals.get("thermal.finalKelvin"))
        .isWithin(1e-6)
        .of(totals.get("thermal.steadyKelvin"));
    assertThat(chip(2, "start_steady", true).run(1).warnings().toString()).contains("--warmup");
  }

  static List<Setting<?>> numbers() {
    return Temperatures.settings().stream().filter(key -> key.values().contains(" to ")).toList();
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void everyNumberHasAnEffect(Setting<?> key) {
    double value = key.defaultText().isEmpty() ? 0.05 : 1.1 * Double.parseDouble(key.defaultText());
    assertThat(chip(1, key.name(), value).run(20).chipTotals())
        .isNotEqualTo(chip(1).run(20).chipTotals());
  }
}
