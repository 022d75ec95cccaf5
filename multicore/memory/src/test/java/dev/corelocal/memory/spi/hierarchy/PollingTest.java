package dev.corelocal.memory.spi.hierarchy;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.memory.internal.cache.Cache;
import dev.corelocal.memory.internal.cache.CacheSpec;
import dev.corelocal.memory.internal.cache.EventQueue;
import dev.corelocal.memory.internal.cache.Memory;
import dev.corelocal.memory.internal.cache.Read;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.cache.MshrFile;
import dev.corelocal.uniproc.spi.cache.PrivateL2;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A core that polls gets each line in the cycle in which memory would have called it back. */
class PollingTest {
  private static final long HERTZ = 3_000_000_000L;

  private long now;

  private final class Load extends Read {
    long arrivalCycle = -1;

    Load(long address) {
      super(Access.Kind.READ, 0, address, 0, null);
    }

    @Override
    public void answer(long cycle) {
      assertThat(cycle).isAtLeast(now);
      arrivalCycle = cycle;
    }
  }

  @ParameterizedTest
  @CsvSource({"ddr4_3200,40,64", "ddr5_4800,1,64", "ddr5_4800,300,8", "fixed,400,2", "fixed,7,2"})
  void polledLinesComeWhenCalledBackOnesDo(String model, String latency, String mshrs) {
    Machine machine =
        Machine.of(
            Preset.MODERN,
            Map.of(
                "l2.private", "true",
                "l3.size", "16KiB",
                "l3.latency", latency,
                "l3.mshrs", mshrs,
                "memory.model", model));
    EventQueue sharedEvents = new EventQueue();
    Memory memory = Memory.of(machine, HERTZ, 1);
    CacheSpec spec = CacheSpec.ofSharedLevel(machine);
    Cache direct =
        new Cache(machine, spec, 1, memory, sharedEvents, Cache.BackInvalidations.IGNORED);
    EventQueue coreEvents = new EventQueue();
    int portLatency = SharedLevels.portLatency(machine, HERTZ);
    LoopPort port =
        new LoopPort(0, new SharedLevels(machine, HERTZ, 1, 64), portLatency, () -> now);
    MshrFile counted = new MshrFile(machine, new PrivateL2(Machine.of(Preset.MODERN, Map.of())));
    PortClient client =
        new PortClient(
            machine, port, portLatency, coreEvents, new SharedLevelCounts(machine, HERTZ, counted));
    SplittableRandom random = new SplittableRandom(1);
    List<Load> expected = new ArrayList<>();
    List<Load> polled = new ArrayList<>();

    for (now = 0; now < 100_000; now++) {
      memory.advanceTo(now, sharedEvents);
      client.collect(now);
      coreEvents.advanceTo(now);
      long address = 64L * random.nextInt(random.nextBoolean() ? 200 : 1 << 20);
      int choice = now < 2000 ? random.nextInt(12) : -1;
      if (choice == 0) {
        direct.takeVictim(0, address, /* isDirty= */ true, now);
        client.takeVictim(0, address, /* isDirty= */ true, now);
      } else if (choice == 1) {
        expected.add(new Load(address));
        direct.read(expected.get(polled.size()), now);
        polled.add(new Load(address));
        client.read(polled.get(polled.size() - 1), now);
      }
    }

    List<Long> arrivals = expected.stream().map(load -> load.arrivalCycle).toList();
    assertThat(arrivals).doesNotContain(-1L);
    assertThat(polled.stream().map(load -> load.arrivalCycle).toList()).isEqualTo(arrivals);
    assertWithMessage("requests and polls").that(port.sent).isGreaterThan(polled.size());
  }
}
