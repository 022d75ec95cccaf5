package dev.corelocal.experiments.spi.estimate;

import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.output.Table;
import java.util.List;

/** What an estimate says on the terminal and in its report. */
public final class EstimateSummary {
  private EstimateSummary() {}

  /** Returns a row of figures for each core. */
  public static Table cores(Estimate estimate) {
    return Summary.table(estimate.cores(), id -> ending(estimate, id));
  }

  private static String ending(Estimate estimate, int id) {
    CoreReport core = estimate.cores().get(id);
    if (id >= estimate.workloads()) {
      return "";
    }
    List<RegionFigures> regions = estimate.regionsOf(id);
    if (regions.isEmpty() || !core.succeeded()) {
      return Summary.ending(core, /* isPartial= */ false);
    }
    long measured = regions.stream().filter(region -> region.figures().cycles() > 0).count();
    return "estimate from " + countOf(measured, regions.size(), "region");
  }

  private static String countOf(long done, long all, String noun) {
    return (done < all ? done + " of " : "") + Summary.counted(all, noun);
  }

  /** Returns a row for each region of each sample. */
  public static Table regions(Estimate estimate) {
    Table table =
        new Table()
            .column("core", "%d")
            .column("region", "%d")
            .column("weight", "%.4f")
            .column("starts after", "%,d")
            .column("instructions", "%,d")
            .column("IPC", "%.3f")
            .column("branch MPKI", "%.2f")
            .column("L1D MPKI", "%.2f")
            .column("L2 MPKI", "%.2f")
            .columnIf(Summary.hasL3(estimate.cores()), "L3 MPKI", "%.2f");
    for (int id = 0; id < estimate.cores().size(); id++) {
      for (RegionFigures region : estimate.regionsOf(id)) {
        CoreReport figures = region.figures();
        table.row(
            id,
            region.id(),
            region.region().weight(),
            region.region().start(),
            figures.instructions(),
            figures.ipc(),
            figures.branchMpki(),
            figures.l1dMpki(),
            figures.l2Mpki(),
            figures.l3Mpki());
      }
    }
    return table;
  }

  /** Says that the figures are estimates, and what they rest on. */
  public static String basis(Estimate estimate) {
    long ended = estimate.runs().stream().filter(run -> !run.result().isPartial()).count();
    return "A sample's figures are estimates for its whole program, weighted over "
        + countOf(ended, estimate.mix().pairings().size(), "run")
        + " of regions.";
  }
}
