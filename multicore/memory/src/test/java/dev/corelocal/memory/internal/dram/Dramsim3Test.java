package dev.corelocal.memory.internal.dram;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.memory.internal.dram.DramRun.Answer;
import dev.corelocal.memory.internal.dram.Dramsim3.Queues;
import dev.corelocal.memory.internal.dram.Dramsim3.Result;
import dev.corelocal.memory.internal.dram.Traffic.Access;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Compares with the DRAMsim3 at {@code -Ddramsim3=PATH}, and prints the table of docs/dram.md. */
@EnabledIfSystemProperty(named = "dramsim3", matches = ".+")
class Dramsim3Test {
  private static final int REQUESTS = 40_000;
  private static final double MODERATE_LOAD = 0.3;

  /** The cases that miss a bound. docs/dram.md gives the reasons. */
  private static final List<String> KNOWN_DIFFERENCES =
      List.of(
          "ddr4_3200 x1 triad, row_interleaved",
          "ddr4_3200 x2 sequential, row_interleaved",
          "ddr5_4800 x1 triad, row_interleaved",
          "ddr5_4800 x2 triad, permuted",
          "ddr5_4800 x2 random, permuted",
          "ddr5_4800 x2 triad, row_interleaved");

  private enum Pattern {
    SEQUENTIAL,
    /** Two arrays are read and a third is written. They start in different banks. */
    TRIAD,
    RANDOM,
    /** A third are writes. */
    MIXED;

    Access access(int index, long clock, Random random) {
      long arrayBytes = (1L << 30) + 41 * 8192 + 5 * 64;
      return switch (this) {
        case SEQUENTIAL -> Access.read(clock, 64L * index);
        case TRIAD -> new Access(clock, index % 3 * arrayBytes + index / 3 * 64L, index % 3 == 2);
        case RANDOM -> Access.read(clock, 64L * random.nextInt(1 << 27));
        case MIXED -> new Access(clock, 64L * random.nextInt(1 << 27), random.nextInt(3) == 0);
      };
    }
  }

  private record Case(String model, int ranks, Pattern pattern, String mapping, String pages) {
    Map<String, String> keys() {
      return Map.of(
          "memory.model", model,
          "memory.channels", "1",
          "memory.ranks", Integer.toString(ranks),
          "memory.mapping", mapping,
          "memory.page_policy", pages);
    }

    String name() {
      String closed = pages.equals("closed") ? ", closed" : "";
      String stream = pattern.name().toLowerCase(Locale.ROOT);
      return "%s x%s %s, %s%s".formatted(model, ranks, stream, mapping, closed);
    }
  }

  /** Mean read latencies in DRAM clocks, and bandwidth in GB/s. */
  private record Figures(double moderateLatency, double bandwidth, double saturatedLatency) {
    Figures percentOver(Figures other) {
      return new Figures(
          100 * (moderateLatency / other.moderateLatency - 1),
          100 * (bandwidth / other.bandwidth - 1),
          100 * (saturatedLatency / other.saturatedLatency - 1));
    }
  }

  @Test
  @Timeout(value = 30, unit = TimeUnit.MINUTES)
  void onlyKnownCasesDifferByOverFivePercentInBandwidthOrTenInLatency(@TempDir Path folder)
      throws IOException {
    Dramsim3 peer = new Dramsim3(Path.of(System.getProperty("dramsim3")).toAbsolutePath(), folder);
    List<String> outside = new ArrayList<>();
    for (Case each : cases()) {
      Figures error = compare(each, peer);
      if (Math.abs(error.bandwidth()) > 5
          || Math.abs(error.moderateLatency()) > 10
          || Math.abs(error.saturatedLatency()) > 10) {
        outside.add(each.name());
      }
    }

    assertThat(outside).containsExactlyElementsIn(KNOWN_DIFFERENCES);
  }

  private static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (String model : List.of("ddr4_3200", "ddr5_4800")) {
      for (int ranks = 1; ranks <= 2; ranks++) {
        for (Pattern pattern : Pattern.values()) {
          cases.add(new Case(model, ranks, pattern, "permuted", "open"));
        }
        cases.add(new Case(model, ranks, Pattern.MIXED, "permuted", "closed"));
        for (String mapping : List.of("line_interleaved", "row_interleaved")) {
          cases.add(new Case(model, ranks, Pattern.SEQUENTIAL, mapping, "open"));
          cases.add(new Case(model, ranks, Pattern.TRIAD, mapping, "open"));
        }
      }
    }
    return cases;
  }

  /** Prints a row of the table, and returns the errors in percent. */
  private static Figures compare(Case each, Dramsim3 peer) throws IOException {
    DataSheet sheet = new DataSheet(each.keys());
    long hertz = sheet.megahertz * 1_000_000L;
    List<Access> moderate = stream(each.pattern(), MODERATE_LOAD / sheet.tCcdS);
    List<Access> saturating = stream(each.pattern(), 1);
    DramRun light = DramRun.of(each.keys(), hertz, moderate);
    DramRun heavy = DramRun.of(each.keys(), hertz, saturating);
    double gigabyteClocks = 64e-9 * REQUESTS * hertz;
    Figures ours =
        new Figures(meanLatency(light), gigabyteClocks / heavy.lastDoneCycle(), meanLatency(heavy));
    double meanOffered =
        heavy.answers.stream().mapToLong(it -> it.access().cycle()).average().orElseThrow();

    List<Figures> theirs = new ArrayList<>();
    for (Queues queues : List.of(Queues.LIKE_OURS, Queues.STOCK)) {
      Result peerLight = peer.run(each.keys(), queues, moderate, light.lastDoneCycle() + 5000);
      Result peerHeavy = peer.run(each.keys(), queues, saturating, heavy.lastDoneCycle() * 8 / 5);
      assertThat(peerLight.reads()).isEqualTo(light.answers.size());
      assertThat(peerHeavy.reads()).isEqualTo(heavy.answers.size());
      theirs.add(
          new Figures(
              peerLight.meanLatency(),
              gigabyteClocks / peerHeavy.lastDoneClock(),
              peerHeavy.meanDoneClock() - meanOffered));
    }
    Figures error = ours.percentOver(theirs.get(0));
    Figures stockError = ours.percentOver(theirs.get(1));
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f (%+.1f%%) | %.2f (%+.1f%%) | %+.1f%% | %+.1f%%, %+.1f%% |%n",
        each.name(),
        ours.moderateLatency(),
        error.moderateLatency(),
        ours.bandwidth(),
        error.bandwidth(),
        error.saturatedLatency(),
        stockError.moderateLatency(),
        stockError.bandwidth());
    return error;
  }

  private static List<Access> stream(Pattern pattern, double requestsPerClock) {
    Random random = new Random(2);
    List<Access> accesses = new ArrayList<>();
    for (long clock = 0; accesses.size() < REQUESTS; clock++) {
      if (random.nextDouble() < requestsPerClock) {
        accesses.add(pattern.access(accesses.size(), clock, random));
      }
    }
    return accesses;
  }

  private static double meanLatency(DramRun run) {
    return run.answers.stream().mapToLong(Answer::latency).average().orElseThrow();
  }
}
