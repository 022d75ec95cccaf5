package dev.corelocal.experiments.spi.report;

import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.experiments.internal.page.Page;
import dev.corelocal.experiments.spi.output.Table;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The parts of a report that show what prefetchers and other policies did. */
final class PolicySections {
  private static final List<String> LEVELS = List.of("l1d", "l2", "l3");

  /** A policy's own counters are named after the key that chose it. */
  private static final Pattern OWN_COUNTER =
      Pattern.compile("((l1d|l2|l3)\\.(replacement|prefetcher)|branch\\.predictor)\\..+");

  private PolicySections() {}

  /** Adds the sections that a run has figures for, given its shared cache's policies' counters. */
  static void addTo(Page page, List<CoreReport> cores, Map<String, Long> shared) {
    addPrefetchers(page, cores);
    addOwnCounters(page, cores, shared);
  }

  private static void addOwnCounters(Page page, List<CoreReport> cores, Map<String, Long> shared) {
    Table table = new Table().column("counter", "%s").column("of", "%s").column("count", "%,d");
    shared.forEach((name, count) -> table.row(name, "chip", count));
    List<String> names =
        cores.stream()
            .flatMap(core -> core.counters().keySet().stream())
            .distinct()
            .filter(OWN_COUNTER.asMatchPredicate())
            .toList();
    for (String name : names) {
      for (int id = 0; id < cores.size(); id++) {
        if (cores.get(id).counters().containsKey(name)) {
          table.row(name, "core " + id, cores.get(id).count(name));
        }
      }
    }
    if (table.hasRows()) {
      page.heading("The policies' counters").table(table);
    }
  }

  private static void addPrefetchers(Page page, List<CoreReport> cores) {
    Table table =
        new Table()
            .column("core", "%d")
            .column("workload", "%s")
            .column("level", "%s")
            .column("prefetches", "%,d")
            .column("accuracy", "%1s")
            .column("coverage", "%1s")
            .column("late", "%1s");
    for (int id = 0; id < cores.size(); id++) {
      for (String level : LEVELS) {
        if (cores.get(id).counters().containsKey(level + ".prefetches")) {
          addPrefetcher(table, id, cores.get(id), level);
        }
      }
    }
    if (table.hasRows()) {
      page.heading("Prefetchers")
          .remark(
              "Accuracy is the share of prefetches that were used, and coverage the share of misses"
                  + " that they saved. A late one was used before its line had arrived."
                  + " Lines from the warm-up can lift accuracy over 100%.")
          .table(table);
    }
  }

  private static void addPrefetcher(Table table, int id, CoreReport core, String level) {
    long issued = core.count(level + ".prefetches");
    long useful = core.count(level + ".usefulPrefetches");
    table.row(
        id,
        core.workload(),
        level.toUpperCase(Locale.ROOT),
        issued,
        percent(useful, issued),
        percent(useful, useful + core.count(level + ".misses")),
        percent(core.count(level + ".latePrefetches"), useful));
  }

  private static String percent(long part, long whole) {
    return whole == 0 ? "–" : Figures.fixed(100.0 * part / whole, 1) + "%";
  }
}
