package dev.corelocal.memory.spi.coherence;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.memory.spi.coherence.CoherentCaches.Core;
import dev.corelocal.uniproc.spi.config.Machine;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Random loads and stores on tiny caches, so that evictions and races are common. */
class SingleWriterTest {
  private static final int MEMORY_BYTES = 512;
  private static final int SHORTEST_LINE_BYTES = 16;
  private static final int CYCLES = 600;

  /** The prefetcher runs two of the longest lines past the memory that is used. */
  private static final int CACHED_BYTES = MEMORY_BYTES + 2 * 64;

  @Property(tries = 150, seed = "7")
  void aLineHasOneWriterOrOnlyReaders(
      @ForAll @IntRange(min = 2, max = 5) int cores,
      @ForAll @IntRange(min = 1, max = 60) int quantum,
      @ForAll boolean hasPolicy,
      @ForAll long seed) {
    Random random = new Random(seed);
    CoherentCaches chip =
        new CoherentCaches(Stream.generate(() -> machine(random, hasPolicy)).limit(cores).toList());
    // The caches join with lines in them, and misses in flight.
    for (int cycle = 0; cycle < 50; cycle++) {
      step(chip, random);
    }
    chip.joined();

    for (int cycle = 1; cycle <= CYCLES; cycle++) {
      long address = step(chip, random);
      checkSingleWriter(inDirectory(chip, address));
      if (cycle % quantum == 0) {
        chip.deliverInvalidations();
        checkCaches(chip);
      }
    }
    chip.settle();
    checkCaches(chip);
    checkDirectoryHoldsNoMoreThanCaches(chip);
  }

  private static Machine machine(Random random, boolean hasPolicy) {
    return CoherentCaches.machineWith(
        "l1d.size=256",
        "l1d.line=" + (SHORTEST_LINE_BYTES << random.nextInt(3)),
        "l1d.assoc=" + (1 << random.nextInt(3)),
        "l1d.mshrs=" + (1 + random.nextInt(4)),
        "l1d.replacement=" + (random.nextBoolean() ? "srrip" : "lru"),
        "l1d.prefetcher=" + (random.nextBoolean() ? "next_line" : "none"),
        "l2.size=256",
        "l2.assoc=2",
        "l2.latency=3",
        "l2.transfer_latency=5",
        "l2.invalidation_latency=4",
        "l2.replacement=" + (hasPolicy ? "srrip" : "lru"),
        "memory.latency=12",
        "memory.bytes_per_cycle=64");
  }

  /** Has some of the cores load from or store to one address, which it returns. */
  private static long step(CoherentCaches chip, Random random) {
    chip.tick();
    long address = random.nextInt(MEMORY_BYTES);
    for (Core core : chip.cores()) {
      switch (random.nextInt(6)) {
        case 0 -> core.startStore(address);
        case 1, 2 -> core.startLoad(address);
        default -> {}
      }
    }
    return address;
  }

  private static List<Permission> inDirectory(CoherentCaches chip, long address) {
    return IntStream.range(0, chip.cores().size())
        .mapToObj(core -> chip.directory.permissionOf(core, address))
        .toList();
  }

  private static void checkSingleWriter(List<Permission> permissions) {
    if (permissions.contains(Permission.WRITE)) {
      assertWithMessage("cores with nothing in %s", permissions)
          .that(Collections.frequency(permissions, Permission.NONE))
          .isEqualTo(permissions.size() - 1);
    }
  }

  private static void checkCaches(CoherentCaches chip) {
    for (long address = 0; address < CACHED_BYTES; address += SHORTEST_LINE_BYTES) {
      List<Permission> held = inCaches(chip, address);
      checkSingleWriter(held);
      for (int core = 0; core < held.size(); core++) {
        assertThat(held.get(core)).isAtMost(chip.directory.permissionOf(core, address));
      }
    }
  }

  private static List<Permission> inCaches(CoherentCaches chip, long address) {
    return chip.cores().stream().map(core -> core.permissionAt(address)).toList();
  }

  private static void checkDirectoryHoldsNoMoreThanCaches(CoherentCaches chip) {
    int heldBlocks = 0;
    for (long block = 0; block < CACHED_BYTES; block += chip.blockBytes) {
      boolean isHeld = false;
      for (int core = 0; core < chip.cores().size(); core++) {
        boolean holds = false;
        for (int offset = 0; offset < chip.blockBytes; offset += SHORTEST_LINE_BYTES) {
          holds |= inCaches(chip, block + offset).get(core) != Permission.NONE;
        }
        assertThat(chip.directory.permissionOf(core, block) != Permission.NONE).isEqualTo(holds);
        isHeld |= holds;
      }
      heldBlocks += isHeld ? 1 : 0;
    }
    assertThat(chip.directory.size()).isEqualTo(heldBlocks);
  }
}
