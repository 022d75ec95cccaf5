package dev.corelocal.uniproc.internal.pipeline;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Draws the settings of machines that mix tiny parts with huge ones. */
final class RandomMachines {
  /** Keys, each with values from the smallest that works to a generous one. */
  private static final String CHOICES =
      """
      core.fetch_width 1 3 16
      core.fetch_queue 1 7 256
      core.frontend_depth 1 5 64
      core.dispatch_width 1 4 16
      core.issue_width 1 5 16
      core.commit_width 1 4 16
      core.rob 1 16 64 192 2048
      core.issue_window 1 12 2048
      core.lsq 1 8 2048
      core.int_registers 33 64 4096
      core.fp_registers 33 4096
      core.disambiguation perfect conservative store_sets
      core.store_set_entries 1 4096
      core.memory_renaming false true
      core.store_queue out_of_order in_order
      units.alus 1 3
      units.memory_ports 1 4
      latency.alu 1 2
      latency.divide 1 32 256
      interval.divide 1 256
      branch.predictor bimodal gshare tournament tage
      branch.entries 1 4096
      branch.btb decoded basic
      branch.btb_entries 4 4096
      branch.btb_miss_penalty 0 9
      branch.return_stack 1 32
      branch.penalty 0 11
      tlb.instruction_entries 4 64
      tlb.data_entries 4 64
      tlb.miss_penalty 0 32 1024
      tlb.l2_entries 0 8 2048
      tlb.fault_penalty 0 0 4096
      l1i.size 512 32KiB
      l1i.assoc 1 8
      l1i.line 16 64
      l1i.mshrs 1 4
      l1d.size 512 48KiB
      l1d.assoc 1 8
      l1d.line 16 64
      l1d.latency 1 4
      l1d.mshrs 1 2 16
      l1d.read_ports 0 1 2
      l1d.replacement lru lru random ship
      l1d.prefetcher none next_line stride best_offset
      l2.size 3KiB 2MiB
      l2.latency 1 16 100
      l2.banks 1 3
      memory.latency 1 150
      """;

  private RandomMachines() {}

  static String[] settings(SplittableRandom random, String... fixed) {
    Stream<String> drawn =
        CHOICES
            .lines()
            .map(line -> line.split(" ", -1))
            .map(words -> words[0] + "=" + words[random.nextInt(1, words.length)]);
    return Stream.concat(drawn, Arrays.stream(fixed)).toArray(String[]::new);
  }
}
