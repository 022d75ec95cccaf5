package dev.corelocal.power.internal.wattch;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The expected figures are those of CACTI 7 (Balasubramonian et al. 2017), for caches that were not
 * used in the fit. They come from its own {@code cache.cfg}, at 360 K and with 64-byte lines, with
 * the size, ways, read-write ports, banks and technology changed. An L1 has the access mode
 * "normal" and a bus of 64 bits, and an L2 has "sequential" and 512 bits.
 */
class FittedArraysTest {
  private static final double TOLERANCE = 0.25;
  private static final int LINE_BYTES = 64;

  /** An L1 has so many ports, and an L2 so many banks. */
  private static UnitPower rate(String level, int kib, int ways, int ports, Technology technology) {
    MemoryArrays arrays = ArrayModel.CACTI.in(technology);
    double lines = kib * 1024.0 / LINE_BYTES;
    Cost cost =
        level.equals("L1")
            ? arrays.parallelCache(lines, ways, LINE_BYTES, ports, Long.SIZE)
            : arrays.serialCache(lines, ways, LINE_BYTES, ports);
    return UnitPower.of(cost, ports, technology);
  }

  @ParameterizedTest
  @CsvSource({
    "L1,   32,  8, 1, NM_22, 5.118, 11.75, 0.038",
    "L1,   32,  2, 1, NM_22, 4.708, 11.34, 0.038",
    "L1,   32,  8, 3, NM_22, 9.910, 16.13, 0.138",
    "L1,   32,  8, 1, NM_65, 36.54, 50.32, 0.288",
    "L1,  128,  8, 1, NM_22, 10.67, 42.06, 0.144",
    "L1, 8192,  8, 1, NM_22, 83.68, 2808,  8.068",
    "L2,   32,  8, 1, NM_22, 11.86, 11.83, 0.041",
    "L2,   48,  8, 1, NM_22, 13.93, 17.40, 0.056",
    "L2,  128,  8, 1, NM_22, 33.89, 42.51, 0.203",
    "L2,  512, 16, 1, NM_22, 77.49, 163.5, 0.752",
    "L2, 2048, 16, 8, NM_22, 173.8, 737.1, 2.506",
    "L2, 2048,  8, 1, NM_32, 341.6, 1296,  5.421",
    "L2, 8192, 16, 1, NM_22, 374.4, 2549,  9.904"
  })
  void cachesOutsideTheFitAreWithinAQuarterOfCacti(
      String level,
      int kib,
      int ways,
      int ports,
      Technology technology,
      double picojoules,
      double milliwatts,
      double squareMillimetres) {
    UnitPower cache = rate(level, kib, ways, ports, technology);

    assertThat(cache.accessJoules() * 1e12 / picojoules).isWithin(TOLERANCE).of(1);
    assertThat(cache.leakageWatts() * 1e3 / milliwatts).isWithin(TOLERANCE).of(1);
    assertThat(cache.squareMetres() * 1e6 / squareMillimetres).isWithin(TOLERANCE).of(1);
  }

  @Test
  void keyGivesTheSharedCacheCactisEnergyPerAccess() {
    SteadyCore core =
        new SteadyCore().with("l2.size", 512 << 10).with("l2.banks", 1).counting("l2.accesses", 10);

    double joules =
        new Bench(core).set("arrays", "cacti").set("gating", "cc2").total("dynamicJoules");

    assertThat(joules * 1e12 / 10 / 77.49).isWithin(TOLERANCE).of(1);
  }

  @Property(tries = 200, seed = "20")
  void moreCapacityWaysOrPortsNeverComeFree(
      @ForAll @IntRange(min = 4, max = 1 << 20) int kib,
      @ForAll @IntRange(min = 1, max = 32) int ways,
      @ForAll @IntRange(min = 1, max = 16) int ports,
      @ForAll Technology technology) {
    for (String level : List.of("L1", "L2")) {
      UnitPower cache = rate(level, kib, ways, ports, technology);
      for (UnitPower larger :
          List.of(
              rate(level, kib + 1, ways, ports, technology),
              rate(level, kib, ways + 1, ports, technology),
              rate(level, kib, ways, ports + 1, technology))) {
        assertThat(larger.accessJoules()).isAtLeast(cache.accessJoules());
        assertThat(larger.squareMetres()).isAtLeast(cache.squareMetres());
        assertThat(larger.leakageWatts()).isGreaterThan(cache.leakageWatts());
      }
    }
  }
}
