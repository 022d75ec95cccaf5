package dev.corelocal.memory.spi.hierarchy;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.memory.spi.coherence.Permission;
import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.cache.L1Tags;
import dev.corelocal.uniproc.spi.cache.MshrFile;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** With private L2s between them, data caches still have one writer or only readers. */
class PrivateCoherenceTest {
  private static final long HERTZ = 3_000_000_000L;
  private static final int MEMORY_BYTES = 2048;

  private final List<Agent> cores = new ArrayList<>();
  private SharedLevels levels;
  private long now;

  private final class Agent {
    final HierarchyLink link;
    final MshrFile misses;
    final L1Cache data;

    Agent(Machine machine) {
      int latency = SharedLevels.portLatency(machine, HERTZ);
      LoopPort port = new LoopPort(cores.size(), levels, latency, () -> now);
      link = new HierarchyLink(machine, HERTZ, port, latency, () -> 0, 64);
      misses = new MshrFile(machine, link);
      link.attachInstructionCache(L1Cache.forInstructions(machine, misses));
      data = L1Cache.forData(machine, misses);
    }

    void takeArrivals() {
      if (now >= misses.nextEventCycle()) {
        for (int mshr = misses.takeArrival(now); mshr >= 0; mshr = misses.takeArrival(now)) {
          data.fill(mshr, now);
        }
      }
    }

    Permission permissionAt(long address) {
      L1Tags lines = data.parts().lines();
      int place = lines.peek(data.lineOf(address));
      if (place == L1Tags.ABSENT) {
        return Permission.NONE;
      }
      return lines.state(place) == L1Cache.READ_ONLY ? Permission.READ : Permission.WRITE;
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 24));
  }

  private static Machine machine(int seed, SplittableRandom random) {
    Map<String, String> settings = new HashMap<>();
    settings.put("l1d.size", "256");
    settings.put("l1d.assoc", "2");
    settings.put("l1d.line", random.nextBoolean() ? "32" : "64");
    settings.put("l2.private", "true");
    settings.put("l2.size", random.nextBoolean() ? "256" : "1KiB");
    settings.put("l2.assoc", "2");
    settings.put("l2.latency", "3");
    settings.put("l2.mshrs", String.valueOf(random.nextInt(1, 9)));
    settings.put("l2.prefetcher", random.nextBoolean() ? "next_line" : "none");
    settings.put("l3.size", "1KiB");
    settings.put("l3.latency", "6");
    settings.put("l3.inclusion", List.of("non_inclusive", "inclusive", "exclusive").get(seed % 3));
    settings.put("memory.model", random.nextBoolean() ? "fixed" : "ddr4_3200");
    return Machine.of(Preset.MODERN, settings);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void afterEachBarrierALineHasOneWriterOrOnlyReaders(int seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    Machine machine = machine(seed, random);
    levels = new SharedLevels(machine, HERTZ, 3, 64);
    while (cores.size() < 3) {
      cores.add(new Agent(machine));
    }
    int quantum = random.nextInt(5, 200);
    int writers = 0;

    for (now = 0; now < 30_000; now++) {
      if (now == 500) {
        cores.forEach(core -> core.link.makeCoherent());
      }
      if (now >= 500 && now % quantum == 0) {
        deliverInvalidations();
        writers += checkCaches();
      }
      for (Agent core : cores) {
        core.takeArrivals();
        switch (now < 20_000 ? random.nextInt(40) : -1) {
          case 0 -> core.data.write(random.nextInt(MEMORY_BYTES), 0, now);
          case 1, 2 -> core.data.read(random.nextInt(MEMORY_BYTES), 0, now);
          default -> {}
        }
      }
    }

    assertThat(writers).isGreaterThan(0);
    assertWithMessage("every miss ends")
        .that(cores.stream().allMatch(it -> it.misses.isEmpty()))
        .isTrue();
  }

  private void deliverInvalidations() {
    levels.deliverInvalidations((core, block, left) -> cores.get(core).link.restrict(block, left));
    levels.deliverBackInvalidations((core, line) -> cores.get(core).link.backInvalidate(line));
    levels.clearInvalidations();
  }

  /** Returns how many lines have a writer. */
  private int checkCaches() {
    int writers = 0;
    for (long line = 0; line < MEMORY_BYTES; line += 32) {
      long address = line;
      List<Permission> held = cores.stream().map(core -> core.permissionAt(address)).toList();
      if (held.contains(Permission.WRITE)) {
        writers++;
        assertWithMessage("%s at %s in cycle %s", held, address, now)
            .that(Collections.frequency(held, Permission.NONE))
            .isEqualTo(held.size() - 1);
      }
    }
    return writers;
  }
}
