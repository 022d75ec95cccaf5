package dev.corelocal.uniproc.internal.pipeline;

import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.cache.PrivateL2;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.measurement.CoreModels;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Guests on one SMT core, each in an address space of its own. */
final class SmtRun implements AutoCloseable {
  final SmtCore core;
  private final List<Guest> guests;

  SmtRun(List<? extends Guest> guests, String... settings) {
    this(guests, machineFor(guests, settings));
  }

  private static Machine machineFor(List<? extends Guest> guests, String... settings) {
    List<String> all = new ArrayList<>(Arrays.asList(settings));
    all.add("core.threads=" + Math.max(2, guests.size()));
    return Machines.modern(all.toArray(String[]::new));
  }

  SmtRun(List<? extends Guest> guests, Machine machine) {
    this.guests = List.copyOf(guests);
    List<HardwareThread> threads = new ArrayList<>();
    for (Guest guest : guests) {
      long base = (long) threads.size() << L2Cache.ADDRESS_SPACE_BITS;
      threads.add(new HardwareThread(guest, address -> base + address));
    }
    core = (SmtCore) CoreModels.of(machine, threads, new PrivateL2(machine));
  }

  void toEnd() {
    while (!guests.stream().allMatch(Guest::hasEnded)) {
      core.step();
    }
  }

  /** Runs for about so many cycles, and returns what each thread counted in them. */
  List<Counters> advance(long cycles) {
    List<Counters> before = counters();
    long end = core.cycle() + cycles;
    while (core.cycle() < end) {
      core.step();
    }
    return IntStream.range(0, guests.size())
        .mapToObj(thread -> core.counters(thread).since(before.get(thread)))
        .toList();
  }

  List<Counters> counters() {
    return IntStream.range(0, guests.size()).mapToObj(core::counters).toList();
  }

  @Override
  public void close() {
    guests.forEach(Guest::close);
  }
}
