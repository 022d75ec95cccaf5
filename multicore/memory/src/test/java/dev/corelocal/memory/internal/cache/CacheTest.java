package dev.corelocal.memory.internal.cache;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** One cache of a single set with two ways, on memory that takes 100 cycles. */
class CacheTest {
  private static final long A = 0x1000;
  private static final long B = 0x2000;
  private static final long C = 0x3000;

  private final EventQueue events = new EventQueue();
  private final List<Long> writtenBack = new ArrayList<>();
  private final List<String> backInvalidated = new ArrayList<>();
  private int memoryReads;
  private Cache cache;

  private static final class Load extends Read {
    long arrivalCycle = -1;

    Load(int core, long address) {
      super(Access.Kind.READ, core, address, 0, null);
    }

    @Override
    public void answer(long cycle) {
      arrivalCycle = cycle;
    }
  }

  /** It takes 10 cycles, and its one bank is busy for 3. */
  private void build(String... settings) {
    Map<String, String> all = new HashMap<>();
    Stream.of(
            "l2.private=true l3.size=128 l3.assoc=2 l3.latency=10 l3.banks=1 l3.bank_cycles=3"
                .split(" ", -1),
            settings)
        .flatMap(Arrays::stream)
        .forEach(setting -> all.put(setting.split("=", 2)[0], setting.split("=", 2)[1]));
    Machine machine = Machine.of(Preset.MODERN, all);
    LowerLevel memory =
        new LowerLevel() {
          @Override
          public void read(Read read, long now) {
            memoryReads++;
            read.answer(now + 100);
          }

          @Override
          public void takeVictim(int core, long address, boolean isDirty, long now) {
            if (isDirty) {
              writtenBack.add(address);
            }
          }
        };
    cache =
        new Cache(
            machine,
            CacheSpec.ofSharedLevel(machine),
            2,
            memory,
            events,
            (core, address) -> backInvalidated.add(core + " " + Long.toHexString(address)));
  }

  private Load load(int core, long address, long now) {
    events.advanceTo(now);
    Load load = new Load(core, address);
    cache.read(load, now);
    return load;
  }

  @Test
  void missTakesMemorysTimeBeyondAHit() {
    build();

    assertThat(load(0, A, 0).arrivalCycle).isEqualTo(110);
    assertThat(load(0, A, 200).arrivalCycle).isEqualTo(210);
    assertThat(load(1, A, 200).arrivalCycle).isEqualTo(213);
  }

  @Test
  void readsOfALineOnItsWayShareOneMiss() {
    build();
    load(0, A, 0);

    Load second = load(1, A + 16, 50);

    assertThat(second.arrivalCycle).isEqualTo(110);
    assertThat(second.missed).isFalse();
    assertThat(memoryReads).isEqualTo(1);
  }

  @Test
  void missesWaitInOrderForAnMshr() {
    build("l3.mshrs=1");

    List<Load> loads = List.of(load(0, A, 0), load(1, B, 1), load(0, C, 2));
    events.advanceTo(1000);

    assertThat(loads.stream().map(it -> it.arrivalCycle).toList())
        .containsExactly(110L, 220L, 330L)
        .inOrder();
  }

  @Test
  void onlyADirtyVictimIsWrittenBack() {
    build();
    cache.takeVictim(0, A, /* isDirty= */ true, 0);
    load(0, B, 10);
    load(0, C, 200);
    load(0, A, 400);
    events.advanceTo(1000);

    assertThat(writtenBack).containsExactly(A);
    assertThat(backInvalidated).isEmpty();
  }

  @Test
  void inclusiveCacheTakesItsVictimFromAllWhoReadIt() {
    build("l3.inclusion=inclusive");
    load(0, A, 0);
    load(1, A, 200);
    load(1, B, 300);
    load(1, C, 500);
    events.advanceTo(1000);

    assertThat(backInvalidated).containsExactly("0 1000", "1 1000");
  }

  @Test
  void exclusiveCacheHoldsVictimsUntilTheyAreRead() {
    build("l3.inclusion=exclusive");
    load(0, A, 0);
    assertThat(load(0, A, 200).missed).isTrue();
    events.advanceTo(400);
    cache.takeVictim(0, A, /* isDirty= */ true, 400);

    Load hit = load(0, A, 500);

    assertThat(hit.arrivalCycle).isEqualTo(510);
    assertThat(hit.isDirty).isTrue();
    assertThat(load(0, A, 600).missed).isTrue();
    assertThat(writtenBack).isEmpty();
  }

  @Test
  void prefetchIsUsefulOnceAndLateUntilItsLineComes() {
    build("l3.size=4KiB", "l3.prefetcher=next_line", "l3.prefetch_degree=2");
    assertThat(load(0, A, 0).prefetches).isEqualTo(2);

    Load late = load(0, A + 64, 50);
    Load timely = load(0, A + 128, 500);

    assertThat(List.of(late.usedPrefetch, late.prefetchWasLate)).containsExactly(true, true);
    assertThat(late.arrivalCycle).isEqualTo(3 + 110);
    assertThat(List.of(timely.usedPrefetch, timely.prefetchWasLate))
        .containsExactly(true, false)
        .inOrder();
    assertThat(load(0, A + 128, 600).usedPrefetch).isFalse();
  }
}
