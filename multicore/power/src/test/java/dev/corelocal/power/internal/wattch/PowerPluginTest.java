package dev.corelocal.power.internal.wattch;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.PartView;
import dev.corelocal.engine.spi.plugins.PluginResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The accounts, against arithmetic on a table of round figures. */
class PowerPluginTest {
  private static final double CLOSE = 1e-9;

  @TempDir Path folder;

  /** Uses 600 of an interval's 4,000 ALU slots, in 400 of its 1,000 cycles. */
  private static SteadyCore busy() {
    return new SteadyCore()
        .with("units.alus", 3)
        .counting("activity.ialu.accesses", 600)
        .counting("activity.ialu.activeCycles", 400);
  }

  /** Returns a bench on which nothing costs anything, but for the given figures. */
  private Bench bench(Map<String, Integer> figures, SteadyCore... cores) throws IOException {
    List<String> lines = new ArrayList<>(List.of("format = 1", "kelvin = 333.15"));
    for (Unit unit : Unit.values()) {
      for (String key : List.of(unit.word + ".access_nj", unit.word + ".leakage_mw")) {
        lines.add(key + " = " + figures.getOrDefault(key, 0));
      }
    }
    return new Bench(cores).set("table", Files.write(folder.resolve("table"), lines));
  }

  @ParameterizedTest
  @CsvSource({"none, 4000", "cc1, 1600", "cc2, 600", "cc3, 840"})
  void gatingStylesFollowWattchsDefinitions(String style, int nanojoules) throws IOException {
    Bench bench = bench(Map.of("ialu.access_nj", 1), busy()).set("gating", style);

    assertThat(bench.total("joules") * 1e9).isWithin(CLOSE).of(nanojoules);
  }

  @Test
  void clockIsGatedAsFarAsTheUnitsAre() throws IOException {
    Bench bench = bench(Map.of("ialu.access_nj", 1, "clock.access_nj", 2), busy());

    assertThat(bench.total("units.clock.joules") * 1e9).isWithin(CLOSE).of(2000 * 840 / 4000.0);
  }

  @Test
  void missingActiveCyclesAreThoseOfPortsUsedAtRandom() throws IOException {
    SteadyCore core =
        new SteadyCore().with("units.alus", 1).counting("activity.ialu.accesses", 1000);
    Bench bench = bench(Map.of("ialu.access_nj", 1), core).set("gating", "cc1");

    PluginResults results = bench.run(1);

    // Both of two half-used ports are idle in a quarter of the cycles.
    assertThat(results.chipTotals().get("power.joules") * 1e9).isWithin(CLOSE).of(2 * 750);
    assertThat(results.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"none, 4000", "cc1, 260", "cc2, 260", "cc3, 634"})
  void l2CountsTheReadsFillsAndWriteBacksOfAllCores(String style, int nanojoules)
      throws IOException {
    SteadyCore reader = new SteadyCore().counting("l2.accesses", 200).counting("l2.misses", 50);
    SteadyCore writer = new SteadyCore().counting("l2.writebacks", 10);
    Bench bench = bench(Map.of("l2.access_nj", 1), reader, writer).set("gating", style);

    assertThat(bench.total("joules") * 1e9).isWithin(CLOSE).of(nanojoules);
  }

  @Test
  void prefetchIsAnL2Access() throws IOException {
    SteadyCore core = new SteadyCore().counting("l2.accesses", 200).counting("l2.prefetches", 30);
    Bench bench = bench(Map.of("l2.access_nj", 1), core).set("gating", "cc2");

    assertThat(bench.total("joules") * 1e9).isWithin(CLOSE).of(230);
  }

  private static SteadyCore onL3() {
    return new SteadyCore().with("l2.private", true).with("l3.size", 8 << 20);
  }

  @Test
  void prefetchIsAnAccessOfTheDataCache() throws IOException {
    SteadyCore core =
        new SteadyCore()
            .with("l1d.prefetcher", "stride")
            .counting("activity.dcache.accesses", 200)
            .counting("l1d.prefetches", 30);
    Bench bench = bench(Map.of("dcache.access_nj", 1), core).set("gating", "cc2");

    assertThat(bench.total("joules") * 1e9).isWithin(CLOSE).of(230);
  }

