package dev.corelocal.power.internal.wattch;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.engine.plugin.IntervalListener;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GeometryTest {
  /** Each size, its least and greatest values, and the unit that it makes cost more. */
  private static final String SIZES =
      """
      core.fetch_width 1 16 icache
      core.fetch_queue 1 256 icache
      core.frontend_depth 1 64 clock
      core.dispatch_width 1 16 rename
      core.issue_width 1 16 resultbus
      core.commit_width 1 16 window
      core.rob 1 2048 window
      core.issue_window 1 2048 window
      core.lsq 1 2048 lsq
      core.int_registers 33 4096 regfile
      core.fp_registers 33 4096 regfile
      units.alus 1 16 ialu
      units.multipliers 1 16 ialu
      units.fp_adders 1 16 falu
      units.fp_multipliers 1 16 falu
      units.memory_ports 1 16 dcache
      branch.entries 1 4194304 bpred
      branch.btb_entries 4 262144 bpred
      branch.btb_assoc 1 64 bpred
      branch.return_stack 1 1024 bpred
      tlb.instruction_entries 4 65536 icache
      tlb.data_entries 4 65536 dcache
      tlb.assoc 1 1024 dcache
      l1i.size 512 16777216 icache
      l1i.assoc 1 64 icache
      l1i.line 16 1024 icache
      l1d.size 512 16777216 dcache
      l1d.assoc 1 64 dcache
      l1d.line 16 1024 dcache
      l2.size 1024 1073741824 l2
      l2.assoc 1 64 l2
      l2.line 16 1024 l2
      l2.banks 1 4096 l2
      """;

  private static Stream<String[]> sizes() {
    return SIZES.lines().map(line -> line.split(" ", -1));
  }

  private static Bench ungated(SteadyCore core) {
    return new Bench(core).set("gating", "none");
  }

  @Test
  void doublingAnySizeCostsMoreInItsUnit() {
    sizes()
        .forEach(
            size -> {
              double before = 0;
              for (long value = Long.parseLong(size[1]);
                  value <= Long.parseLong(size[2]);
                  value *= 2) {
                SteadyCore core = new SteadyCore().with(size[0], value);
                double joules = ungated(core).total("units." + size[3] + ".joules");
                assertWithMessage("%s = %s", size[0], value).that(joules).isGreaterThan(before);
                before = joules;
              }
            });
  }

  @Test
  void tournamentCostsMoreThanOneOfItsTables() {
    assertThat(ungated(new SteadyCore().with("branch.predictor", "tournament")).total("joules"))
        .isGreaterThan(
            ungated(new SteadyCore().with("branch.predictor", "gshare")).total("joules"));
  }

  @Test
  void eachNewerTechnologyTakesLessDynamicEnergy() {
    double before = Double.MAX_VALUE;
    for (Technology technology : Technology.values()) {
      double joules =
          ungated(new SteadyCore()).set("technology", technology).total("dynamicJoules");
      assertThat(joules).isLessThan(before);
      before = joules;
    }
  }

  @Property(tries = 60, seed = "5")
  void everyUnitOfAnExtremeMachineHasPowerAndEveryBlockHasArea(
      @ForAll long seed, @ForAll Technology technology) {
    SplittableRandom random = new SplittableRandom(seed);
    SteadyCore core = new SteadyCore().with("l2.private", true);
    core.with("l3.size", random.nextBoolean() ? 1024 : 1 << 30);
    sizes().forEach(size -> core.with(size[0], size[random.nextInt(1, 3)]));

    Map<String, Double> totals =
        ungated(core)
            .set("technology", technology)
            .beside(
                "floorplan",
                chip -> {
                  for (Unit unit : Unit.values()) {
                    String name = "power." + unit.word + ".squareMetres";
                    chip.setTotal(
                        unit.word,
                        (unit == Unit.L3 ? chip : chip.cores().get(0)).read(name).orElseThrow());
                  }
                  return IntervalListener.NONE;
                })
            .run(1)
            .chipTotals();

    for (Unit unit : Unit.values()) {
      assertThat(totals.get("power.units." + unit.word + ".joules")).isGreaterThan(0.0);
      assertThat(Math.signum(totals.get("floorplan." + unit.word)))
          .isEqualTo(unit.isBlock() ? 1 : 0);
    }
  }
}
