package dev.corelocal.uniproc.spi.config;

import static java.util.Map.entry;

import java.util.Map;

/** The keys in which presets differ from {@link Preset#MODERN}. */
final class PresetChanges {
  static final Map<String, String> SERVER =
      Map.ofEntries(
          entry("core.fetch_width", "8"),
          entry("core.fetch_queue", "64"),
          entry("core.frontend_depth", "10"),
          entry("core.dispatch_width", "6"),
          entry("core.issue_width", "12"),
          entry("core.commit_width", "8"),
          entry("core.rob", "512"),
          entry("core.issue_window", "160"),
          entry("core.lsq", "256"),
          entry("core.int_registers", "288"),
          entry("core.fp_registers", "320"),
          entry("core.disambiguation", "store_sets"),
          entry("units.alus", "5"),
          entry("units.memory_ports", "4"),
          entry("branch.predictor", "tage"),
          entry("branch.btb_entries", "12288"),
          entry("tlb.instruction_entries", "256"),
          entry("tlb.data_entries", "2048"),
          entry("tlb.assoc", "8"),
          entry("l1i.mshrs", "8"),
          entry("l1d.size", "48KiB"),
          entry("l1d.assoc", "12"),
          entry("l1d.latency", "5"),
          entry("l1d.mshrs", "16"),
          entry("l1d.prefetcher", "stride"),
          entry("l2.private", "true"),
          entry("l2.size", "2MiB"),
          entry("l2.latency", "11"),
          entry("l2.banks", "2"),
          entry("l2.mshrs", "48"),
          entry("l2.prefetcher", "best_offset"),
          entry("l3.size", "32MiB"),
          entry("l3.latency", "50"),
          entry("l3.replacement", "drrip"),
          entry("memory.model", "ddr5_4800"),
          entry("memory.channels", "8"),
          entry("memory.controller_latency", "90"));

  private PresetChanges() {}
}