  @Test
  void privateL2HasItsCoresAccessesAndVoltageAndTheL3HasNeither() throws IOException {
    PluginResults results =
        bench(
                Map.of("l2.access_nj", 1, "l2.leakage_mw", 40, "l3.leakage_mw", 7),
                onL3().counting("l2.accesses", 200).counting("l2.misses", 40),
                onL3().counting("l2.writebacks", 10))
            .set("gating", "cc2")
            .beside(
                "governor",
                chip -> {
                  chip.cores().get(0).setVoltageRatio(0.5);
                  return IntervalListener.NONE;
                })
            .run(1);

    assertThat(results.coreTotals().get(0).get("power.units.l2.joules") * 1e9)
        .isWithin(CLOSE)
        .of((240 + 40) / 4.0);
    assertThat(results.coreTotals().get(1).get("power.joules") * 1e9).isWithin(CLOSE).of(10 + 40);
    assertThat(results.chipTotals().get("power.units.l2.joules") * 1e9).isWithin(CLOSE).of(120);
    assertThat(results.chipTotals().get("power.joules") * 1e9).isWithin(CLOSE).of(120 + 7);
    assertThat(results.coreTotals().get(0)).doesNotContainKey("power.units.l3.joules");
  }

  @Test
  void privateL2StopsWithItsCoresClockAndLeavesTheClocksEnergyAlone() throws IOException {
    SteadyCore core = busy().with("l2.private", true).endingAfter(1);
    Map<String, Double> totals =
        bench(Map.of("ialu.access_nj", 1, "clock.access_nj", 2, "l2.access_nj", 1), core)
            .run(3)
            .chipTotals();

    // An idle L2 draws a tenth of its four ports' peak, in the one interval that its core runs.
    assertThat(totals.get("power.units.l2.joules") * 1e9).isWithin(CLOSE).of(400);
    assertThat(totals.get("power.units.clock.joules") * 1e9).isWithin(CLOSE).of(420);
  }

  @ParameterizedTest
  @CsvSource({"non_inclusive, 63", "inclusive, 63", "exclusive, 53"})
  void l3CountsTheLookUpsAndFillsOfAllCores(String inclusion, int nanojoules) throws IOException {
    SteadyCore reader =
        onL3()
            .with("l3.inclusion", inclusion)
            .counting("l3.accesses", 32)
            .counting("l3.misses", 8)
            .counting("l3.prefetchAccesses", 4)
            .counting("l3.prefetchMisses", 2);
    SteadyCore writer = onL3().counting("l3.writebacks", 16).counting("l3.prefetches", 1);
    Bench bench = bench(Map.of("l3.access_nj", 1), reader, writer).set("gating", "cc2");

    assertThat(bench.total("joules") * 1e9).isWithin(CLOSE).of(nanojoules);
  }

  @Test
  void l3CostsWhatASharedL2OfItsShapeDoes() {
    SteadyCore shared =
        new SteadyCore().with("l2.size", 8 << 20).with("l2.banks", 16).with("l2.bank_cycles", 4);

    assertThat(new Bench(onL3().counting("l3.accesses", 90)).total("units.l3.joules"))
        .isEqualTo(new Bench(shared.counting("l2.accesses", 90)).total("units.l2.joules"));
  }

  @Test
  void chipWithoutAnL3HasNoSuchUnitWhateverItsTableSays() throws IOException {
    for (SteadyCore core : List.of(busy(), busy().with("l2.private", true).with("l3.size", 0))) {
      Map<String, Double> totals = bench(Map.of("l3.leakage_mw", 5), core).run(1).chipTotals();

      assertThat(totals).doesNotContainKey("power.units.l3.joules");
      assertThat(totals).containsEntry("power.joules", 0.0);
    }
  }

