package dev.corelocal.uniproc.internal.pipeline;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cycle counts of memory loops. The default latencies are 4, 16 and 150 cycles. */
class MemoryTimingTest {
  private static final double CLOSE = 0.02;
  private static final int L1 = 4;
  private static final int L2 = 16;
  private static final int MEMORY = 150;
  private static final String FREE_TLB = "tlb.miss_penalty=0";
  private static final String SMALL_L2 = "l2.size=64KiB";

  @TempDir Path folder;

  /** Follows {@code chains} pointers round one ring of lines, evenly spaced. */
  private Loop chase(int lines, int strideBytes, int chains) throws Exception {
    StringBuilder setUp = new StringBuilder(Loop.ring(lines, strideBytes));
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < chains; i++) {
      int offset = (i * (lines / chains) + i) * strideBytes;
      setUp.append("li t0, %s; add a%s, s0, t0\n".formatted(offset, i));
      body.append("ld a%s, 0(a%s)\n".formatted(i, i));
    }
    return new Loop(folder, setUp.toString(), body.toString(), chains + 1)
        .afterIterations(5 * lines + 1000);
  }

  /** Touches one new line in each iteration, with no dependence between them. */
  private Loop stream(String access, int bytes) throws Exception {
    String body = "addi t0, t0, 64; and t0, t0, t1; add t2, s0, t0; " + access;
    return new Loop(folder, "li t1, " + (bytes - 1), body, 5).afterIterations(bytes / 16);
  }

  @Test
  void loadToUseIsTheSumOfTheLevelsReached() throws Exception {
    assertThat(chase(64, 64, 1).cycles()).isWithin(CLOSE).of(L1);
    Loop large = chase(4096, 64, 1);
    assertThat(large.cycles()).isWithin(CLOSE).of(L1 + L2);
    assertThat(large.cycles(SMALL_L2)).isWithin(CLOSE).of(L1 + L2 + MEMORY);
    assertThat(large.cycles(SMALL_L2, "l1d.latency=2", "l2.latency=7", "memory.latency=31"))
        .isWithin(CLOSE)
        .of(2 + 7 + 31);
  }

  @Test
  void tlbMissAddsItsPenalty() throws Exception {
    Loop onePagePerLoad = chase(32, 4096 + 64, 1);

    assertThat(onePagePerLoad.cycles("tlb.data_entries=8", "tlb.miss_penalty=27"))
        .isWithin(CLOSE)
        .of(L1 + 27);
  }

  @Test
  void instructionTlbMissStallsFetchForItsPenalty() throws Exception {
    Loop twoPages = new Loop(folder, "", "j 1f; .skip 4096; 1:", 2);

    assertThat(twoPages.cycles("tlb.assoc=1", "tlb.instruction_entries=1", "tlb.miss_penalty=27"))
        .isWithin(CLOSE)
        .of(2 * (1 + 27));
  }

  @Test
  void independentMissesOverlapUpToTheNumberOfMshrs() throws Exception {
    Loop four = chase(8192, 64, 4);

    assertThat(four.cycles(SMALL_L2)).isWithin(CLOSE).of(L1 + L2 + MEMORY);
    assertThat(four.cycles(SMALL_L2, "l1d.mshrs=2")).isWithin(0.5).of(2 * (L2 + MEMORY));
    assertThat(four.cycles(SMALL_L2, "l1d.mshrs=1")).isWithin(0.5).of(4 * (L2 + MEMORY));
  }

  @Test
  void reorderBufferLimitsHowManyMissesOverlap() throws Exception {
    Loop loop = stream("ld a0, 0(t2)", 1 << 18);

    // Twenty entries hold four iterations. A load that commits lets in the next, which takes a
    // cycle to issue.
    assertThat(loop.cycles(SMALL_L2, "core.rob=20")).isWithin(0.2).of((L1 + L2 + MEMORY + 1) / 4.0);
  }

  @Test
  void memoryBandwidthLimitsAStream() throws Exception {
    String narrow = "memory.bytes_per_cycle=2";

    assertThat(stream("ld a0, 0(t2)", 1 << 18).cycles(SMALL_L2, narrow, FREE_TLB))
        .isWithin(0.1)
        .of(64 / 2);
    // Each line that is written comes in, and goes out again.
    assertThat(stream("sd a0, 0(t2)", 1 << 18).cycles(SMALL_L2, narrow, FREE_TLB))
        .isWithin(0.2)
        .of(2 * 64 / 2);
  }

  @Test
  void busyBanksLimitL2Hits() throws Exception {
    Loop hits = stream("ld a0, 0(t2)", 1 << 18);

    assertThat(hits.cycles("l2.banks=1", "l2.bank_cycles=12")).isWithin(CLOSE).of(12);
    assertThat(hits.cycles("l2.banks=2", "l2.bank_cycles=12")).isWithin(CLOSE).of(6);
  }

  @Test
  void portsLimitL1Hits() throws Exception {
    Loop loads = new Loop(folder, "", "ld a0, 0(s0)\n".repeat(12), 13);

    assertThat(loads.cycles("units.memory_ports=2")).isWithin(CLOSE).of(12 / 2);
  }

  @Test
  void loadWaitsForTheStoreThatItOverlaps() throws Exception {
    Loop loop = new Loop(folder, "", "sd a0, 0(s0); lw a0, 4(s0)", 3);

    assertThat(loop.cycles()).isWithin(CLOSE).of(1 + L1);
  }

  @ParameterizedTest
  @CsvSource({
    "sd, 4, lw, 8, 1", // The store reaches into the load's word.
    "sd, 4, lw, 6, 1", // Both straddle.
    "sd, 4, lw, 12, 0",
    "sd, 4, lw, 0, 0",
    "sb, 1, lb, 2, 0"
  })
  void loadIsForwardedOnlyFromAStoreThatHasItsBytes(
      String store, int storeOffset, String load, int loadOffset, int forwarded) throws Exception {
    String body =
        "div a2, a1, a1; %s a1, %s(s0); %s a0, %s(s0)"
            .formatted(store, storeOffset, load, loadOffset);

    assertThat(new Loop(folder, "li a1, 1", body, 4).perIteration("forwardedLoads"))
        .isWithin(CLOSE)
        .of(forwarded);
  }

  @Test
  void straddlingLoadWaitsForAStoreToItsSecondWord() throws Exception {
    Loop loop = new Loop(folder, "", "sw a0, 8(s0); ld a0, 4(s0)", 3);

    assertThat(loop.cycles()).isWithin(CLOSE).of(1 + L1);
  }

  @Test
  void forwardingNeedsNoCommitButAWiderLoadDoes() throws Exception {
    // The divide holds the store back from committing.
    String body = "div a2, a0, a1; %s a0, 0(s0); ld a0, 0(s0)";
    Loop covered = new Loop(folder, "li a1, 1", body.formatted("sd"), 4);
    Loop wider = new Loop(folder, "li a1, 1", body.formatted("sw"), 4);

    assertThat(covered.cycles("interval.divide=1")).isWithin(CLOSE).of(1 + L1);
    assertThat(covered.perIteration("forwardedLoads", "interval.divide=1")).isWithin(CLOSE).of(1);
    assertThat(wider.cycles("interval.divide=1", "latency.divide=16")).isWithin(CLOSE).of(16 + L1);
  }

  @Test
  void conservativeLoadWaitsForAnUnrelatedStoresAddress() throws Exception {
    String body = "add t0, s0, a0; mul t0, t0, a1; sd zero, 64(t0); ld a0, 0(s0)";
    Loop loop = new Loop(folder, "li a1, 1", body, 5);

    assertThat(loop.cycles("core.disambiguation=conservative")).isWithin(CLOSE).of(1 + 3 + L1);
    assertThat(loop.cycles("core.disambiguation=perfect")).isWithin(CLOSE).of(2);
  }

  @Test
  void instructionMissStallsFetchForTheL2sLatency() throws Exception {
    Loop fourLines = new Loop(folder, "", "nop\n".repeat(63), 64);

    assertThat(fourLines.cycles("l1i.size=128", "l1i.assoc=1")).isWithin(CLOSE).of(4 * (4 + L2));
  }
}
