package dev.corelocal.power.internal.wattch;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The Alpha 21364, whose published breakdown is in figure 3 of McPAT's MICRO 2009 paper. */
class PublishedChipTest {
  private static final double HERTZ = 1.2e9;

  /** The sizes in McPAT's description of the chip, as near as the parameters come. */
  private static final String SIZES =
      """
      core.rob=80 core.issue_window=35 core.lsq=64 core.int_registers=80 core.fp_registers=72
      core.frontend_depth=3 core.fetch_queue=32 units.memory_ports=2 units.fp_adders=1
      units.fp_multipliers=1 branch.entries=4096 branch.btb_entries=1536 branch.btb_assoc=2
      tlb.data_entries=128 tlb.assoc=128 l1i.size=65536 l1d.size=65536 l1i.assoc=2 l1d.assoc=2
      l2.size=1835008 l2.assoc=8 l2.banks=1 l2.bank_cycles=4""";

  private record Part(String name, double publishedWatts, List<String> units) {
    double modelledWatts(Map<String, Double> totals) {
      double joules =
          units.stream().mapToDouble(unit -> totals.get("power.units." + unit + ".joules")).sum();
      return joules / Bench.CYCLES * HERTZ;
    }
  }

  private static final List<Part> PARTS =
      List.of(
          new Part("Clock", 19.02, List.of("clock")),
          new Part(
              "Caches and memory management",
              8.90 + 4.76,
              List.of("icache", "bpred", "dcache", "lsq")),
          new Part(
              "Out-of-order issue", 10.67, List.of("rename", "window", "regfile", "resultbus")),
          new Part("Integer execution", 5.97, List.of("ialu")),
          new Part("Floating point", 5.97, List.of("falu")),
          new Part("L2", 9.17, List.of("l2")));

  @Test
  void manualGivesTheModelsBreakdownAndItsTotalIsWithinAFactorOfTwo() throws IOException {
    SteadyCore alpha = new SteadyCore();
    SIZES
        .lines()
        .flatMap(line -> List.of(line.split(" ", -1)).stream())
        .map(size -> size.split("=", 2))
        .forEach(size -> alpha.with(size[0], size[1]));
    Map<String, Double> totals =
        new Bench(alpha).set("technology", "180nm").set("gating", "none").run(1).chipTotals();
    double published = PARTS.stream().mapToDouble(Part::publishedWatts).sum();
    double modelled = PARTS.stream().mapToDouble(part -> part.modelledWatts(totals)).sum();

    StringBuilder table = new StringBuilder();
    for (Part part : PARTS) {
      table.append(
          String.format(
              Locale.ROOT,
              "| %s | %s | %.1f | %.0f%% | %.1f | %.0f%% |\n",
              part.name(),
              part.units().stream().collect(Collectors.joining("`, `", "`", "`")),
              part.publishedWatts(),
              100 * part.publishedWatts() / published,
              part.modelledWatts(totals),
              100 * part.modelledWatts(totals) / modelled));
    }
    table.append(String.format(Locale.ROOT, "| All | | %.1f | | %.1f | |\n", published, modelled));

    assertThat(modelled).isAtLeast(published / 2);
    assertThat(modelled).isAtMost(published * 2);
    assertThat(Files.readString(Path.of("../../docs/power.md"))).contains(table);
  }
}