  @Test
  void totalsCoverMeasuredIntervalsAndAnEndedCoreOnlyLeaks() throws IOException {
    PluginResults results =
        bench(
                Map.of("ialu.access_nj", 1, "ialu.leakage_mw", 100),
                busy().warmingUpFor(2),
                busy().endingAfter(3))
            .run(6);

    // Of four measured microseconds, core 1 runs in one. Running takes 840 nJ, and leaking 100.
    Map<String, Double> chip = results.chipTotals();
    assertThat(chip.get("power.dynamicJoules") * 1e9).isWithin(CLOSE).of(5 * 840);
    assertThat(chip.get("power.leakageJoules") * 1e9).isWithin(CLOSE).of(8 * 100);
    assertThat(chip.get("power.joules") * 1e9).isWithin(CLOSE).of(5000);
    assertThat(chip.get("power.meanWatts")).isWithin(CLOSE).of(1.25);
    assertThat(chip.get("power.peakWatts")).isWithin(CLOSE).of(2 * 0.94);
    assertThat(chip.get("power.edp") * 1e12).isWithin(CLOSE).of(5 * 4);
    assertThat(chip.get("power.ed2p") * 1e18).isWithin(CLOSE).of(5 * 4 * 4);
    assertThat(results.coreTotals().get(1).get("power.units.ialu.joules") * 1e9)
        .isWithin(CLOSE)
        .of(840 + 400);
  }

  @Test
  void runThatEndsInItsWarmUpHasTotalsOfZero() {
    assertThat(new Bench(busy().warmingUpFor(5)).run(2).chipTotals())
        .containsAtLeast("power.joules", 0.0, "power.meanWatts", 0.0);
  }

  @Test
  void halfTheVoltageTakesAQuarterOfTheEnergyInThatCoreAlone() throws IOException {
    Map<String, Integer> figures =
        Map.of("ialu.access_nj", 1, "ialu.leakage_mw", 160, "l2.leakage_mw", 7);
    Bench bench =
        bench(figures, busy(), busy())
            .beside(
                "governor",
                chip -> {
                  chip.cores().get(0).setVoltageRatio(0.5);
                  return IntervalListener.NONE;
                });

    assertThat(bench.total("joules") * 1e9).isWithin(CLOSE).of(250 + 1000 + 7);
  }

  @Test
  void leakageGrowsWithTemperatureAsInTheTechnologyFile() {
    double cool = new Bench(busy()).set("kelvin", 300).total("leakageJoules");
    double hot = new Bench(busy()).set("kelvin", 360).total("leakageJoules");

    assertThat(hot / cool).isWithin(CLOSE).of(4.256e-7 / 1.216e-7);
  }

  private PluginResults withHotAlu(double kelvin) throws IOException {
    return bench(Map.of("ialu.leakage_mw", 100, "falu.leakage_mw", 1), busy())
        .beside(
            "thermal",
            chip -> {
              chip.cores().get(0).share("ialu.kelvin", kelvin);
              return IntervalListener.NONE;
            })
        .run(1);
  }

  @Test
  void eachUnitLeaksAtItsOwnTemperature() throws IOException {
    assertThat(withHotAlu(333.15 + 60).chipTotals().get("power.meanWatts"))
        .isWithin(CLOSE)
        .of(0.35 + 0.001);
  }

  @Test
  void runawayTemperatureGivesFinitePowerAndAWarning() throws IOException {
    PluginResults results = withHotAlu(1e300);

    assertThat(results.chipTotals()).isEqualTo(withHotAlu(450).chipTotals());
    assertThat(results.warnings().toString()).contains("passed 450 K");
  }

  @Test
  void simulatorWithoutCountersIsToldWhatItLacks() {
    assertThat(new Bench(new SteadyCore()).run(2).warnings().toString())
        .contains("no counter such as activity.ialu.accesses");
  }

  private static double read(PartView part, String name) {
    return part.read("power." + name).orElseThrow();
  }

  @Test
  void unitsPowerAddsUpToThatOfTheirCoreAndOfTheChip() {
    List<Double> differences = new ArrayList<>();
    new Bench(busy(), busy().with("core.rob", 32))
        .beside(
            "thermal",
            chip ->
                interval -> {
                  double chipWatts = read(chip, "l2.watts");
                  for (CoreView core : chip.cores()) {
                    double coreWatts = 0;
                    for (Unit unit : Unit.values()) {
                      coreWatts += core.read("power." + unit.wattsName).orElse(0);
                    }
                    differences.add(read(core, "watts") - coreWatts);
                    chipWatts += coreWatts;
                  }
                  differences.add(read(chip, "watts") - chipWatts);
                })
        .run(1);

    assertThat(differences).hasSize(3);
    differences.forEach(difference -> assertThat(difference).isWithin(CLOSE).of(0));
  }
}
